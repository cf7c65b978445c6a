import type { Clauses, Fallback } from '@rowgate/syntax';
import { fail, type Place, refuse } from '@rowgate/syntax';
import { fromSchemaText } from '../documents/schema-text.ts';
import { quoteText } from '../names.ts';
import type { Context } from '../sql/context.ts';
import { emitExpression } from '../sql/expressions.ts';
import { resolveType } from '../sql/resolve-type.ts';
import { convert } from '../types/conversions.ts';
import { BOOLEAN, isInterval, isZoned, type OracleType, STRING, typeName } from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';
import { jsonResult } from './clauses.ts';
import { readAs } from './path-emitter.ts';

/** Turns what a path found, a `json[]`, into a SQL value. */
export type Result = (items: string, clauses: Clauses, context: Context, at: Place) => Typed;

const EMPTY_TEXTS: Readonly<Record<string, string>> = { EMPTY: '[]', 'EMPTY ARRAY': '[]', 'EMPTY OBJECT': '{}' };

/** Two arguments for each of ON EMPTY and ON ERROR: whether to raise, and what to give. ON ERROR stands in for ON EMPTY. */
function fallbacks({ onError = 'NULL', onEmpty = onError }: Clauses, text: (fallback: Fallback) => string): string {
  const argumentsFor = (fallback: Fallback): string =>
    `${fallback === 'ERROR'}, ${fallback === 'ERROR' || fallback === 'NULL' ? 'null' : text(fallback)}`;
  return `${argumentsFor(onEmpty)}, ${argumentsFor(onError)}`;
}

function misplaced(fallback: Fallback, at: Place): never {
  return fail(
    `${typeof fallback === 'string' ? fallback : 'DEFAULT'} is not allowed in this function (ORA-40450).`,
    at,
  );
}

/** The most characters of text, or the most digits before a number's point. */
function sizeLimit(type: OracleType, { truncates }: Clauses): number | undefined {
  if (type.kind === 'number') return type.precision && type.precision - (type.scale ?? 0);
  return 'length' in type && !truncates ? type.length : undefined;
}

export function scalarResult(items: string, clauses: Clauses, context: Context, at: Place): Typed {
  const type = clauses.type ? resolveType(clauses.type, context) : STRING;
  if (('postgres' in type && !isZoned(type)) || isInterval(type))
    refuse(`JSON_VALUE returning ${typeName(type)}`, 'Read each part as text', at);
  const reading = readAs(type);
  const defaults = fallbacks(clauses, (fallback) => {
    if (typeof fallback === 'string') return misplaced(fallback, at);
    const value = convert(emitExpression(fallback, context), type, fallback.at).sql;
    return `(to_json(${value}) #>> '{}')`;
  });
  const text = `rowgate.json_value(${items}, '${reading}', ${sizeLimit(type, clauses) ?? 'null'}, ${defaults})`;
  const value = fromSchemaText(clauses.ascii ? `rowgate.json_ascii(${text})` : text, type, at);
  return type.kind === 'date' && !clauses.keepsTime ? { sql: `date_trunc('day', ${value.sql})`, type } : value;
}

export function fragmentResult(items: string, clauses: Clauses, context: Context, at: Place): Typed {
  const defaults = fallbacks(clauses, (fallback) =>
    quoteText((typeof fallback === 'string' && EMPTY_TEXTS[fallback]) || misplaced(fallback, at)),
  );
  const text = `rowgate.json_query(${items}, '${clauses.wrapper ?? 'none'}', ${clauses.scalars ?? true}, ${defaults})`;
  return jsonResult(clauses.omitsQuotes ? `rowgate.json_unquote(${text})` : text, clauses, context, at);
}

export function existenceResult(items: string, { onError }: Clauses): Typed {
  return { sql: `coalesce(cardinality(${items}) > 0, ${onError === 'TRUE'})`, type: BOOLEAN };
}
