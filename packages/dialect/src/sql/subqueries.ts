import type { ComparisonOperator, Expression, Quantified, Query, Subquery } from '@rowgate/syntax';
import { fail } from '@rowgate/syntax';
import type { CollectionType } from '../types/oracle-type.ts';
import { NULL_VALUE, type Typed } from '../types/typed.ts';
import { like } from './aggregates/invocation.ts';
import { nestedRows } from './answers.ts';
import { operands } from './comparisons.ts';
import { compareRows, emitRow, truth } from './conditions.ts';
import type { Context } from './context.ts';
import { elementOf } from './objects.ts';
import { type Draft, renderValues } from './queries/draft.ts';
import { draftQuery } from './queries/query.ts';

export function emitSubquery({ use, query, at }: Subquery, context: Context): Typed {
  if (use === 'multiset') fail('MULTISET can stand only inside CAST.', at);

  const draft = draftQuery(query, context);
  if (use === 'cursor') return nestedRows(draft, context, at);
  if (use === 'exists') return truth(`exists (${renderValues(draft)})`);
  return like(valuesOf(draft, 1, query)[0] ?? NULL_VALUE, `(${renderValues(draft)})`);
}

export function valuesOf({ columns }: Draft, count: number, { at }: Query): Typed[] {
  if (columns.length !== count) {
    const code = columns.length > count ? 'ORA-00913' : 'ORA-00947';
    fail(
      `This query gives ${columns.length} columns where ${count} ${count === 1 ? 'is' : 'are'} expected (${code}).`,
      at,
    );
  }
  return columns.map(({ value }) => value);
}

/** `CAST(MULTISET(query) AS type)` */
export function emitMultiset(query: Query, type: CollectionType, context: Context): Typed {
  const draft = draftQuery(query, context);
  const element = elementOf(
    type,
    draft.columns.map(({ value }) => value),
    query.at,
  );
  return { sql: `array(${draft.render([element])})::${type.postgres}`, type };
}

export function emitQuantified(node: Quantified, context: Context): Typed {
  const { operator, quantifier, among, at } = node;
  const left = emitRow(node.left, context);
  if ('kind' in among) return compareWithQuery(operator, quantifier.toLowerCase(), left, among, context);
  // `(a, b) IN ((1, 2))` loses its outer parentheses in parsing.
  const rows: readonly Expression[] =
    left.length > 1 && among[0]?.kind !== 'row' ? [{ kind: 'row', at, items: among }] : among;
  const candidates = rows.map((row) => emitRow(row, context));
  const [subject] = left;
  const list = among.length === 1 && among[0]?.kind === 'bind' ? candidates[0]?.[0] : undefined;
  if (subject && list?.type.kind === 'collection' && subject.type.kind !== 'collection') {
    const alias = context.freshName('e');
    const [side, element] = operands(operator, subject, { sql: `${alias}.item`, type: list.type.element }, context, at);
    return truth(
      `(${side} ${operator} ${quantifier.toLowerCase()} (array(select ${element} from unnest(${list.sql}) ${alias}(item))))`,
    );
  }
  if (
    subject &&
    operator === '=' &&
    quantifier === 'ANY' &&
    [left, ...candidates].every(({ length }) => length === 1)
  ) {
    return emitInList(subject, candidates.flat(), node, context);
  }
  const tests = candidates.map((right) => compareRows(operator, left, right, context, at));
  return truth(`(${tests.join(quantifier === 'ANY' ? ' or ' : ' and ')})`);
}

/** Each item is compared in a type of its own, so items that convert the subject alike share one list. */
function emitInList(subject: Typed, items: readonly Typed[], { at }: Quantified, context: Context): Typed {
  const lists = new Map<string, string[]>();
  for (const item of items) {
    const [left, right] = operands('=', subject, item, context, at);
    lists.get(left)?.push(right) ?? lists.set(left, [right]);
  }
  return truth(`(${[...lists].map(([left, rights]) => `${left} in (${rights.join(', ')})`).join(' or ')})`);
}

export function compareWithQuery(
  operator: ComparisonOperator,
  quantifier: string,
  left: readonly Typed[],
  query: Query,
  context: Context,
): Typed {
  const draft = draftQuery(query, context);
  // A constant in a select list needs its cast.
  const right = valuesOf(draft, left.length, query).map((value) =>
    value.constant === undefined ? value : { sql: value.sql, type: value.type },
  );
  const pairs = left.map((value, index) => operands(operator, value, right[index] ?? NULL_VALUE, context, query.at));
  return truth(
    `((${pairs.map(([side]) => side).join(', ')}) ${operator} ${quantifier} (${draft.render(pairs.map(([, side]) => side))}))`,
  );
}
