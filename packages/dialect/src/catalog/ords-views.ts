import type { DictionaryView } from './dictionary-views.ts';

/** A name has the same number wherever it appears. */
const idOf = (name: string): string => `(hashtext(${name}) & 2147483647)::numeric`;

/** What supplied/rowgate-ords has recorded. */
const PRIVILEGES = `(select data ->> 'name' as name, data from rowgate.definitions where category = 'ords privilege') p`;
const itemsOf = (list: string): string => `${PRIVILEGES}, json_array_elements_text(data -> '${list}') as item`;

const CALLER = "(select rowgate.cgi_variable('REMOTE_USER') as name) c";
const CALLERS_ROLES = `${CALLER}, json_array_elements_text(rowgate.cgi_variable('REMOTE_ROLES')::json) as item`;
const ONLY_THE_CALLER =
  "shows only the request's own caller, and no secret. Keys and clients are kept by rowgate keys and rowgate clients.";

/** What code asks of ORDS while it serves a request: who is calling, and what their roles allow. */
export const ORDS_VIEWS: Readonly<Record<string, DictionaryView>> = {
  USER_ORDS_CLIENTS: {
    from: `${CALLER} where name is not null`,
    columns: { ID: idOf('name'), NAME: 'name', CLIENT_ID: 'name', CLIENT_SECRET: 'null', DESCRIPTION: 'null' },
    warning: ONLY_THE_CALLER,
  },
  USER_ORDS_CLIENT_ROLES: {
    from: CALLERS_ROLES,
    columns: { CLIENT_ID: idOf('name'), CLIENT_NAME: 'name', ROLE_ID: idOf('item'), ROLE_NAME: 'item' },
    warning: ONLY_THE_CALLER,
  },
  USER_ORDS_ROLES: {
    from: `(select distinct item from ${itemsOf('roles')}) r`,
    columns: { ID: idOf('item'), NAME: 'item' },
  },
  USER_ORDS_PRIVILEGES: { from: PRIVILEGES, columns: { ID: idOf('name'), NAME: 'name' } },
  USER_ORDS_PRIVILEGE_ROLES: {
    from: itemsOf('roles'),
    columns: { PRIVILEGE_ID: idOf('name'), PRIVILEGE_NAME: 'name', ROLE_ID: idOf('item'), ROLE_NAME: 'item' },
  },
  USER_ORDS_PRIVILEGE_MAPPINGS: {
    from: itemsOf('patterns'),
    columns: { PRIVILEGE_ID: idOf('name'), NAME: 'name', PATTERN: 'item' },
  },
};
