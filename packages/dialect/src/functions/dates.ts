import type { SqlFunction } from '../sql/extension-points.ts';
import { asText } from '../types/conversions.ts';
import { argument, define, type FunctionTable, overloaded } from './define.ts';

const inZone = define('timestamp, string', 'timestamptz', 'rowgate.from_tz($1, $2)');
const fromTz: SqlFunction = {
  ...inZone,
  emit: (args, site) => ({ ...inZone.emit(args, site), zone: asText(argument(args, 1), site.at) }),
};

const sysdate = define('', 'date', 'rowgate.sysdate()');
const utc = define('', 'string', `'+00:00'::text`);
const instant = overloaded(['', 'timestamptz', 'statement_timestamp()'], ['integer', 'timestamptz', 'rowgate.now($1)']);

export const dateFunctions: FunctionTable = {
  ADD_MONTHS: define('date, integer', 'date', 'rowgate.add_months($1, $2)'),
  CURRENT_DATE: sysdate,
  CURRENT_TIMESTAMP: instant,
  DBTIMEZONE: utc,
  FROM_TZ: fromTz,
  LAST_DAY: define('date', 'date', 'rowgate.last_day($1)'),
  LOCALTIMESTAMP: define('integer = 6', 'timestamp', `(rowgate.now($1) at time zone 'UTC')`),
  MONTHS_BETWEEN: define('date, date', 'wide', 'rowgate.months_between($1, $2)'),
  NEW_TIME: define('date, string, string', 'date', '($1 - rowgate.old_zone($2) + rowgate.old_zone($3))'),
  NEXT_DAY: define('date, string', 'date', 'rowgate.next_day($1, $2)'),
  NUMTODSINTERVAL: define('number, string', 'days', 'rowgate.numtodsinterval($1, $2)'),
  NUMTOYMINTERVAL: define('number, string', 'months', 'rowgate.numtoyminterval($1, $2)'),
  SESSIONTIMEZONE: utc,
  SYS_EXTRACT_UTC: define('timestamptz', 'timestamp', `($1 at time zone 'UTC')`),
  SYSDATE: sysdate,
  SYSTIMESTAMP: instant,
  TZ_OFFSET: define('string', 'string', 'rowgate.offset_text(statement_timestamp(), $1)'),
};
