import type { IntervalDS, IntervalYM } from 'oracledb';
import type { ExactDate } from './exact-values.ts';

/** Oracle writes no zero before the point, and JSON needs one. */
export function decimalText(number: string): string {
  return number.replace(/^(-?)\./, '$10.');
}

/** A BINARY_FLOAT arrives widened, 0.1 as 0.10000000149011612: this is the shortest text of the same value. */
export function floatText(widened: string): string {
  const value = Number(widened);
  for (let digits = 1; digits <= 9; digits++) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) === value) return String(shorter);
  }
  return widened;
}

/** RFC 3339 in UTC, with as many digits of a second as the value has. */
export function timestampText(date: ExactDate): string {
  const nanoseconds = date.nanoseconds ?? date.getUTCMilliseconds() * 1e6;
  return `${date.toISOString().slice(0, -'.000Z'.length)}${fractionText(nanoseconds)}Z`;
}

/** ISO 8601, such as P1Y2M. Each part of a negative interval has the sign. */
export function monthsText({ years, months }: IntervalYM): string {
  return `P${part(years, 'Y') + part(months, 'M') || 'T0S'}`;
}

/** ISO 8601, such as P1DT2H0.5S. */
export function daysText({ days, hours, minutes, seconds = 0, fseconds = 0 }: IntervalDS): string {
  const sign = seconds < 0 || fseconds < 0 ? '-' : '';
  const second = seconds || fseconds ? `${sign}${Math.abs(seconds)}${fractionText(Math.abs(fseconds))}S` : '';
  const time = part(hours, 'H') + part(minutes, 'M') + second;
  return `P${part(days, 'D') + (time && `T${time}`) || 'T0S'}`;
}

function part(amount: number | undefined, unit: string): string {
  return amount ? `${amount}${unit}` : '';
}

function fractionText(nanoseconds: number): string {
  return nanoseconds === 0 ? '' : `.${String(nanoseconds).padStart(9, '0').replace(/0+$/, '')}`;
}
