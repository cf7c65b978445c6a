import type { Argument, Expression } from '@rowgate/syntax';
import { fail, type Place } from '@rowgate/syntax';
import type { OpenFor, StatementOf } from '@rowgate/syntax/plsql';
import { openerName } from '@rowgate/syntax/plsql';
import { asNumber } from '../../types/conversions.ts';
import { BOOLEAN, CURSOR, NUMBER, type OracleType, typeName } from '../../types/oracle-type.ts';
import type { Typed } from '../../types/typed.ts';
import { callFunction } from '../calls/routine-calls.ts';
import { type Cursor, type Environment, stateOf } from '../scopes/symbols.ts';
import type { Frame } from '../steps/frame.ts';
import { evaluate } from '../values/evaluate.ts';
import { pathOf, takeArguments } from '../values/paths.ts';
import { variableType } from '../values/plsql-types.ts';
import { assign, raising, readVariable, writeVariable } from '../values/variables.ts';
import { cursorColumns, cursorRows, describe, type Rows, rowsOf, textArray } from './cursor-queries.ts';
import { openDynamic } from './dynamic-sql.ts';
import { knownRow, type Receiver, type RowSource, receiver } from './into.ts';

/** A declared cursor or a cursor variable. */
export interface Handle {
  readonly declared?: Cursor;
  readonly args: readonly Argument[];
  readonly sql: string;
  store(sql: string): void;
}

export function handleOf(expression: Expression, environment: Environment): Handle {
  const path = pathOf(expression, environment.scope);
  if (path?.meaning.kind === 'cursor') {
    const state = stateOf(path.meaning, environment);
    const [args = []] = takeArguments(path.selectors);
    const store = (sql: string): void => writeVariable(state, sql, environment);
    return { declared: path.meaning, args, sql: readVariable(state, environment).sql, store };
  }
  const { sql, type } = evaluate(expression, environment);
  if (type.kind !== 'cursor') {
    const hint = expression.kind === 'bind' ? ' Declare the parameter with type resultset.' : '';
    fail(`Expected a cursor but this is ${typeName(type)} (PLS-00456).${hint}`, expression.at);
  }
  // Fetching from a cursor that came as an IN parameter is allowed, and moves it.
  const store = (value: string): void => {
    if (path?.meaning.kind === 'variable' && path.selectors.length === 0)
      writeVariable(path.meaning, value, environment);
    else assign(expression, { sql: value, type: CURSOR }, environment);
  };
  return { args: [], sql, store };
}

const ATTRIBUTES: Readonly<Record<string, (cursor: string) => Typed>> = {
  ISOPEN: (cursor) => ({ sql: `rowgate.is_open(${cursor})`, type: BOOLEAN }),
  FOUND: (cursor) => ({ sql: `(rowgate.opened(${cursor})).found`, type: BOOLEAN }),
  NOTFOUND: (cursor) => ({ sql: `(not (rowgate.opened(${cursor})).found)`, type: BOOLEAN }),
  ROWCOUNT: (cursor) => ({ sql: `(rowgate.opened(${cursor})).fetched`, type: NUMBER }),
};

export function cursorAttribute({ sql, type }: Typed, name: string, at: Place): Typed {
  const attribute = type.kind === 'cursor' ? ATTRIBUTES[name] : undefined;
  return attribute?.(sql) ?? fail(`${typeName(type)} has no attribute %${name} (PLS-00324).`, at);
}

/** Opens a portal, and gives the value of a cursor on it. FOR UPDATE locks all its rows now, as on Oracle. */
export function openRows({ cells, columns, locks }: Rows, frame: Frame): string {
  const portal = frame.declare('portal', { kind: 'other', postgres: 'refcursor' }).sql;
  const lock = locks ? `; perform rowgate.refill(${portal}::text, rowgate.drain(${portal}), false)` : '';
  frame.code(`${portal} := rowgate.new_portal(); open ${portal} no scroll for ${cells}${lock}`, {
    writes: true,
    statement: 'select',
  });
  const { names, kinds } = describe(columns);
  return `row(${portal}::text, ${textArray(names)}, ${textArray(kinds)}, 0, null, null)::rowgate.cursor`;
}

