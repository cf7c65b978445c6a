import type { Query } from '../translator.ts';

const REACHES_STORE = `select current_user as role from pg_class c join pg_namespace n on n.oid = c.relnamespace
where n.nspname = 'rowgate_store' and c.relkind = 'r' and has_schema_privilege(n.oid, 'usage')
  and has_table_privilege(c.oid, 'select, insert, update, delete')
limit 1`;

/** A warning if handlers could get at a store that is kept in their database, however the two URLs are spelt. */
export async function exposedStore(query: Query): Promise<string | undefined> {
  const [found] = await query(REACHES_STORE);
  if (!found) return undefined;
  return (
    `Handlers run as the role ${found.role}, which can use the store in the schema rowgate_store. ` +
    'A handler could read or change templates, keys and sessions. Give --store a role of its own.'
  );
}
