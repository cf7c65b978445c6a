import type { Argument, Query } from '@rowgate/syntax';
import { fail, type Place } from '@rowgate/syntax';
import { quoteText } from '../../names.ts';
import { shown } from '../../sql/answers.ts';
import { columnValue } from '../../sql/columns.ts';
import type { Context, OutputColumn } from '../../sql/context.ts';
import { emitQuery } from '../../sql/queries/query.ts';
import { isInterval, type OracleType, STRING } from '../../types/oracle-type.ts';
import { NULL_VALUE, type Typed } from '../../types/typed.ts';
import { matchCall } from '../calls/arguments.ts';
import { inputs } from '../calls/routine-calls.ts';
import { type Cursor, Declarations, detached, type Environment } from '../scopes/symbols.ts';
import { partType, typeOf } from '../scopes/type-names.ts';
import { sqlContext } from '../values/evaluate.ts';
import { recordType } from '../values/generated-types.ts';
import { withRowKey } from './current-row.ts';

/** A translated query whose columns are c1, c2 and so on, since their own names may repeat. */
export interface Rows {
  readonly sql: string;
  /** Its FROM clause, where the rows are called `q`. */
  readonly from: string;
  /** The same rows, each as an array of text: see support/cursors.sql. */
  readonly cells: string;
  /** Those that PL/SQL sees. The key for CURRENT OF follows them in `cells`. */
  readonly columns: readonly OutputColumn[];
  readonly locks: boolean;
  valuesIn(row: string): Typed[];
}

export function numberedColumns(columns: readonly unknown[]): string {
  return columns.map((_, index) => `c${index + 1}`).join(', ');
}

export function cellsOf(values: readonly Typed[]): string {
  return `array[${values.map(({ sql }) => `${sql}::text`).join(', ')}]`;
}

/** The text of an object, a collection or an interval does not tell how an answer shows it, so that is a further cell. */
function jsonCells(values: readonly Typed[], context: Context, at: Place): Typed[] {
  const needsOne = ({ type }: Typed): boolean =>
    isInterval(type) || type.kind === 'object' || type.kind === 'collection';
  if (!values.some(needsOne)) return [];
  return values.map((value) =>
    needsOne(value) ? { sql: `to_json(${shown(value, context, at).sql})`, type: STRING } : NULL_VALUE,
  );
}

/** `hidden` is how many of the query's last columns PL/SQL does not see. */
export function rowsOf(query: Query, environment: Environment, hidden = 0): Rows {
  const context = { ...sqlContext(environment), inCursor: true };
  const emitted = emitQuery(query, context);
  const from = `from (${emitted.sql}) q (${numberedColumns(emitted.columns)})`;
  const columns = emitted.columns.slice(0, emitted.columns.length - hidden);
  const valuesIn = (row: string, among = columns): Typed[] =>
    among.map((column, index) => {
      const { sql, type } = columnValue(`${row}.c${index + 1}`, column);
      return { sql, type, isJson: column.isJson };
    });
  const cells = `select ${cellsOf([...valuesIn('q', [...emitted.columns]), ...jsonCells(valuesIn('q'), context, query.at)])} ${from}`;
  return { sql: `select * ${from}`, from, cells, columns, locks: query.forUpdate !== undefined, valuesIn };
}

/** The names and kinds that a cursor carries, for FETCH and for JSON. */
export function describe(columns: readonly OutputColumn[]): { names: string[]; kinds: string[] } {
  return {
    names: columns.map(({ name }) => name),
    kinds: columns.map(({ type, isJson }) => (isJson ? 'json' : type.kind)),
  };
}

export function textArray(items: readonly string[]): string {
  return `array[${items.map(quoteText).join(', ')}]::text[]`;
}

function declaredRows(
  { declaration, parameters, scope }: Cursor,
  values: readonly Typed[],
  environment: Environment,
  at: Place,
): Rows {
  const { name, query } = declaration;
  if (!query) fail(`The cursor ${name} has no query here (PLS-00328).`, at);
  const { frame } = environment;
  const inner = new Declarations(scope, [name]);
  for (const [index, parameter] of parameters.entries()) {
    const variable = frame.declare(parameter.name, parameter.type, true);
    frame.code(`${variable.sql} := ${values[index]?.sql}`);
    inner.meanings.set(parameter.name, variable);
  }
  const keyed = withRowKey(query, scope.catalog);
  return rowsOf(keyed.query, { ...environment, scope: inner }, keyed.hidden);
}

/** The rows of a declared cursor, after the steps that work out its arguments. */
export function cursorRows(cursor: Cursor, args: readonly Argument[], environment: Environment, at: Place): Rows {
  const values = inputs(matchCall(cursor.declaration.name, [cursor], args, environment, at), environment, at);
  return declaredRows(cursor, values, environment, at);
}

/** The columns of a declared cursor. */
export function cursorColumns(cursor: Cursor): readonly OutputColumn[] {
  return declaredRows(cursor, [], detached(cursor.scope), cursor.declaration.at).columns;
}

/** `cursor%ROWTYPE` */
export function cursorRow(cursor: Cursor): OracleType {
  const { name, returns } = cursor.declaration;
  return returns
    ? typeOf(returns, cursor.scope)
    : recordType(
        `${name}%ROWTYPE`,
        cursorColumns(cursor).map((column) => ({ ...column, type: partType(column.type, cursor.scope) })),
        cursor.scope.catalog,
      );
}
