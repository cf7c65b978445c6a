import { fail } from '@rowgate/syntax';
import type { SqlFunction } from '../sql/extension-points.ts';
import { asText, convert } from '../types/conversions.ts';
import { held } from '../types/holding.ts';
import { DATE, fractionDigits, isDatetime, type OracleType, TIMESTAMP, TIMESTAMPTZ } from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';
import { instantOf, onClocksOf, SHARED_CLOCK } from '../types/zones.ts';
import { argument, define, type FunctionTable } from './define.ts';

const fromTz: SqlFunction = {
  arity: [2, 2],
  emit(args, { at }) {
    const time = argument(args, 0);
    const precision = isDatetime(time.type) ? fractionDigits(time.type) : 9;
    return onClocksOf(convert(time, TIMESTAMP, at).sql, asText(argument(args, 1), at), precision);
  },
};

const sysExtractUtc: SqlFunction = {
  arity: [1, 1],
  emit(args, { at }) {
    const { sql, type } = convert(instantOf(argument(args, 0)), TIMESTAMPTZ, at);
    return { sql: `(${sql} at time zone 'UTC')`, type: { kind: 'timestamp', precision: fractionDigits(type) } };
  },
};

/** SYSDATE and its kin. The argument is the decimals of a second. */
function clock(base: OracleType): SqlFunction {
  return {
    arity: [0, base === DATE ? 0 : 1],
    emit([digits], { context, name, at }) {
      const now: Typed = { sql: context.host.now?.() ?? SHARED_CLOCK, type: TIMESTAMPTZ };
      if (base === DATE) return convert(now, DATE, at);
      if (digits && !/^\d$/.test(digits.constant ?? '')) fail(`The precision of ${name} is a digit (ORA-30088).`, at);
      const precision = digits ? Number(digits.constant) : context.procedural ? 9 : 6;
      const type = { ...base, precision };
      return { sql: held(now, type, at).sql, type };
    },
  };
}

const utc = define('', 'string', `'+00:00'::text`);

export const dateFunctions: FunctionTable = {
  ADD_MONTHS: define('date, integer', 'date', 'rowgate.add_months($1, $2)'),
  CURRENT_DATE: clock(DATE),
  CURRENT_TIMESTAMP: clock(TIMESTAMPTZ),
  DBTIMEZONE: utc,
  FROM_TZ: fromTz,
  LAST_DAY: define('date', 'date', 'rowgate.last_day($1)'),
  LOCALTIMESTAMP: clock(TIMESTAMP),
  MONTHS_BETWEEN: define('date, date', 'wide', 'rowgate.months_between($1, $2)'),
  NEW_TIME: define('date, string, string', 'date', '($1 - rowgate.old_zone($2) + rowgate.old_zone($3))'),
  NEXT_DAY: define('date, string', 'date', 'rowgate.next_day($1, $2)'),
  NUMTODSINTERVAL: define('number, string', 'days', 'rowgate.numtodsinterval($1, $2)'),
  NUMTOYMINTERVAL: define('number, string', 'months', 'rowgate.numtoyminterval($1, $2)'),
  SESSIONTIMEZONE: utc,
  SYS_EXTRACT_UTC: sysExtractUtc,
  SYSDATE: clock(DATE),
  SYSTIMESTAMP: clock(TIMESTAMPTZ),
  TZ_OFFSET: define('string', 'string', 'rowgate.offset_text(statement_timestamp(), rowgate.checked_zone($1))'),
};
