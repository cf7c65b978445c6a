import { fail, type Place } from '@rowgate/syntax';
import { asDate, asNumber, commonType, convert } from '../types/conversions.ts';
import {
  DATE,
  INTERVAL_DS,
  isDatetime,
  isInterval,
  isNumeric,
  isText,
  type OracleType,
  TIMESTAMP,
  TIMESTAMPTZ,
  typeName,
} from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';
import { quotient } from './arithmetic.ts';

type Operator = '+' | '-' | '*' | '/';

/** Arithmetic in which at least one operand is a date, a timestamp or an interval. */
export function datetimeArithmetic(operator: Operator, left: Typed, right: Typed, at: Place): Typed {
  const commutes = operator === '+' || operator === '*';
  const result = apply(operator, left, right, at) ?? (commutes ? apply(operator, right, left, at) : undefined);
  return result ?? fail(`${typeName(left.type)} ${operator} ${typeName(right.type)} has no meaning (ORA-00932).`, at);
}

function isAmount(type: OracleType): boolean {
  return isNumeric(type) || isText(type) || type.kind === 'null';
}

function apply(operator: Operator, left: Typed, right: Typed, at: Place): Typed | undefined {
  const [a, b] = [left.type, right.type];
  if (operator === '*' || operator === '/')
    return isInterval(a) && isAmount(b) ? scale(operator, left, asNumber(right, at)) : undefined;
  if (isDatetime(a) && isAmount(b)) return addDays(operator, left, right, at);
  if (isDatetime(a) && isInterval(b)) return addInterval(operator, left, right, at);
  if (operator === '-' && isDatetime(b) && (isDatetime(a) || a.kind === 'null')) return difference(left, right, at);
  if (!isInterval(a) || (a.kind !== b.kind && b.kind !== 'null')) return undefined;
  return { sql: `justify_hours(${left.sql} ${operator} ${convert(right, a, at).sql})`, type: a };
}

/** The result is a DATE even when the operand is a timestamp. */
function addDays(operator: Operator, moment: Typed, days: Typed, at: Place): Typed {
  const whole = days.native?.type === 'integer' ? days.native.sql : undefined;
  const span = whole ? `${whole} * interval '1 day'` : `round(${asNumber(days, at)} * 86400) * interval '1 second'`;
  return { sql: `(${asDate(moment, at)} ${operator} ${span})`, type: DATE };
}

function addInterval(operator: Operator, moment: Typed, interval: Typed, at: Place): Typed {
  const { kind } = moment.type;
  const start = convert({ ...moment, zone: undefined }, TIMESTAMP, at).sql;
  const sql =
    interval.type.kind === 'interval-ym'
      ? `rowgate.add_year_months(${start}, ${operator === '-' ? '- ' : ''}${interval.sql})`
      : `(${start} ${operator} ${interval.sql})`;
  const sum = convert(
    { sql, type: TIMESTAMP },
    kind === 'date' ? DATE : kind === 'timestamp' ? TIMESTAMP : TIMESTAMPTZ,
    at,
  );
  return { ...sum, zone: moment.zone };
}

function difference(left: Typed, right: Typed, at: Place): Typed {
  const type = commonType([left.type, right.type]);
  const sql = `(${convert(left, type, at).sql} - ${convert(right, type, at).sql})`;
  return type.kind === 'date' ? quotient(`extract(epoch from ${sql})`, '86400') : { sql, type: INTERVAL_DS };
}

function scale(operator: '*' | '/', { sql, type }: Typed, amount: string): Typed {
  if (type.kind === 'interval-ds') return { sql: `justify_hours(${sql} ${operator} ${amount})`, type };
  return { sql: `rowgate.scale_months(${sql}, ${operator === '*' ? amount : quotient('1', amount).sql})`, type };
}
