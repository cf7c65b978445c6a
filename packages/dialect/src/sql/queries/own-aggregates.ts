import type { Expression, Name } from '@rowgate/syntax';
import { findNodes, refuse } from '@rowgate/syntax';
import { isAggregate } from '../aggregates/aggregate-calls.ts';
import { truth } from '../conditions.ts';
import type { Context } from '../context.ts';
import { emitExpression } from '../expressions.ts';
import { findColumn, intercepting, matchColumn } from '../scopes.ts';

const ANY_ROW: Expression = { kind: 'literal', at: { line: 1, column: 1 }, type: 'boolean', value: 'TRUE' };

/**
 * In a select list, Oracle aggregates over the rows of that same query. PostgreSQL hands an aggregate that names only
 * an outer query's columns to that query, so such a one gets a filter that names a column of its own.
 */
export function withOwnAggregates(context: Context): Context {
  const { sources = [], parent } = context.scope ?? {};
  if (!parent) return context;
  const own = sources.flatMap(({ columns }) => columns).find(({ value }) => value.type.kind !== 'null');
  return intercepting(context, (node, inner) => {
    if (node === ANY_ROW) return truth(`(num_nulls(${own?.value.sql}) >= 0)`);
    if (node.kind !== 'call' || node.filter || !isAggregate(node)) return undefined;
    const names = findNodes([node.args, node.withinGroup, node.keep], ({ kind }) => kind === 'name') as Name[];
    if (names.some((name) => matchColumn(sources, name)) || !names.some((name) => findColumn(name, context)))
      return undefined;
    if (!own) refuse("This aggregate of an outer query's column", 'Select the column in a subquery first', node.at);
    return emitExpression({ ...node, filter: ANY_ROW }, inner);
  });
}
