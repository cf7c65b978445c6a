import type { IntervalLiteral, Literal } from '@rowgate/syntax';
import { fail, type Place, warn } from '@rowgate/syntax';
import { quoteText } from '../names.ts';
import { convert } from '../types/conversions.ts';
import { BOOLEAN, DATE, FLOAT, SINGLE, ZONED } from '../types/oracle-type.ts';
import { NULL_VALUE, numberValue, type Typed, textValue } from '../types/typed.ts';
import { onClocksOf } from '../types/zones.ts';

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
  if (/[fd]$/i.test(value))
    return convert({ sql: `${value.slice(0, -1)}::float8`, type: FLOAT }, /f$/i.test(value) ? SINGLE : FLOAT, at);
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
  /^((?:[01]?\d|2[0-3]):[0-5]?\d:[0-5]?\d(?:\.\d{0,9})?)\s*([+-]\d\d?:\d\d|[A-Za-z][\w/+-]*)?(?:\s+([A-Za-z]+))?$/;

function emitTimestamp(literal: Literal): Typed {
  const example = "TIMESTAMP '2024-05-17 09:30:00'";
  const [day, rest] = readDay(literal, example);
  const [, time = '', zone, abbreviation] =
    TIME.exec(rest) ?? fail(`This is no timestamp: write it as ${example}.`, literal.at);
  const sql = `'${day} ${inMicroseconds(time, literal.at)}'::timestamp`;
  if (!zone) return { sql, type: { kind: 'timestamp', precision: 9 } };
  if (!abbreviation) return onClocksOf(sql, `${quoteText(zone)}::text`, 9);
  const text = quoteText(`${day} ${time} ${zone} ${abbreviation}`);
  const elements = "rowgate.date_elements('YYYY-MM-DD HH24:MI:SSXFF TZR TZD')";
  return { sql: `rowgate.parse_whole_zoned(${text}, ${elements})`, type: { ...ZONED, precision: 9 } };
}

/** Cut and not rounded, so that the last nanosecond of a day stays in that day. */
function inMicroseconds(seconds: string, at: Place): string {
  if (/\.\d{6}0*[1-9]/.test(seconds) && !/\.9{7}/.test(seconds))
    warn('Seconds have six decimals here, where Oracle has nine. The others are dropped.', at);
  return seconds.replace(/(?<=\.\d{6})\d+/, '');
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

const FIELD_LIMITS: Readonly<Record<string, number>> = { MONTH: 12, HOUR: 24, MINUTE: 60, SECOND: 60 };
/** The leading precision counts years or days, whichever field the literal starts with. */
const PER_LEADING_UNIT: Readonly<Record<string, number>> = { MONTH: 12, HOUR: 24, MINUTE: 1440, SECOND: 86400 };

export function emitInterval({ value, from, to, sizes: [leading = 2, precision], at }: IntervalLiteral): Typed {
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
  const [first = 0, ...later] = amounts.map(Number);
  const beyond = fields.slice(1).findIndex(([name], index) => (later[index] ?? 0) >= (FIELD_LIMITS[name] ?? 0));
  if (beyond >= 0) fail(`The ${fields[beyond + 1]?.[0]} of '${value}' is out of range (ORA-01867).`, at);
  if (first / (PER_LEADING_UNIT[from] ?? 1) >= 10 ** leading)
    fail(`'${value}' needs more than ${leading} leading digits (ORA-01873). Write ${from}(9).`, at);
  const sql = `'${fields.map(([, , unit], index) => `${sign}${inMicroseconds(amounts[index] ?? '', at)} ${unit}`).join(' ')}'::interval`;
  return months
    ? { sql, type: { kind: 'interval-ym', leading } }
    : { sql: `justify_hours(${sql})`, type: { kind: 'interval-ds', leading, precision } };
}
