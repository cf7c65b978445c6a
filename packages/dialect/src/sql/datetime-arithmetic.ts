import { fail, type Place, warn } from '@rowgate/syntax';
import { asDate, asNumber, commonType, convert } from '../types/conversions.ts';
import {
  DATE,
  fractionDigits,
  isDatetime,
  isInterval,
  isNumeric,
  isText,
  isZoned,
  type OracleType,
  TIMESTAMP,
  typeName,
  widest,
  withoutZone,
} from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';
import { quotient } from './arithmetic.ts';

type Operator = '+' | '-' | '*' | '/';

const BEFORE_GREGORY = /^'(?:0\d\d\d|1[0-4]\d\d|15[0-7]\d|158[01]|1582(?=-0|-10-0))-[^']*'::timestamp$/;

/** Arithmetic in which at least one operand is a date, a timestamp or an interval. */
export function datetimeArithmetic(operator: Operator, left: Typed, right: Typed, at: Place): Typed {
  if ([left, right].some(({ sql }) => BEFORE_GREGORY.test(sql)))
    warn('Days before 15 October 1582 are counted by the Gregorian calendar here, and by the Julian on Oracle.', at);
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
  return { sql: `justify_hours(${left.sql} ${operator} ${convert(right, a, at).sql})`, type: widest(a) };
}

/** The result is a DATE even when the operand is a timestamp. */
function addDays(operator: Operator, moment: Typed, days: Typed, at: Place): Typed {
  const whole = days.native?.type === 'integer' ? days.native.sql : undefined;
  const span = whole ? `${whole} * interval '1 day'` : `round(${asNumber(days, at)} * 86400) * interval '1 second'`;
  return { sql: `rowgate.in_calendar(${asDate(moment, at)} ${operator} ${span})`, type: DATE };
}

function addInterval(operator: Operator, moment: Typed, interval: Typed, at: Place): Typed {
  const type = widest(moment.type);
  const span = `${operator === '-' ? '- ' : ''}${interval.sql}`;
  if (isZoned(type)) return { sql: `rowgate.moved(${moment.sql}, ${span})`, type };
  const start = convert(moment, TIMESTAMP, at).sql;
  const sum =
    interval.type.kind === 'interval-ym'
      ? `rowgate.add_year_months(${start}, ${span})`
      : `${start} ${operator} ${interval.sql}`;
  return { sql: convert({ sql: `rowgate.in_calendar(${sum})`, type: TIMESTAMP }, type, at).sql, type };
}

function difference(left: Typed, right: Typed, at: Place): Typed {
  const type = withoutZone(commonType([left.type, right.type]));
  const sql = `(${convert(left, type, at).sql} - ${convert(right, type, at).sql})`;
  return type.kind === 'date'
    ? quotient(`extract(epoch from ${sql})`, '86400')
    : { sql, type: { kind: 'interval-ds', precision: fractionDigits(type) } };
}

function scale(operator: '*' | '/', { sql, type: own }: Typed, amount: string): Typed {
  const type = widest(own);
  if (type.kind === 'interval-ds') return { sql: `justify_hours(${sql} ${operator} ${amount})`, type };
  return { sql: `rowgate.scale_months(${sql}, ${operator === '*' ? amount : quotient('1', amount).sql})`, type };
}
