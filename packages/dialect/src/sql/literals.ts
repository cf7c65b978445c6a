import type { IntervalLiteral, Literal } from '@rowgate/syntax';
import { fail } from '@rowgate/syntax';
import { quoteText } from '../names.ts';
import { BOOLEAN, DATE, FLOAT, INTERVAL_DS, INTERVAL_YM, TIMESTAMP, TIMESTAMPTZ } from '../types/oracle-type.ts';
import { NULL_VALUE, numberValue, type Typed, textValue } from '../types/typed.ts';

const LITERALS: Readonly<Record<Literal['type'], (literal: Literal) => Typed>> = {
  null: () => NULL_VALUE,
  string: ({ value, at }) =>
    value.includes('\0') ? fail('PostgreSQL text cannot hold the character NUL. Remove it.', at) : textValue(value),
  boolean: ({ value }) => ({ sql: value.toLowerCase(), type: BOOLEAN }),
  number: emitNumber,
  date: emitDate,
  timestamp: emitTimestamp,
};

export function emitLiteral(literal: Literal): Typed {
  return LITERALS[literal.type](literal);
}

function emitNumber({ value, at }: Literal): Typed {
  if (/[fd]$/i.test(value)) return { sql: `${value.slice(0, -1)}::float8`, type: FLOAT };
  if (Number(value) >= 1e126) fail('This number is too large (ORA-01426).', at);
  return numberValue(value);
}

const DAY = /^\s*(\d{1,4})-(\d\d?)-(\d\d?)/;

/** The day that a literal starts with, in ISO form, and the rest of it. */
function readDay({ value, at }: Literal, example: string): [day: string, rest: string] {
  const [whole = '', year = '', month = '', day = ''] = DAY.exec(value) ?? [];
  const iso = `${year.padStart(4, '0')}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  if (Number(year) === 0 || new Date(iso).toJSON()?.slice(0, 10) !== iso)
    fail(`This is no date: write it as ${example}.`, at);
  return [iso, value.slice(whole.length).trim()];
}

function emitDate(literal: Literal): Typed {
  const [day, rest] = readDay(literal, "DATE '2024-05-17'");
  if (rest !== '') fail('A DATE literal has no time (ORA-01861). Use TIMESTAMP or TO_DATE.', literal.at);
  return { sql: `'${day}'::timestamp`, type: DATE };
}

const TIME =
  /^((?:[01]?\d|2[0-3]):[0-5]?\d:[0-5]?\d(?:\.\d{0,9})?)\s*([+-]\d\d?:\d\d|[A-Za-z][\w/+-]*)?(?:\s+[A-Za-z]+)?$/;

function emitTimestamp(literal: Literal): Typed {
  const example = "TIMESTAMP '2024-05-17 09:30:00'";
  const [day, rest] = readDay(literal, example);
  const [, time, zone] = TIME.exec(rest) ?? fail(`This is no timestamp: write it as ${example}.`, literal.at);
  const sql = `'${day} ${time}'::timestamp`;
  if (!zone) return { sql, type: TIMESTAMP };
  return { sql: `rowgate.from_tz(${sql}, ${quoteText(zone)})`, type: TIMESTAMPTZ, zone: `${quoteText(zone)}::text` };
}

/** Each field, with the separator before it and PostgreSQL's unit. */
const FIELDS = [
  ['YEAR', '', 'years'],
  ['MONTH', '-', 'months'],
  ['DAY', '', 'days'],
  ['HOUR', ' +', 'hours'],
  ['MINUTE', ':', 'minutes'],
  ['SECOND', ':', 'seconds'],
] as const;

export function emitInterval({ value, from, to, at }: IntervalLiteral): Typed {
  const place = (name: string): number => FIELDS.findIndex(([field]) => field === name);
  const fields = FIELDS.slice(place(from), place(to) + 1);
  const months = place(from) <= place('MONTH');
  const shape = fields.map(
    ([name, separator], index) => `${index ? separator : ''}(\\d{1,9}${name === 'SECOND' ? '(?:\\.\\d*)?' : ''})`,
  );
  const [, sign, ...amounts] = new RegExp(`^([+-]?)${shape.join('')}$`).exec(value.trim()) ?? [];
  if (amounts.length === 0 || months !== place(to) <= place('MONTH')) {
    fail(`'${value}' is no interval of ${from === to ? from : `${from} TO ${to}`} (ORA-01867).`, at);
  }
  const sql = `'${fields.map(([, , unit], index) => `${sign}${amounts[index]} ${unit}`).join(' ')}'::interval`;
  return months ? { sql, type: INTERVAL_YM } : { sql: `justify_hours(${sql})`, type: INTERVAL_DS };
}
