import type { Table } from '../database.ts';
import type { Lease } from './connections/lease.ts';

/** Oracle's own schemas hold thousands of views that anyone may read, and would bury the user's. */
const COLUMNS = `select c.owner, c.table_name, o.object_type, c.column_name, c.nullable,
  case
    when c.data_type in ('VARCHAR2', 'NVARCHAR2', 'CHAR', 'NCHAR') then c.data_type || '(' || c.char_length || ')'
    when c.data_type = 'RAW' then 'RAW(' || c.data_length || ')'
    when c.data_type = 'NUMBER' and c.data_scale is not null
      then 'NUMBER(' || nvl(c.data_precision, 38) || case when c.data_scale <> 0 then ',' || c.data_scale end || ')'
    else c.data_type
  end as column_type
from all_tab_columns c
join all_objects o on o.owner = c.owner and o.object_name = c.table_name and o.object_type in ('TABLE', 'VIEW')
join all_users u on u.username = c.owner
where (u.oracle_maintained = 'N' or c.owner = sys_context('userenv', 'current_schema'))
  and o.oracle_maintained = 'N' and o.secondary = 'N'
  and c.table_name not like 'BIN$%' and c.table_name not in ('ROWGATE_LOCKS', 'ROWGATE_MIGRATIONS')
order by c.owner, c.table_name, c.column_id`;

type ColumnRow = [schema: string, table: string, kind: string, column: string, nullable: string, type: string];

export async function readTables(lease: Lease): Promise<Table[]> {
  const { rows = [] } = await lease.execute<ColumnRow>(COLUMNS, {}, { fetchArraySize: 1000 });
  const tables: (Table & { columns: Table['columns'][number][] })[] = [];
  for (const [schema, name, kind, column, nullable, type] of rows) {
    let table = tables.at(-1);
    if (table?.schema !== schema || table.name !== name) {
      table = { schema, name, kind: kind === 'VIEW' ? 'view' : 'table', columns: [] };
      tables.push(table);
    }
    table.columns.push({ name: column, type, nullable: nullable === 'Y' });
  }
  return tables;
}
