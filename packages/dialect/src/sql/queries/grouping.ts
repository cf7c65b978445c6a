import type { Expression, Grouping, Select, SelectValue } from '@rowgate/syntax';
import { callOf, contains, findNodes, replaceNodes } from '@rowgate/syntax';
import { isAggregate } from '../aggregates/aggregate-calls.ts';
import type { Context, Source } from '../context.ts';
import { emitCondition, emitExpression } from '../expressions.ts';
import { clause, groupKey, sortKey } from '../ordering.ts';
import { findName } from '../references.ts';
import { intercepting } from '../scopes.ts';
import { amongKeys, groupKeys } from './group-checks.ts';

/** The GROUP BY and HAVING clauses. Oracle sorts for ROLLUP, so that each subtotal follows its rows: `order` does that. */
export function emitGrouping({ items, groupBy, having }: Select, block: Context): { clauses: string[]; order: string } {
  // An alias counts only where the name means nothing else.
  const context = intercepting(block, (node) => {
    const item =
      node.kind === 'name'
        ? items.find((each) => each.kind === 'item' && each.alias === node.parts.join('.'))
        : undefined;
    return item?.kind === 'item' && node.kind === 'name' && !findName(node, block)
      ? emitExpression(item.value, block)
      : undefined;
  });
  const emit = (item: Grouping): string =>
    item.kind === 'grouping'
      ? `${item.operator.toLowerCase()}(${item.items.map(emit).join(', ')})`
      : groupKey(emitExpression(item, context));
  const rollsUp = groupBy?.some((item) => item.kind === 'grouping' && item.operator === 'ROLLUP');
  const sorted = (rollsUp ? groupKeys(groupBy) : []).map((key) => emitExpression(key, context));
  return {
    clauses: [
      clause('group by', groupBy?.map(emit).join(', ')),
      clause('having', having && emitCondition(having, context)),
    ],
    order: clause('order by', sorted.map((key) => `grouping(${groupKey(key)}), ${sortKey(key, context)}`).join(', ')),
  };
}

/** `SELECT MAX(COUNT(*)) ... GROUP BY` aggregates twice, so the grouping moves into a subquery. */
export function splitNestedAggregates(select: Select): Select {
  const nests = (node: Expression): boolean => contains(Object.values(node), isAggregate);
  if (!select.groupBy || !findNodes(select.items, isAggregate).some(nests)) return select;
  const { at } = select;
  const inner: SelectValue[] = [];
  const hoist = (value: Expression): Expression => {
    const alias = `#${inner.length}`;
    inner.push({ kind: 'item', at, value, alias, label: alias });
    return { kind: 'name', at: value.at, parts: [alias], quoted: true };
  };
  const items = replaceNodes(select.items, (node) =>
    node.kind === 'call' && isAggregate(node)
      ? {
          ...node,
          args: node.args.map(({ value }) => ({ value: value.kind === 'literal' ? value : hoist(value) })),
          withinGroup: node.withinGroup?.map((item) => ({ ...item, value: hoist(item.value) })),
          keep: node.keep && {
            ...node.keep,
            orderBy: node.keep.orderBy.map((item) => ({ ...item, value: hoist(item.value) })),
          },
        }
      : undefined,
  );
  const query = {
    kind: 'query',
    at,
    with: [],
    orderBy: [],
    body: { ...select, distinct: false, items: inner },
  } as const;
  return {
    kind: 'select',
    at,
    distinct: select.distinct,
    items,
    from: [{ kind: 'derived', at, query, lateral: false }],
  };
}

/** `a || b || c` is emitted as one run, in which PostgreSQL would not find the group's key `a || b`. */
export function sealConcatenatedKeys<Tree>(tree: Tree, { groupBy }: Select, sources: readonly Source[]): Tree {
  const keys = groupKeys(groupBy).filter((key) => key.kind === 'binary' && key.operator === '||');
  if (keys.length === 0) return tree;
  const isKey = amongKeys(keys, sources);
  const seal = (node: Expression): Expression | undefined => {
    if (isKey(node)) return node;
    return node.kind === 'binary' && isKey(node.left)
      ? { ...node, left: callOf('TO_CHAR', [node.left], node.at) }
      : undefined;
  };
  return replaceNodes(tree, seal);
}
