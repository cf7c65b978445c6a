import { type Place, refuse } from '@rowgate/syntax';
import { quoteText } from '../names.ts';
import { asText } from '../types/conversions.ts';
import { CLOB, isBinary, isDatetime, isNativeArray, isText, isZoned, JSON_TYPE, STRING } from '../types/oracle-type.ts';
import { NULL_VALUE, type Typed } from '../types/typed.ts';
import { instantOf } from '../types/zones.ts';
import type { Context } from './context.ts';
import { attributeOf, elementsOf } from './objects.ts';
import { type Draft, derive, type NamedValue } from './queries/draft.ts';

/** A column as a handler's answer shows it: JSON, objects and collections nested, and hours past 24 as days. */
export function shown(value: Typed, context: Context, at: Place): Typed {
  const { sql, type, native, isJson } = value;
  if (isZoned(type)) return instantOf(value);
  if (native?.type === 'json') return { sql: native.sql, type: JSON_TYPE };
  // The cast builds a whole tree in the database, which an answer has no use for.
  if (sql === `${value.markup}::xml`) return { sql: value.markup ?? sql, type };
  // A stored document may be in Oracle's lax syntax.
  if (isJson && isText(type))
    return { sql: value.column ? `rowgate.json_parse(${sql}, true)` : `${sql}::json`, type: JSON_TYPE };
  if (type.kind === 'object' || type.kind === 'collection')
    return { sql: `${jsonOf(value, context, at)}::json`, type: isNativeArray(type) ? type : JSON_TYPE };
  if (type.kind === 'interval-ds') return { sql: `justify_hours(${sql})`, type };
  return type.kind === 'null' ? { sql: asText(value, at), type: STRING } : value;
}

/** `CURSOR(query)` in a select list, as the text of a JSON array of its rows. */
export function nestedRows(draft: Draft, context: Context, at: Place): Typed {
  const rows = derive(draft, 'c', context);
  return { sql: jsonArray(jsonObject(rows.columns, context, at), rows.sql), type: CLOB, isJson: true };
}

function jsonArray(element: string, from: string): string {
  return `('[' || array_to_string(array(select ${element} from ${from}), ',', 'null') || ']')`;
}

function jsonObject(members: readonly NamedValue[], context: Context, at: Place): string {
  const pairs = members.map(({ name, value }, index) => {
    const own = context.keyOf?.(name) ?? name.toLowerCase();
    const spelling = context.inCursor ? `\u0001${name}\u0002${own}` : own;
    const key = quoteText(`${index ? ',' : '{'}${JSON.stringify(spelling)}:`);
    return `${key} || coalesce(${jsonOf(value, context, at)}, 'null')`;
  });
  return `(${pairs.join(' || ')} || '}')`;
}

/** SQL for the JSON text of a nested value, spelt as the driver spells a column. NULL for NULL. */
function jsonOf(value: Typed, context: Context, at: Place): string {
  const { sql, type } = value;
  if (type.kind === 'cursor') refuse('A cursor variable inside a row', 'Give it back as an OUT parameter', at);
  if (type.kind === 'object' || type.kind === 'collection') {
    const alias = context.freshName('e');
    const inner =
      type.kind === 'object'
        ? jsonObject(
            type.fields.map(({ name }) => ({ name, value: attributeOf(value, name) ?? NULL_VALUE })),
            context,
            at,
          )
        : jsonArray(
            jsonOf({ sql: `${alias}.item`, type: type.element }, context, at),
            `(${elementsOf(sql, type)}) ${alias}`,
          );
    return `(case when num_nulls(${sql}) = 0 then ${inner} end)`;
  }
  if (isDatetime(type)) return `('"' || replace(${instantOf(value).sql}::timestamp::text, ' ', 'T') || 'Z"')`;
  if (isBinary(type)) return `('"' || replace(encode(${sql}, 'base64'), chr(10), '') || '"')`;
  return `to_json(${type.kind === 'number' ? `trim_scale(${sql})` : shown(value, context, at).sql})::text`;
}
