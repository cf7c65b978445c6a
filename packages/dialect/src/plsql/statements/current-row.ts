import type { Expression, FromItem, Name, Query, SelectValue, TableReference } from '@rowgate/syntax';
import { fail, refuse } from '@rowgate/syntax';
import type { Catalog, Table, TableColumn } from '../../catalog/catalog.ts';
import { qualifiedName, quoteName, quoteText } from '../../names.ts';
import { postgresType } from '../../types/oracle-type.ts';
import { meaningOf } from '../scopes/look-up.ts';
import { type Environment, stateOf } from '../scopes/symbols.ts';
import { readVariable } from '../values/variables.ts';
import { cursorColumns } from './cursor-queries.ts';

function tablesIn(item: FromItem): TableReference[] {
  if (item.kind === 'join') return [...tablesIn(item.left), ...tablesIn(item.right)];
  return item.kind === 'table' ? [item] : [];
}

/** The one table whose rows a query locks. */
function lockedTable({ body, forUpdate }: Query, catalog: Catalog): TableReference | undefined {
  if (!forUpdate || body.kind !== 'select') return undefined;
  const owns = ({ table, alias }: TableReference, { parts }: Name): boolean =>
    parts.length > 1
      ? parts.at(-2) === (alias ?? table.name)
      : (catalog.table(table.schema, table.name)?.columns.some(({ name }) => name === parts[0]) ?? false);
  const locked = body.from
    .flatMap(tablesIn)
    .filter((table) => forUpdate.of.length === 0 || forUpdate.of.some((column) => owns(table, column)));
  return locked.length === 1 ? locked[0] : undefined;
}

/**
 * Adds the locked table's primary key to a FOR UPDATE query, or its ROWID if it has none. CURRENT OF finds the row by
 * it. `hidden` is how many columns were added.
 */
export function withRowKey(query: Query, catalog: Catalog): { query: Query; table?: Table; hidden: number } {
  const { body, at } = query;
  const locked = lockedTable(query, catalog);
  const table = locked && catalog.table(locked.table.schema, locked.table.name);
  if (table?.kind !== 'table' || !locked || body.kind !== 'select') return { query, hidden: 0 };
  const key = keyOf(table).map(({ name }) => name);
  const items = (key.length > 0 ? key : ['ROWID']).map((name, index): SelectValue => {
    const column: Name = { kind: 'name', at, parts: [locked.alias ?? locked.table.name, name] };
    const value: Expression =
      key.length > 0
        ? column
        : { kind: 'binary', at, operator: '||', left: column, right: { kind: 'literal', at, type: 'null', value: '' } };
    return { kind: 'item', at, value, alias: `KEY#${index}`, label: name };
  });
  return { query: { ...query, body: { ...body, items: [...body.items, ...items] } }, table, hidden: items.length };
}

function keyOf({ constraints, columns }: Table): TableColumn[] {
  const names = constraints.find(({ type }) => type === 'primary')?.columns ?? [];
  return columns.filter(({ name }) => names.includes(name));
}

/** The `currentOf` hook of the SQL emitter. */
export function currentOf(name: Name, alias: string, environment: Environment): string {
  const cursor = meaningOf(name, environment.scope);
  if (cursor?.kind !== 'cursor' || !cursor.declaration.query?.forUpdate) {
    fail(`CURRENT OF needs a cursor that is declared FOR UPDATE (PLS-00404).`, name.at);
  }
  const { table } = withRowKey(cursor.declaration.query, cursor.scope.catalog);
  if (!table) refuse('CURRENT OF without one locked table', 'Select a key and use it in the WHERE clause', name.at);
  const cells = `(rowgate.opened(${readVariable(stateOf(cursor, environment), environment).sql})).cells`;
  const first = cursorColumns(cursor).length + 1;
  const tests = keyOf(table).map(
    ({ name: column, type }, index) =>
      `${alias}.${quoteName(column)} = ${cells}[${first + index}]::${postgresType(type)}`,
  );
  // An update moves a row, and CURRTID2 follows it there.
  const moved = `pg_catalog.currtid2(${quoteText(qualifiedName(table))}, ${cells}[${first}]::tid)`;
  return tests.join(' and ') || `${alias}.ctid = (select ${moved})`;
}
