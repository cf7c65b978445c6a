import type { Place } from '@rowgate/syntax';
import { concatenate, enclose } from '../documents/concatenation.ts';
import { fieldsOf, isPresent, membersOf } from '../documents/structured-values.ts';
import { quoteText } from '../names.ts';
import type { Context } from '../sql/context.ts';
import { asText } from '../types/conversions.ts';
import { isBinary, isZoned, type TypeKind } from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';

const quoted = (sql: string): string => `to_json(${sql})::text`;

const SCALARS: Readonly<Partial<Record<TypeKind, (sql: string) => string>>> = {
  number: (sql) => `trim_scale(${sql})::text`,
  float: quoted,
  boolean: quoted,
  other: quoted,
  date: quoted,
  timestamp: (sql) => quoted(`rowgate.iso_text(${sql})`),
  timestamptz: (sql) => quoted(`rowgate.iso_text(${sql} at time zone 'UTC') || 'Z'`),
  'interval-ds': (sql) => quoted(`rowgate.iso_duration(${sql}, 'P0D')`),
  'interval-ym': (sql) => quoted(`rowgate.iso_duration(${sql}, 'P0Y')`),
  json: (sql) => `rowgate.json_compact(${sql}::text)`,
};

/** SQL for a value written as JSON. It is NULL when the value is. */
export function jsonText(value: Typed, context: Context, at: Place): string {
  const { sql, type } = value;
  if (value.isJson && type.kind !== 'json') return documentText(value, at);
  if (type.kind === 'object') {
    const members = fieldsOf(value).map((field) =>
      member(keyText(field.name), jsonText(field.value, context, at), true),
    );
    return `case when ${isPresent(value)} then ${bracket('{}', members)} end`;
  }
  if (isZoned(type)) return quoted(`replace(rowgate.zoned_iso(${sql}, 'Z'), '.000000', '')`);
  if (type.kind !== 'collection') return SCALARS[type.kind]?.(sql) ?? quoted(`${asText(value, at)}`);
  const each = membersOf(sql, type, context);
  const joined = `string_agg(coalesce(${jsonText(each.value, context, at)}, 'null'), ',' order by ${each.order})`;
  return `case when ${isPresent(value)} then ${concatenate(['[', { sql: `(select ${joined} from ${each.from})` }, ']'])} end`;
}

/** SQL for the text of a value that holds a JSON document. */
export function documentText(value: Typed, at: Place): string {
  return isBinary(value.type) ? `rowgate.json_of_bytes(${value.sql})` : asText(value, at);
}

/** SQL for `"name":` */
export function keyText(name: string): string {
  return quoteText(`${JSON.stringify(name)}:`);
}

/** A member of an object or, with no key, of an array. It is NULL when it is to be left out. */
export function member(key: string | undefined, text: string, keepsNull: boolean): string {
  const value = keepsNull ? `coalesce(${text}, 'null')` : text;
  return key ? `(${key} || ${value})` : value;
}

export function bracket(brackets: '{}' | '[]', members: readonly string[]): string {
  return enclose(brackets.charAt(0), `array_to_string(array[${members.join(', ')}]::text[], ',')`, brackets.charAt(1));
}
