import oracledb, { type BindParameter, type Result } from 'oracledb';
import type { Bind, BlockResult, Call, Sink } from '../../database.ts';
import type { Lease } from '../connections/lease.ts';
import { RESET_PACKAGES } from '../connections/session-state.ts';
import { errorCode, errorText } from '../oracle-errors.ts';
import { blockText, outputName, UNOPENED } from '../sources/block-text.ts';
import { raisingLine } from '../sources/error-place.ts';
import { allRows } from '../values/json-rows.ts';
import { closeAll, isLob, isResultSet, wholeLob } from '../values/lobs.ts';
import { CARRIAGES, inputBind, inputName, LONGEST_VARCHAR, outputBind } from '../values/parameters.ts';
import { type PageOutputs, pageBinds, sendPage } from '../values/printed-page.ts';
import type { OracleStatement } from './oracle-statement.ts';

type Outputs = PageOutputs & Readonly<Record<string, unknown>>;

const START = 'rowgate_block';

export async function runBlock(
  lease: Lease,
  statement: OracleStatement,
  call: Call,
  sink: Sink<Buffer>,
): Promise<BlockResult> {
  const { outBinds, implicitResults = [] } = await executeWidening(lease, statement, call);
  const returned = outBinds as Outputs;
  try {
    const outputs: [string, string | null][] = [];
    for (const [index, bind] of statement.binds.entries()) {
      if (bind.access !== 'in') outputs.push([bind.name, await outputText(lease, bind, returned[outputName(index)])]);
    }
    return { outputs: Object.fromEntries(outputs), ...(await sendPage(lease, returned, call, sink)) };
  } finally {
    await closeAll([...Object.values(returned), ...implicitResults]);
  }
}

/**
 * An OUT string starts as a VARCHAR2, since a CLOB takes no number or date and cannot be compared in SQL. When the
 * handler overflows it, and all that it did can be undone, it runs again with a CLOB there.
 */
async function executeWidening(lease: Lease, statement: OracleStatement, call: Call): Promise<Result<Outputs>> {
  let { binds } = statement;
  let overflow: unknown;
  if (binds.some(isNarrowOutput)) await lease.execute(`savepoint ${START}`);
  for (;;) {
    try {
      const result = await execute(lease, statement, binds, call);
      if (overflow) statement.adopt(binds);
      return result;
    } catch (error) {
      const wider = widened(statement, binds, error);
      if (!wider || !(await lease.undoTo(START))) throw overflow && failsAsClob(error) ? overflow : error;
      await lease.execute(RESET_PACKAGES);
      overflow = error;
      binds = wider;
    }
  }
}

function isNarrowOutput({ type, access }: Bind): boolean {
  return type === 'string' && access !== 'in';
}

function failsAsClob(error: unknown): boolean {
  return ['ORA-06550', 'ORA-00932'].includes(errorCode(error) ?? '');
}

/** The binds with CLOBs for the OUT strings on the line that overflowed; undefined when that is not what happened. */
function widened(statement: OracleStatement, binds: readonly Bind[], error: unknown): Bind[] | undefined {
  if (errorCode(error) !== 'ORA-06502' || errorText(error).includes('conversion error')) return undefined;
  const line = raisingLine(error);
  const onLine = statement.source.references.filter(({ token }) => token.line === line).map(({ index }) => index);
  return asClobs(binds, (bind, index) => isNarrowOutput(bind) && onLine.includes(index));
}

function asClobs(binds: readonly Bind[], chosen: (bind: Bind, index: number) => boolean): Bind[] | undefined {
  if (!binds.some(chosen)) return undefined;
  return binds.map((bind, index) => (chosen(bind, index) ? { ...bind, type: 'clob' } : bind));
}

async function execute(
  lease: Lease,
  statement: OracleStatement,
  declared: readonly Bind[],
  call: Call,
): Promise<Result<Outputs>> {
  const isLong = ({ type }: Bind, index: number): boolean =>
    type === 'string' && Buffer.byteLength(call.values[index] ?? '') > LONGEST_VARCHAR;
  const binds = asClobs(declared, isLong) ?? declared;
  const sql = binds === statement.binds ? statement.translation : blockText(statement.source, binds).sql;
  const parameters = pageBinds(call.environment?.() ?? {});
  try {
    for (const [index, bind] of binds.entries()) {
      const { dbType, toText } = CARRIAGES[bind.type];
      if (bind.access !== 'in') parameters[outputName(index)] = outputBind(toText ? oracledb.DB_TYPE_VARCHAR : dbType);
      if (bind.access !== 'out') parameters[inputName(index)] = await input(lease, bind, call.values[index] ?? null);
    }
    return await lease.execute<Outputs>(sql, parameters, { resultSet: true });
  } finally {
    await closeAll(Object.values(parameters).map(({ val }) => val));
  }
}

async function input(lease: Lease, { type }: Bind, value: Call['values'][number]): Promise<BindParameter> {
  if (type !== 'blob' || value?.length !== 0) return inputBind(type, value);
  // oracledb would bind an empty body as NULL.
  const empty = await lease.call((connection) => connection.createLob(oracledb.DB_TYPE_BLOB));
  return { type: oracledb.DB_TYPE_BLOB, val: empty };
}

async function outputText(lease: Lease, { type }: Bind, value: unknown): Promise<string | null> {
  if (typeof value === 'string') return CARRIAGES[type].fromText?.(value) ?? value;
  if (isLob(value)) return (await wholeLob(lease, value)).toString() || null;
  if (isResultSet(value) && value.metaData[0]?.name !== UNOPENED) return `[${await allRows(lease, value)}]`;
  return null;
}
