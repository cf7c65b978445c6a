import type { Call } from '../../database.ts';
import type { Command } from '../wire/statement-cache.ts';

/** It gives no row, which a receiver would take for one of its own. */
const SET_ENVIRONMENT = `select where pg_catalog.set_config('rowgate.cgi', $1, true) is null`;

/** Puts the request's CGI variables where `owa_util.get_cgi_env` reads them, until the transaction ends. */
export function environmentCommands({ environment }: Call): Command[] {
  return environment ? [{ sql: SET_ENVIRONMENT, values: [JSON.stringify(environment())] }] : [];
}
