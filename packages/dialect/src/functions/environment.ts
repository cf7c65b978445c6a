import { refuse } from '@rowgate/syntax';
import type { SqlFunction } from '../sql/extension-points.ts';
import { textValue } from '../types/typed.ts';
import { argument, define, type FunctionTable, overloaded, refused } from './define.ts';

/** What `rowgate.sys_context` knows of the namespace USERENV. */
const USERENV =
  /^(ACTION|AUTHENTICATED_IDENTITY|CLIENT_IDENTIFIER|CLIENT_INFO|CON_NAME|CURRENT_SCHEMA|CURRENT_USER|DB_NAME|HOST|INSTANCE_NAME|IP_ADDRESS|LANG|LANGUAGE|MODULE|NLS_DATE_FORMAT|NLS_DATE_LANGUAGE|NLS_TERRITORY|OS_USER|PROXY_USER|SERVICE_NAME|SESSION_USER|SESSIONID|SID|TERMINAL)$/i;

const anyContext = define('string, string, integer = 256', 'string', 'rowgate.sys_context($1, $2)');

const sysContext: SqlFunction = {
  arity: anyContext.arity,
  emit(args, site) {
    const name = argument(args, 1).constant;
    if (argument(args, 0).constant?.toUpperCase() === 'USERENV' && name !== undefined && !USERENV.test(name)) {
      refuse(`The USERENV attribute ${name}`, 'See docs/functions.md for the attributes there are', site.at);
    }
    return anyContext.emit(args, site);
  },
};

export const environmentFunctions: FunctionTable = {
  DUMP: refused('Use RAWTOHEX(UTL_RAW.CAST_TO_RAW(value)) to see the bytes of text'),
  // Outside an APEX session, which a handler always is, items have no value.
  NV: define('p_item string', 'number', 'null::numeric'),
  ORA_HASH: refused('Its algorithm is not published: use STANDARD_HASH'),
  STANDARD_HASH: overloaded(
    [`string, string = 'SHA1'`, 'raw', `rowgate.hash(convert_to($1, 'UTF8'), $2)`],
    [`raw, string = 'SHA1'`, 'raw', 'rowgate.hash($1, $2)'],
    [`number, string = 'SHA1'`, 'raw', 'rowgate.hash(rowgate.number_bytes($1), $2)'],
    [`date, string = 'SHA1'`, 'raw', 'rowgate.hash(rowgate.date_bytes($1), $2)'],
  ),
  SYS_CONTEXT: sysContext,
  SYS_GUID: define('', 'raw', 'uuid_send(gen_random_uuid())'),
  UID: refused('Use USER'),
  USER: define('', 'string', `rowgate.sys_context('USERENV', 'SESSION_USER')`),
  USERENV: { arity: [1, 1], emit: (args, site) => sysContext.emit([textValue('USERENV'), ...args], site) },
  V: define('p_item string', 'string', 'null::text'),
  VSIZE: overloaded(
    ['string', 'integer', 'octet_length($1)'],
    ['raw', 'integer', 'length($1)'],
    ['number', 'integer', 'length(rowgate.number_bytes($1))'],
    ['date', 'integer', 'length(rowgate.date_bytes($1))'],
  ),
};
