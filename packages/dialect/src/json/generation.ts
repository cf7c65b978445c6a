import {
  fail,
  type JsonAggregate,
  type JsonConstructor,
  type JsonEntry,
  type Place,
  type Wildcard,
} from '@rowgate/syntax';
import { enclose } from '../documents/concatenation.ts';
import type { Context } from '../sql/context.ts';
import { emitExpression } from '../sql/expressions.ts';
import type { SpecialForm } from '../sql/extension-points.ts';
import { emitOrderBy } from '../sql/ordering.ts';
import { asText } from '../types/conversions.ts';
import type { Typed } from '../types/typed.ts';
import { jsonResult } from './clauses.ts';
import { bracket, documentText, jsonText, keyText, member } from './json-text.ts';

function valueText({ value, formatted }: JsonEntry, context: Context): string {
  const typed = emitExpression(value, context);
  if (!formatted || typed.isJson || typed.type.kind === 'json') return jsonText(typed, context, value.at);
  return `rowgate.json_parse(${documentText(typed, value.at)}, true)::text`;
}

/** A column alone is its own key, in the case that it is written in. */
function emitKey({ key, value }: JsonEntry, context: Context): string {
  if (key) {
    const typed = emitExpression(key, context);
    return typed.constant === undefined ? `rowgate.json_key(${asText(typed, key.at)})` : keyText(typed.constant);
  }
  const name = value.kind === 'name' ? (value.written ?? value.parts).at(-1) : value.kind === 'member' && value.written;
  return keyText(name || fail("This value needs a key. Write 'key' VALUE before it.", value.at));
}

function wildcardMembers({ table }: Wildcard, keepsNull: boolean, context: Context, at: Place): string[] {
  const sources = context.scope?.sources.filter(({ name }) => table === undefined || name === table) ?? [];
  if (sources.length === 0) fail(`${table ?? 'A table'} is not in the FROM clause (ORA-00904).`, at);
  return sources
    .flatMap(({ columns }) => columns.filter(({ hidden }) => !hidden))
    .map(({ name, value }) => member(keyText(name), jsonText(value, context, at), keepsNull));
}

/** A lone object in JSON_OBJECT, or a lone collection in JSON_ARRAY, is the whole result. */
function wholeValue(entries: JsonConstructor['entries'], kind: string, context: Context): string | undefined {
  const [only] = entries;
  if (entries.length !== 1 || !only || 'table' in only || only.key) return undefined;
  // Emitting a nested constructor here and again as a member would double the work at each level.
  if (only.value.kind === 'special' || only.value.kind === 'subquery') return undefined;
  const value = emitExpression(only.value, context);
  return value.type.kind === kind ? jsonText(value, context, only.value.at) : undefined;
}

function ofValues(brackets: '{}' | '[]'): SpecialForm<JsonConstructor> {
  const isObject = brackets === '{}';
  return {
    emit({ entries, clauses }, context, at): Typed {
      const keepsNull = clauses.keepsNull ?? isObject;
      const emitMembers = (entry: JsonEntry | Wildcard): string[] =>
        'table' in entry
          ? wildcardMembers(entry, keepsNull, context, at)
          : [member(isObject ? emitKey(entry, context) : undefined, valueText(entry, context), keepsNull)];
      const whole = wholeValue(entries, isObject ? 'object' : 'collection', context);
      return jsonResult(whole ?? bracket(brackets, entries.flatMap(emitMembers)), clauses, context, at);
    },
  };
}

/** No rows give NULL, and rows that are all left out give the brackets alone. */
function ofRows(brackets: '{}' | '[]'): SpecialForm<JsonAggregate> {
  const isObject = brackets === '{}';
  return {
    emit({ entry, orderBy, clauses }, context, at): Typed {
      const key = isObject ? emitKey(entry, context) : undefined;
      const each = member(key, valueText(entry, context), clauses.keepsNull ?? isObject);
      const order = orderBy.length > 0 ? ` order by ${emitOrderBy(orderBy, context)}` : '';
      const members = `coalesce(string_agg(${each}, ','${order}), case when count(*) > 0 then '' end)`;
      return jsonResult(enclose(brackets.charAt(0), members, brackets.charAt(1)), clauses, context, at);
    },
  };
}

/** The functions that make JSON from SQL values. They build text: PostgreSQL's own add spaces or sort keys. */
export const generationForms: Readonly<Record<string, SpecialForm>> = {
  JSON_OBJECT: ofValues('{}'),
  JSON_ARRAY: ofValues('[]'),
  'JSON{': ofValues('{}'),
  'JSON[': ofValues('[]'),
  JSON_OBJECTAGG: ofRows('{}'),
  JSON_ARRAYAGG: ofRows('[]'),
};
