import oracledb, { type Connection } from 'oracledb';
import { outputBind } from '../values/parameters.ts';
import { dictionaryName, quotedName } from './connection-attributes.ts';

/** Zone-free values are UTC, and text converts to numbers in the same way whatever the database's territory. */
export function sessionSetup(schema: string | undefined): string {
  const setup = `alter session set time_zone = '+00:00' nls_numeric_characters = '.,'`;
  return schema ? `${setup} current_schema = ${quotedName(dictionaryName(schema))}` : setup;
}

/** Takes effect when the call that it is part of ends. */
export const RESET_PACKAGES = 'begin sys.dbms_session.modify_package_state(sys.dbms_session.reinitialize); end;';

const RESET = `declare
  l_state varchar2(32767) := sys_context('userenv', 'current_schema') || ' ' || sessiontimezone;
begin
  rollback;
  for r in (
    select parameter || '=' || value as setting from nls_session_parameters
    union all select namespace || '.' || attribute || '=' || value from session_context
    union all select role from session_roles
    order by 1
  ) loop
    l_state := l_state || chr(10) || r.setting;
  end loop;
  :state := l_state;
  sys.dbms_session.clear_identifier;
  sys.dbms_application_info.set_client_info(null);
  sys.dbms_application_info.set_module('Rowgate', null);
  ${RESET_PACKAGES}
end;`;

/**
 * Rolls back and clears what can be cleared, in one round trip. Gives the rest of the session's state as text: an
 * application context, for one, can be cleared only by its own package, so a session that differs must be closed.
 */
export async function resetSession(connection: Connection): Promise<string | undefined> {
  const state = outputBind(oracledb.DB_TYPE_VARCHAR);
  const { outBinds } = await connection.execute<{ state: string }>(RESET, { state });
  return outBinds?.state;
}
