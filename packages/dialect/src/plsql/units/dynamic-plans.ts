import type { BindReference, Change, Query } from '@rowgate/syntax';
import {
  atChange,
  atParenthesizedQuery,
  Consequence,
  DialectError,
  fail,
  faultsOf,
  findNodes,
  findReferences,
  gatheringWarnings,
  isRefusal,
  type Place,
  parseChange,
  parseQuery,
  START,
  TokenCursor,
  tokenize,
} from '@rowgate/syntax';
import { atBlock, type Block, parseBlock } from '@rowgate/syntax/plsql';
import type { Catalog } from '../../catalog/catalog.ts';
import { noteHazard } from '../../catalog/uses.ts';
import { emitChange } from '../../sql/changes/change.ts';
import type { OracleType } from '../../types/oracle-type.ts';
import { type Lowered, translatePlsql } from '../phases.ts';
import { constantsIn, mayReach } from '../scopes/stored.ts';
import { Declarations, detached, type Environment, type Variable } from '../scopes/symbols.ts';
import { attempt } from '../statements/blocks.ts';
import { cellsOf, describe, rowsOf } from '../statements/cursor-queries.ts';
import { closeCursors, lowerBody } from '../statements/routines.ts';
import { returnedRows } from '../statements/sql-statements.ts';
import { Frame } from '../steps/frame.ts';
import type { PrintedFunction } from '../steps/print-function.ts';
import { sqlContext } from '../values/evaluate.ts';
import { fit } from '../values/fit.ts';
import { variableType } from '../values/plsql-types.ts';
import { reachFrom } from './compile-unit.ts';
import { installable } from './translate-block.ts';

/** What the caller of a dynamic statement knows before it knows the text. */
export interface DynamicRequest {
  /** Of the USING arguments. */
  readonly types: readonly OracleType[];
  /** The text must be a query. */
  readonly opens: boolean;
  /** Whose names it uses. A supplied package uses its caller's. */
  readonly schema?: string | undefined;
  /** A word that no other request has, from the driver. */
  readonly unique?: string;
}

/** What support/dynamic-sql.sql carries out. */
export interface Plan {
  readonly kind: 'query' | 'change' | 'block' | 'definition' | 'error' | 'refusal';
  readonly [detail: string]: unknown;
}

/**
 * Plans a query or a change whose text is in the source, so that it needs no driver and a refusal comes on load. Other
 * faults are left for run time, when the schema may differ and the code may be expecting them.
 */
export function planKnownText(source: string, request: DynamicRequest, catalog: Catalog, at: Place): Plan | undefined {
  try {
    const cursor = new TokenCursor(source);
    if (atBlock(cursor) && !request.opens) return void followBlock(source, request, catalog, at);
    return planSql(cursor, request, catalog);
  } catch (error) {
    if (!(error instanceof DialectError)) throw error;
    return isUntranslatable(error) ? fail(`In this string: ${error.message}`, at) : undefined;
  }
}

/**
 * A block is translated when it runs, and here only to learn what it uses. Code puts a block in a string so that it
 * compiles where the block would not, so a refusal in it costs nothing until it is run.
 */
function followBlock(source: string, request: DynamicRequest, catalog: Catalog, at: Place): void {
  try {
    gatheringWarnings(() => planBlock(source, request, catalog));
  } catch (error) {
    if (!(error instanceof DialectError)) throw error;
    const refusal = faultsOf(error).find(isUntranslatable);
    if (refusal) noteHazard(`In this string: ${refusal.message}`, at);
  }
}

/** Not an error that Oracle would raise too, and so not one that the code may handle. */
export function isUntranslatable(error: DialectError): boolean {
  return faultsOf(error).some((fault) => isRefusal(fault) || (fault instanceof Consequence && fault.root));
}

/** The same for text that may be only the start of what runs, so that no fault in it means anything. */
export function planLikelyText(source: string, request: DynamicRequest, catalog: Catalog): Plan | undefined {
  try {
    return planSql(new TokenCursor(source), request, catalog);
  } catch (error) {
    if (error instanceof DialectError) return undefined;
    throw error;
  }
}

export function requireCount(binds: number, { types }: DynamicRequest): void {
  if (binds > types.length)
    fail(`The statement has ${binds} binds, and USING gives ${types.length} (ORA-01008).`, START);
  if (binds < types.length)
    fail(`USING gives ${types.length} values, and the statement has ${binds} binds (ORA-01006).`, START);
}

