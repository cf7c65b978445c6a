import { type Clauses, fail, type Place } from '@rowgate/syntax';
import type { Context } from '../sql/context.ts';
import { resolveType } from '../sql/resolve-type.ts';
import { CLOB, isBinary, isText, STRING, typeName } from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';

/** JSON text as the clauses ask for it. RETURNING JSON is text too, because `jsonb` would reorder the keys. */
export function jsonResult(text: string, clauses: Clauses, context: Context, at: Place): Typed {
  let sql = clauses.uniqueKeys ? `rowgate.json_require_unique(${text})` : text;
  if (clauses.pretty) sql = `rowgate.json_pretty(${sql})`;
  if (clauses.ascii) sql = `rowgate.json_ascii(${sql})`;
  const type = clauses.type ? resolveType(clauses.type, context) : STRING;
  if (isBinary(type)) return { sql: `convert_to(${sql}, 'UTF8')`, type };
  if (!isText(type) && type.kind !== 'json') fail(`JSON cannot be returned as ${typeName(type)} (ORA-40449).`, at);
  if (clauses.truncates && 'length' in type && type.length)
    return { sql: `left(${sql}, ${type.length})`, type: STRING };
  return { sql, type: type.kind === 'clob' ? CLOB : STRING, isJson: !clauses.omitsQuotes };
}
