import type { Table } from '../../database.ts';
import type { Query } from '../translator.ts';

const TABLES = `select json_build_object(
  'schema', n.nspname,
  'name', c.relname,
  'kind', case when c.relkind in ('v', 'm') then 'view' else 'table' end,
  'columns', array(
    select json_build_object('name', a.attname, 'type', format_type(a.atttypid, a.atttypmod), 'nullable', not a.attnotnull)
    from pg_attribute a
    where a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped and has_column_privilege(c.oid, a.attnum, 'select')
    order by a.attnum
  )
) as entry
from pg_class c join pg_namespace n on n.oid = c.relnamespace
where c.relkind in ('r', 'p', 'f', 'v', 'm') and not c.relispartition
  and n.nspname !~ '^(pg_|information_schema$|rowgate$|rowgate_(code|store)$)'
  and has_schema_privilege(n.oid, 'usage') and has_any_column_privilege(c.oid, 'select')
order by n.nspname, c.relname`;

export async function readTables(query: Query): Promise<Table[]> {
  return (await query(TABLES)).map(({ entry }) => JSON.parse(entry ?? ''));
}
