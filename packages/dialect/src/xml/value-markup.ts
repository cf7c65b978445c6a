import type { Place } from '@rowgate/syntax';
import { xmlName } from '@rowgate/syntax';
import { concatenate, enclose, type Piece } from '../documents/concatenation.ts';
import { fieldsOf, isPresent, membersOf, type NamedValue } from '../documents/structured-values.ts';
import type { Context } from '../sql/context.ts';
import { asText } from '../types/conversions.ts';
import { isZoned, type OracleType, type TypeKind, typeName } from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';

/** Oracle writes dates in XML as XML Schema does, whatever the session's formats. */
const SCHEMA_FORMATS: Readonly<Partial<Record<TypeKind, string>>> = {
  date: 'YYYY-MM-DD',
  timestamp: 'YYYY-MM-DD"T"HH24:MI:SS.US',
  timestamptz: 'YYYY-MM-DD"T"HH24:MI:SS.USTZH:TZM',
};

const ESCAPES: Readonly<Record<string, string>> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos' };

export function escapeText(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&${ESCAPES[character]};`);
}

export function escapeAttribute(text: string): string {
  return escapeText(text).replace(/[\t\n\r]/g, (space) => `&#${space.charCodeAt(0)};`);
}

/** SQL for a scalar's text in XML, not yet escaped. */
export function scalarText(value: Typed, at: Place): string {
  if (isZoned(value.type)) return `rowgate.zoned_iso(${value.sql}, '+00:00')`;
  const format = SCHEMA_FORMATS[value.type.kind];
  return format ? `to_char(${value.sql}, '${format}')` : asText(value, at);
}

/** The name of the element for an object, or for a member of a collection. */
export function typeTag(type: OracleType): string {
  return xmlName(typeName(type).replaceAll(' ', '_'));
}

/** SQL for the markup of a value as an element's content. It is NULL when the value is. */
export function contentMarkup(value: Typed, context: Context, at: Place): string {
  const { sql, type } = value;
  if (type.kind === 'xml') return `rowgate.xml_content(${sql})::text`;
  if (type.kind === 'object') {
    const fields = fieldsOf(value).map((field): Piece => ({ sql: elementMarkup(field, context, at) }));
    return `case when ${isPresent(value)} then coalesce(${concatenate(fields)}, '') end`;
  }
  if (type.kind !== 'collection') return `rowgate.xml_escape(${scalarText(value, at)})`;
  const member = membersOf(sql, type, context);
  const joined = `string_agg(${elementMarkup({ name: typeTag(type.element), value: member.value }, context, at)}, '' order by ${member.order})`;
  return `case when ${isPresent(value)} then coalesce((select ${joined} from ${member.from}), '') end`;
}

/** SQL for an element around a value. A NULL has no element. */
export function elementMarkup({ name, value }: NamedValue, context: Context, at: Place, attributes = ''): string {
  const tag = xmlName(name);
  return enclose(`<${tag}${attributes}>`, contentMarkup(value, context, at), `</${tag}>`);
}
