import pg from 'pg';
import { SourceError } from '../../../problems/source-error.ts';
import type { Column } from '../../database.ts';
import { wrongMediaShape } from '../../failures.ts';
import { fieldsOfStatement } from '../connections/queries.ts';
import type { Translation } from '../translator.ts';
import { columnType, REAL, TEXT } from '../values/column-types.ts';
import { columnWriter } from '../values/column-writers.ts';
import { jsonRow } from '../values/json-row.ts';
import type { Connection } from '../wire/connection.ts';
import type { Field } from '../wire/messages.ts';

/** What PostgreSQL says of a select. */
export interface Shape {
  readonly sql: string;
  readonly fields: readonly Field[];
  readonly columns: Column[];
  readonly parameterTypes: readonly number[];
}

const INDETERMINATE_TYPE = '42P18';
const TEXT_KINDS: readonly Column['type'][] = ['string', 'xml', 'json'];

export async function describeSelect(connection: Connection, translation: Translation): Promise<Shape> {
  const { fields, parameterTypes } = await inferTypes(connection, translation.sql, []);
  if (fields.length === 0) throw new SourceError('The source must be a select: this statement gives no columns.');
  const columns = fields.map(({ name, type }, index) => ({
    name: translation.columns?.[index]?.name ?? translation.nameColumn?.(name) ?? name,
    type: translation.columns?.[index]?.type ?? columnType(type).kind,
    ...(type === REAL && { single: true as const }),
  }));
  return { sql: translation.sql, fields, columns, parameterTypes };
}

/** Where nothing tells a parameter's type, as in `concat($1, 'x')`, it is text. */
async function inferTypes(
  connection: Connection,
  sql: string,
  parameterTypes: number[],
): Promise<Pick<Shape, 'fields' | 'parameterTypes'>> {
  const nested = connection.inTransaction;
  try {
    if (nested) await connection.runText('savepoint rowgate_describe');
    const fields = await fieldsOfStatement(connection, sql, parameterTypes);
    if (nested) await connection.runText('release savepoint rowgate_describe');
    return { fields, parameterTypes };
  } catch (error) {
    const undecided = error instanceof pg.DatabaseError && error.code === INDETERMINATE_TYPE;
    const number = undecided ? Number(/\$(\d+)/.exec(error.message)?.[1]) : 0;
    if (!number || parameterTypes[number - 1]) throw error;
    if (nested) await connection.runText('rollback to savepoint rowgate_describe; release savepoint rowgate_describe');
    parameterTypes[number - 1] = TEXT;
    return inferTypes(connection, sql, parameterTypes);
  }
}

/** A select of one column: each row's JSON. */
export function selectJson(shape: Shape, keys: readonly string[]): string {
  const members = shape.fields.map(({ type }, index) => ({ key: keys[index] ?? '', value: `q.c${index}`, type }));
  return `select ${jsonRow(members)} ${fromSource(shape)}`;
}

/** Never evaluated. PostgreSQL plans no parallel scan for a statement that names a function which is unsafe in one. */
const IN_ONE_PROCESS = ' or pg_catalog.lastval() = 0';

/** A select of what a `RowWriter` takes. */
export function selectColumns(shape: Shape, repeatable = false): string {
  const columns = shape.fields.map(({ type }, index) => columnWriter(type).select(`q.c${index}`));
  return `select ${columns.join(', ')} ${fromSource(shape)}${repeatable ? IN_ONE_PROCESS : ''}`;
}

/** A select of whether the body is binary, its content type and the body. In binary form, text is its UTF-8 bytes. */
export function selectMedia(shape: Shape, firstRow = false): string {
  const kinds = shape.fields.slice(0, firstRow ? 2 : undefined).map(({ type }) => columnType(type).kind);
  const [first, second] = kinds;
  const select = (type: string, body: string): string =>
    `select ${second === 'binary'}, ${type}, ${body} ${fromSource(shape)} limit ${firstRow ? 1 : 2}`;
  if (kinds.length === 1 && shape.columns[0]?.type === 'xml') return select(`'application/xml'::text`, 'q.c0::text');
  if (kinds.length !== 2 || !second)
    throw wrongMediaShape(kinds.length === 1 ? 'one column' : `${kinds.length} columns`);
  if (first !== 'string' && first !== 'other') throw wrongMediaShape('a content type that is not text');
  if (second === 'binary') return select('q.c0::text', 'q.c1');
  if (!TEXT_KINDS.includes(second)) throw wrongMediaShape('a body that is neither text nor binary');
  return select('q.c0::text', 'q.c1::text');
}

/**
 * The condition costs nothing, for the planner drops it. But PostgreSQL checks it again after any DDL, so a `select *`
 * whose columns have changed fails and is described afresh, where it would have gone on without the new ones.
 */
function fromSource({ sql, fields }: Shape): string {
  const names = fields.map((_field, index) => `c${index}`);
  const nulls = fields.map(({ type }) => columnType(type).name).map((name) => (name ? `null::${name}` : 'null'));
  const unchanged = `true or exists (select q.* union all select ${nulls.join(', ')})`;
  return `from (\n${sql}\n) q(${names.join(', ')}) where ${unchanged}`;
}
