import { fractionDigits } from './oracle-type.ts';
import type { Typed } from './typed.ts';

/** SQL for the text of a value whose type's sizes, or whose language, decide how it is written. Otherwise undefined. */
export function sizedText({ sql, type, procedural }: Typed): string | undefined {
  const digits = fractionDigits(type);
  switch (type.kind) {
    case 'number':
      return procedural ? `rowgate.plsql_number_text(${sql})` : undefined;
    case 'float':
      return type.single ? `rowgate.single_text(${sql})` : undefined;
    case 'interval-ds':
      return `rowgate.days_text(${sql}, ${type.leading ?? 9}, ${digits})`;
    case 'interval-ym':
      return `rowgate.months_text(${sql}, ${type.leading ?? 9})`;
    case 'timestamp':
      return `rowgate.timestamp_text(${sql}, ${digits})`;
    case 'timestamptz':
      return 'local' in type && type.local
        ? `rowgate.timestamp_text(${sql} at time zone 'UTC', ${digits})`
        : `rowgate.zoned_text(${sql}, ${digits})`;
    default:
      return undefined;
  }
}