export function lowerOpen({ cursor, at }: StatementOf<'open'>, environment: Environment): void {
  const { frame } = environment;
  const { declared, args, sql, store } = handleOf(cursor, environment);
  if (!declared) fail('A cursor variable is opened with OPEN ... FOR (PLS-00456).', at);
  frame.when(`(${sql}).portal is not null`, () => frame.code(raising(-6511)));
  store(
    declared.declaration.query
      ? openRows(cursorRows(declared, args, environment, at), frame)
      : openInBody(declared, args, environment, at),
  );
}

/** Opens a cursor whose query is in its package's body. */
export function openInBody(
  { declaration, scope }: Cursor,
  args: readonly Argument[],
  environment: Environment,
  at: Place,
): string {
  const opener = scope.meanings.get(openerName(declaration.name));
  if (opener?.kind !== 'routines') fail(`The cursor ${declaration.name} has no query (PLS-00328).`, at);
  return callFunction(declaration.name, opener.overloads, args, environment, at).sql;
}

export function lowerOpenFor({ cursor, source, using, at }: OpenFor, environment: Environment): void {
  const { declared, store } = handleOf(cursor, environment);
  if (declared) fail('OPEN ... FOR needs a cursor variable (PLS-00382).', at);
  store(
    source.kind === 'query'
      ? openRows(rowsOf(source, environment), environment.frame)
      : openDynamic(source, using, environment),
  );
}

export function lowerClose({ cursor }: StatementOf<'close'>, environment: Environment): void {
  const { sql, store } = handleOf(cursor, environment);
  store(`rowgate.close_cursor(rowgate.opened(${sql}))`);
}

/** The row last fetched, when the types of its columns are known. */
export function fetchedValues(cursor: string, columns: readonly { readonly type: OracleType }[]): Typed[] {
  return columns.map(({ type }, index) => ({ sql: `(${cursor}).cells[${index + 1}]::${variableType(type)}`, type }));
}

/** The row last fetched, when they are not. */
export function fetchedRow(cursor: string, frame: Frame): RowSource {
  return (wanted) => {
    frame.when(`cardinality((${cursor}).names) <> ${wanted.length}`, () => frame.code(raising(-6504)));
    return wanted.map((type, index) => ({
      sql: `rowgate.cell(${cursor}, ${index + 1}, '${type.kind}')::${variableType(type)}`,
      type: type.kind === 'char' ? { kind: 'string' } : type,
    }));
  };
}

export function fetchNext({ sql, store }: Pick<Handle, 'sql' | 'store'>, frame: Frame): void {
  const fetched = frame.declare('fetched', CURSOR).sql;
  frame.code(`${fetched} := rowgate.fetch_row(${sql})`, { statement: 'select' });
  store(fetched);
}

/** Fetches until the rows run out, or so many have been fetched. */
export function fetchAll(
  handle: Pick<Handle, 'sql' | 'store'>,
  row: RowSource,
  target: Receiver,
  frame: Frame,
  limit?: string,
): void {
  const end = limit && frame.hold({ sql: `(${handle.sql}).fetched + ${limit}`, type: NUMBER }, 'end').sql;
  frame.loop((label) => {
    fetchNext(handle, frame);
    frame.code(`exit ${label} when not (${handle.sql}).found`);
    target.take(row);
    if (end) frame.code(`exit ${label} when (${handle.sql}).fetched >= ${end}`);
  });
}

export function lowerFetch({ cursor, into, limit }: StatementOf<'fetch'>, environment: Environment): void {
  const { frame } = environment;
  const handle = handleOf(cursor, environment);
  const { sql, declared } = handle;
  const row = declared?.declaration.query
    ? knownRow(fetchedValues(sql, cursorColumns(declared)))
    : fetchedRow(sql, frame);
  const target = receiver(into, environment);
  if (into.bulk) {
    const most =
      limit &&
      `rowgate.not_null(rowgate.within_range(${asNumber(evaluate(limit, environment), limit.at)}, 1, ${2 ** 31 - 1}))`;
    fetchAll(handle, row, target, frame, most);
  } else {
    fetchNext(handle, frame);
    frame.when(`(${sql}).found`, () => target.take(row));
  }
  target.finish();
}
