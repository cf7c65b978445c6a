import type { Expression, Grouping, Name, OrderItem, Select } from '@rowgate/syntax';
import { contains, fail, findNodes, plainName, shapeOf } from '@rowgate/syntax';
import { isAggregate, isAnalytic } from '../aggregates/aggregate-calls.ts';
import type { Source } from '../context.ts';
import { matchColumn } from '../scopes.ts';
import type { NamedValue } from './draft.ts';
import type { Relation } from './relations.ts';

export function groupKeys(items: readonly Grouping[] = []): Expression[] {
  return items.flatMap((item) => (item.kind === 'grouping' ? groupKeys(item.items) : [item]));
}

/** Tells whether an expression is one of the keys, however its columns are qualified. */
export function amongKeys(keys: readonly Expression[], sources: readonly Source[]): (node: Expression) => boolean {
  const shape = (node: Expression): string =>
    shapeOf(node, (name) => {
      const match = matchColumn(sources, name);
      return match && [match.column.value.sql, ...name.parts.slice(match.length)];
    });
  const kinds = new Set(keys.map(({ kind }) => kind));
  const shapes = new Set(keys.map(shape));
  return (node) => kinds.has(node.kind) && shapes.has(shape(node));
}

/** The first column of these sources that is used outside the parts that `covered` picks. */
function strayColumn(
  root: unknown,
  sources: readonly Source[],
  covered: (node: Expression) => boolean,
): Name | undefined {
  const callees = new Set<Expression>();
  const stops = findNodes(root, (node) => {
    if (node.kind === 'call') callees.add(node.callee);
    // The names in a special form need not be columns, so PostgreSQL is left to judge those.
    return node.kind === 'name' || node.kind === 'special' || covered(node);
  });
  return stops.find(
    (node): node is Name =>
      node.kind === 'name' &&
      !callees.has(node) &&
      !covered(node) &&
      matchColumn(sources, node)?.length === node.parts.length,
  );
}

/** PostgreSQL would refuse most of these too, but without a place and under the names of the translation. */
export function checkGrouping(
  { items, where, groupBy, having }: Select,
  orderBy: readonly OrderItem[],
  { sources, star }: Relation,
): void {
  // An aggregate of an outer query's columns belongs to that query.
  const aggregate = findNodes([where, groupBy], isAggregate).find(
    (node) => (node.kind === 'call' && node.star) || strayColumn(node, sources, () => false),
  );
  if (aggregate) fail('An aggregate cannot stand in WHERE or GROUP BY (ORA-00934). Use HAVING.', aggregate.at);
  const [analytic] = findNodes([where, groupBy, having], isAnalytic);
  if (analytic)
    fail('An analytic function cannot stand here (ORA-30483). Select it in a subquery, and use that.', analytic.at);
  if (!groupBy && !contains([items, having], isAggregate)) return;
  const keys = groupKeys(groupBy);
  const aliased = items.flatMap((item) =>
    item.kind === 'item' &&
    keys.some((key) => key.kind === 'name' && key.parts.join('.') === item.alias && !matchColumn(sources, key))
      ? [item.value]
      : [],
  );
  const isKey = amongKeys([...keys, ...aliased], sources);
  const isAlias = (node: Expression): boolean =>
    node.kind === 'name' &&
    items.some((item) => item.kind === 'star' || [item.alias, plainName(item.value)].includes(node.parts.join('.')));
  const keyValues = keys.map((key) => (key.kind === 'name' ? matchColumn(sources, key)?.column.value : undefined));
  const unlisted = star.find(({ value }) => !keyValues.includes(value));
  const all = items.find((item) => item.kind === 'star' && item.qualifier.length === 0);
  const stray =
    (all && unlisted && { parts: [unlisted.name], at: all.at }) ||
    strayColumn([items, having], sources, (node) => isAggregate(node) || isKey(node)) ||
    (groupBy && strayColumn(orderBy, sources, (node) => isAlias(node) || isAggregate(node) || isKey(node)));
  if (!stray) return;
  const code = groupBy ? 'ORA-00979' : 'ORA-00937';
  fail(`${stray.parts.join('.')} must be in GROUP BY or inside an aggregate (${code}).`, stray.at);
}

/** A further sort key would make rows distinct that look the same. */
export function checkDistinctOrder(
  { items }: Select,
  orderBy: readonly OrderItem[],
  columns: readonly NamedValue[],
  sources: readonly Source[],
): void {
  const isAlias = (node: Expression): boolean =>
    node.kind === 'name' && node.parts.length === 1 && columns.some(({ name }) => name === node.parts[0]);
  const isSelected = amongKeys(
    items.flatMap((item) => (item.kind === 'item' ? [item.value] : [])),
    sources,
  );
  const inStar = (node: Expression): boolean =>
    node.kind === 'name' && columns.some(({ value }) => value === matchColumn(sources, node)?.column.value);
  const stray = strayColumn(orderBy, sources, (node) => isAlias(node) || inStar(node) || isSelected(node));
  if (stray)
    fail(
      `With DISTINCT, ORDER BY can use only what is selected, and not ${stray.parts.join('.')} (ORA-01791).`,
      stray.at,
    );
}
