import { Problem } from '../problems/problem.ts';

/** One way in which a value can be wrong, and how each engine reports it. */
interface BadValue {
  /** What the caller is told, without the full stop. */
  readonly reason: string;
  /** Whole codes, such as ORA-01722, which translated code raises on PostgreSQL too, or SQLSTATEs. */
  readonly codes: RegExp;
}

function badValue(reason: string, ...codes: string[]): BadValue {
  return { reason, codes: new RegExp(`^(?:${codes.join('|')})$`) };
}

const BAD_VALUES: readonly BadValue[] = [
  badValue('A required value is missing', 'ORA-0140[07]', '23502'),
  badValue('A value is too long', 'ORA-(12899|01401|0146[01])', '22001'),
  badValue('A number is out of range', 'ORA-(01438|0142[68])', 'NJS-115', '22003', '2201[EF]'),
  badValue('A value is not a number', 'ORA-01722'),
  badValue('A value leads to a division by zero', 'ORA-01476', '22012'),
  badValue('A value is not a time zone', 'ORA-018(7[45]|82)'),
  badValue('An interval has too many days or years', 'ORA-01873'),
  // The other ORA-018 errors find fault with the format model, which is the handler's.
  badValue('A value is not a date or time of the expected form', 'ORA-018(0[16]|[3-8]\\d)', '2200[789]'),
  badValue('A value is too long, or not of the expected type', 'ORA-(06502|01465|01410|61800)'),
  badValue('A value is not of the expected type', '22P02'),
  badValue('A value is not well-formed JSON or XML', 'ORA-(40441|40587|31011)', '2200[MN]'),
  badValue('A text holds a NUL or another character that the database cannot store', '22021', '22P05'),
];

/** A `bad-value` problem, or nothing if the code is not known as one. It quotes no data. */
export function badValueProblem(code: string, cause: unknown, column?: string): Problem | undefined {
  const reason = BAD_VALUES.find(({ codes }) => codes.test(code))?.reason;
  if (!reason) return undefined;
  return new Problem('bad-value', column ? `${reason}: ${column}.` : `${reason}.`, { cause });
}
