import { type Place, refuse } from '@rowgate/syntax';
import type { Table } from '../../catalog/catalog.ts';
import { quoteName } from '../../names.ts';
import { isText, type OracleType, STRING } from '../../types/oracle-type.ts';
import type { Typed } from '../../types/typed.ts';
import { columnValue } from '../columns.ts';

/** PostgreSQL's row address. It changes with every update, so it must not outlive its statement. */
const ADDRESS: OracleType = { kind: 'other', postgres: 'tid' };

/** The columns that tell a table's rows apart, as SQL under an alias. */
export function rowKey({ constraints }: Table, alias: string): string[] {
  return (
    constraints.find(({ type }) => type === 'primary')?.columns.map((name) => `${alias}.${quoteName(name)}`) ?? [
      `${alias}.ctid`,
    ]
  );
}

/** A ROWID is the text of the primary key, which lasts as Oracle's does. Without a key it is the row's address. */
export function rowidOf(table: Table, alias: string): Typed {
  const [name, second] = table.constraints.find(({ type }) => type === 'primary')?.columns ?? [];
  const column = table.columns.find((each) => each.name === name);
  const key = rowKey(table, alias).join(', ');
  if (!column) return { sql: key, type: ADDRESS };
  if (second || column.storage) return { sql: `row(${key})::text`, type: STRING };
  if (column.type.kind === 'number') return columnValue(key, { type: STRING, storage: 'numeric' });
  return { sql: isText(column.type) ? key : `${key}::text`, type: STRING };
}

export function checkLasting(values: readonly Typed[], at: Place): void {
  if (values.some(({ type }) => type === ADDRESS))
    refuse('Keeping the ROWID of a table without a primary key', 'Give the table one', at);
}