/** In SQL the arguments go to the binds by position, whatever their names. */
function bindInOrder(
  statement: Query | Change,
  { types }: DynamicRequest,
  catalog: Catalog,
): { environment: Environment; binds: number } {
  const found = new Set(findNodes(statement, ({ kind }) => kind === 'bind', { subqueries: true }) as BindReference[]);
  const binds = [...found].sort((a, b) => a.at.line - b.at.line || a.at.column - b.at.column);
  const scope = new Declarations(catalog);
  for (const [index, bind] of binds.entries()) {
    const type = types[index];
    Object.assign(bind, { name: String(index) });
    if (!type) continue;
    const literal = { sql: `$1[${index + 1}]::${variableType(type)}`, type };
    scope.meanings.set(`:${index}`, { kind: 'variable', name: bind.name, sql: '', type, readOnly: true, literal });
  }
  return { environment: detached(scope), binds: binds.length };
}

export function planSql(cursor: TokenCursor, request: DynamicRequest, catalog: Catalog): Plan | undefined {
  if (!atParenthesizedQuery(cursor)) {
    if (request.opens) fail('OPEN ... FOR needs a query (ORA-01002).', START);
    return atChange(cursor) ? planChange(cursor, request, catalog) : undefined;
  }
  const query = parseQuery(cursor);
  cursor.expectEnd();
  const { environment, binds } = bindInOrder(query, request, catalog);
  requireCount(binds, request);
  const { cells, columns } = rowsOf(query, environment);
  return { kind: 'query', sql: cells, ...describe(columns) };
}

/** What RETURNING gives goes to the last USING arguments, or else to the caller's own RETURNING clause. */
function planChange(cursor: TokenCursor, request: DynamicRequest, catalog: Catalog): Plan {
  const change = parseChange(cursor);
  cursor.expectEnd();
  const { environment, binds } = bindInOrder(change, request, catalog);
  const inputs = binds - ('returning' in change ? (change.returning?.into.targets.length ?? 0) : 0);
  const toArguments = request.types.length > inputs;
  requireCount(toArguments ? binds : inputs, request);
  const { sql, returning, selectsCount } = emitChange(change, sqlContext(environment));
  const plan = { kind: 'change', statement: change.kind, sql, ...(selectsCount && { counts: true }) } as const;
  if (returning.length === 0) return plan;
  const values = returning.map((type, index) =>
    fit({ sql: `c${index + 1}`, type }, request.types[inputs + index] ?? type, START),
  );
  const rows = returnedRows(sql, returning, `coalesce(array_agg(${cellsOf(values)}::text), '{}')`);
  const columns = values.map(({ type }) => ({ name: '', type }));
  return { ...plan, sql: rows, ...describe(columns), ...(toArguments && { outputs: inputs + 1 }) };
}

export function planBlock(source: string, request: DynamicRequest, catalog: Catalog): Plan {
  return translatePlsql({
    catalog,
    parse: () => parseBlock(source, START, constantsIn(catalog)),
    resolve: () => declareArguments(source, request, catalog),
    lower: (block, bound) => lowerDynamicBlock(block, source, request, bound),
  });
}

interface Bound extends Environment {
  /** The array of the USING arguments. */
  readonly args: string;
  readonly variables: readonly Variable[];
}

/** In a block, each name is one bind, however often it appears. */
function declareArguments(source: string, request: DynamicRequest, catalog: Catalog): Bound {
  const names = [...new Set(findReferences(source, 'oracle').map(({ name }) => `:${name.toUpperCase()}`))];
  requireCount(names.length, request);
  const frame = new Frame();
  const scope = new Declarations(catalog);
  const args = frame.parameter('using', { kind: 'other', postgres: 'text[]' }, 'in out').sql;
  const variables = request.types.map((type, index) => {
    const variable = frame.declare('bind', type);
    scope.meanings.set(names[index] ?? '', variable);
    frame.safely(`${variable.sql} := ${args}[${index + 1}]`);
    return variable;
  });
  return { frame, scope, args, variables };
}

function lowerDynamicBlock(
  block: Block,
  source: string,
  request: DynamicRequest,
  { frame, scope, args, variables }: Bound,
): Lowered<Plan> {
  const { catalog } = scope;
  const caught = attempt(frame, () => lowerBody(block, { scope: new Declarations(scope, block.labels), frame }));
  closeCursors(frame);
  frame.safely(`${args} := ${cellsOf(variables)}::text[]; _error := ${caught}`);
  // An autonomous transaction calls the block on another connection, which must be able to see it.
  const isShared = mayReach(reachFrom(frame), 'moves', catalog);
  // Text with values written into it is seldom seen twice, and its functions would pile up.
  const isPassing = !isShared && tokenize(source, 'oracle').some(({ kind }) => kind === 'string' || kind === 'number');
  if (isPassing) frame.safely(`null /* ${request.unique} */`);
  const finish = (printed: readonly PrintedFunction[]): Plan => {
    const { routine, install, functions } = installable(printed, catalog);
    return {
      kind: 'block',
      routine,
      install,
      isShared,
      ...(isPassing && { remove: `drop function ${functions.join(', ')}` }),
    };
  };
  return { program: [{ frame }], finish };
}
