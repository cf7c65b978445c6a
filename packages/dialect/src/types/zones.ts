import { type Place, warn } from '@rowgate/syntax';
import { isZoned, withoutZone, ZONED } from './oracle-type.ts';
import type { Typed } from './typed.ts';

/** An instant as seen in a zone. Both are SQL. */
export function inZone(instant: string, zone: string, precision: number): Typed {
  return {
    sql: `rowgate.in_zone(${instant}, ${zone})`,
    type: { ...ZONED, precision },
    native: { sql: instant, type: 'timestamptz' },
  };
}

/** A time on the clocks of a zone. Both are SQL. */
export function onClocksOf(time: string, zone: string, precision: number): Typed {
  return { sql: `rowgate.on_clocks_of(${time}, ${zone})`, type: { ...ZONED, precision } };
}

/** What is compared, sorted and stored of a value with a zone. Any other value is left as it is. */
export function instantOf(value: Typed): Typed {
  if (!isZoned(value.type)) return value;
  const sql = value.native?.type === 'timestamptz' ? value.native.sql : `${value.sql}::timestamptz`;
  return { sql, type: withoutZone(value.type) };
}

/** What clocks show in a value's own zone. Any other value is left as it is. */
export function wallClock(value: Typed): Typed {
  if (!isZoned(value.type)) return value;
  return { sql: `rowgate.wall_clock(${value.sql})`, type: { kind: 'timestamp', precision: value.type.precision } };
}

/** The time of the statement that is running, for SQL that is stored: see support/defaults.sql. */
export const SHARED_CLOCK = 'rowgate.clock()';

/** For rows that are told apart by these columns. PostgreSQL compares the whole of a value, its zone too. */
export function warnOfZonedKeys(columns: readonly Pick<Typed, 'type'>[], at: Place): void {
  if (columns.some(({ type }) => isZoned(type)))
    warn('One instant in two time zones counts as two values here, and as one on Oracle. Use SYS_EXTRACT_UTC.', at);
}
