import { Evaluator } from './evaluator.ts';
import { Scope } from './scope.ts';
import { type Composite, elementsOf, firstUnknown, type Query, Unknown, type Value } from './values.ts';

type Body = Query['body'];
type Select = Extract<Body, { kind: 'select' }>;
type Rows = Composite[] | Unknown;

/**
 * The rows of the queries that scripts steer by: one of ORDS's views, DUAL or a collection, perhaps counted, filtered
 * or joined by UNION ALL. Any other query is unknown.
 */
export function rowsOf(body: Body, evaluator: Evaluator): Rows {
  const unknown = new Unknown(`the query at line ${body.at.line}`);
  if (body.kind === 'query') return body.with.length > 0 || body.fetch ? unknown : rowsOf(body.body, evaluator);
  if (body.kind === 'select') return body.groupBy || body.hierarchy ? unknown : (selected(body, evaluator) ?? unknown);
  if (body.rest.some(({ operator }) => operator !== 'UNION ALL')) return unknown;

  const parts = [body.first, ...body.rest.map(({ operand }) => operand)].map((part) => rowsOf(part, evaluator));
  if (parts.some((part) => part instanceof Unknown)) return unknown;
  const rows = (parts as Composite[][]).flat();
  const names = [...(rows[0]?.keys() ?? [])];
  return rows.map((row) => new Map(Array.from(row.values(), (value, index) => [names[index] ?? null, value])));
}

function selected({ from, where, items }: Select, evaluator: Evaluator): Rows | undefined {
  const [source, ...joined] = from;
  const all = joined.length > 0 ? undefined : sourceRows(source, evaluator);
  if (!Array.isArray(all)) return all;
  const alias = (source && 'alias' in source && source.alias) || '';
  const within = (row: Composite): Evaluator => {
    const scope = new Scope(evaluator.scope).define(alias, row).define('ROWNUM', 1n);
    for (const [name, value] of row) scope.define(String(name), value);
    return new Evaluator(evaluator.machine, scope);
  };

  const verdicts = all.map((row) => (where ? within(row).value(where) : true));
  const rows = all.filter((_, index) => verdicts[index] === true);
  const [first] = items;
  const counted = first?.kind === 'item' && first.label.startsWith('COUNT(') && items.length === 1;
  if (firstUnknown(verdicts)) return firstUnknown(verdicts);
  if (counted) return [new Map([[first.alias ?? first.label, BigInt(rows.length)]])];
  if (items.some((item) => item.kind === 'item' && /\b(MAX|MIN|SUM|COUNT|LISTAGG)\(/.test(item.label)))
    return undefined;
  return rows.map((row) => {
    const columns = items.flatMap((item): [Value, Value][] => {
      if (item.kind === 'star') return [...row];
      const name = item.alias ?? (item.value.kind === 'name' ? item.value.parts.at(-1) : item.label);
      return [[name ?? null, within(row).value(item.value)]];
    });
    return new Map(columns) as Composite;
  });
}

function sourceRows(source: Select['from'][number] | undefined, evaluator: Evaluator): Rows | undefined {
  if (!source || (source.kind === 'table' && source.table.name === 'DUAL')) return [new Map()];
  if (source.kind === 'derived') return rowsOf(source.query, evaluator);
  if (source.kind === 'table') {
    return evaluator.machine.surroundings.view(source.table.name) ?? new Unknown(`the table ${source.table.name}`);
  }
  const collection = source.kind === 'table-function' ? evaluator.value(source.source) : undefined;
  if (!(collection instanceof Map)) return undefined;
  return elementsOf(collection).map((value) => (value instanceof Map ? value : new Map([['COLUMN_VALUE', value]])));
}
