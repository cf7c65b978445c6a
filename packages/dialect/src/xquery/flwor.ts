import type { Flwor, OrderKey } from '@rowgate/syntax/xquery';
import { binaryOrder } from '../sql/comparisons.ts';
import { atomic, isTextual } from './atomics.ts';
import { type Environment, withVariable } from './compilation.ts';
import { compile } from './compile.ts';
import { joinRows, loop, type Rows, type Sequence } from './sequence.ts';
import { singleValue, toNumbered, toStream, truthOf } from './streams.ts';

/** All the clauses become one query: each `for` joins, `where` filters, and `order by` sorts. */
export function compileFlwor({ clauses, order, result }: Flwor, outer: Environment): Sequence {
  const { run } = outer;
  run.checkChain(clauses);
  let environment = outer;
  let rows: Rows = { from: [], where: [], order: [] };
  for (const clause of clauses) {
    const before = environment;
    const value = (): Sequence => compile(clause.value, before);
    if (clause.kind === 'let') environment = withVariable(environment, clause.name, value);
    else if (clause.kind === 'where') rows = { ...rows, where: [...rows.where, truthOf(value(), run)] };
    else {
      const source = value();
      if (source.length === 0) return [];
      const numbered = clause.position ? toNumbered(source, run) : undefined;
      const stream = numbered ?? toStream(source, run);
      rows = joinRows(rows, stream);
      environment = withVariable(environment, clause.name, () => [stream.item]);
      const position = [atomic('number', `${numbered?.position}::numeric`)];
      if (clause.position) environment = withVariable(environment, clause.position, () => position);
    }
  }
  const keys = order.map((key) => sortKey(key, environment));
  return loop({ ...rows, order: rows.from[0] ? [...keys, ...rows.order] : [] }, compile(result, environment));
}

function sortKey({ value, descending, emptyGreatest }: OrderKey, environment: Environment): string {
  const key = singleValue(compile(value, environment), environment.run);
  const nulls = descending === emptyGreatest ? 'first' : 'last';
  return `${isTextual(key) ? binaryOrder(key.sql, environment.run.context) : key.sql} ${descending ? 'desc' : 'asc'} nulls ${nulls}`;
}
