import oracledb, { type BindParameter, type Result } from 'oracledb';
import { Problem } from '../../../problems/problem.ts';
import type { Bind, BlockResult, Call, Sink } from '../../database.ts';
import type { Lease } from '../connections/lease.ts';
import { engineError } from '../oracle-errors.ts';
import { blockText, lobName, outputName, UNOPENED } from '../sources/block-text.ts';
import { raisingLine } from '../sources/error-place.ts';
import { allRows } from '../values/json-rows.ts';
import { closeAll, isLob, isResultSet, wholeLob } from '../values/lobs.ts';
import { CARRIAGES, inputBind, inputName, LONGEST_VARCHAR, listBind, outputBind } from '../values/parameters.ts';
import { type PageOutputs, pageBinds, sendPage } from '../values/printed-page.ts';
import type { OracleStatement } from './oracle-statement.ts';

type Outputs = PageOutputs & Readonly<Record<string, unknown>>;

export async function runBlock(
  lease: Lease,
  statement: OracleStatement,
  call: Call,
  sink: Sink<Buffer>,
): Promise<BlockResult> {
  await statement.widenOutputs(lease);
  const { outBinds, implicitResults = [] } = await execute(lease, statement, call).catch((error) => {
    throw overflowProblem(statement, error) ?? error;
  });
  const returned = outBinds as Outputs;
  try {
    const outputs: [string, string | null][] = [];
    for (const [index, bind] of statement.binds.entries()) {
      const value = returned[lobName(index)] ?? returned[outputName(index)];
      if (bind.access !== 'in') outputs.push([bind.name, await outputText(lease, bind, value)]);
    }
    return { outputs: Object.fromEntries(outputs), ...(await sendPage(lease, returned, call, sink)) };
  } finally {
    await closeAll([...Object.values(returned), ...implicitResults]);
  }
}

/**
 * Whether an OUT string overflowed its VARCHAR2. The block is not run again with a CLOB there, since it may have done
 * what a rollback cannot undo. Release 23 calls every ORA-06502 a "value or conversion error", so only the end tells.
 */
function overflowProblem({ source, binds }: OracleStatement, error: unknown): Problem | undefined {
  const [message = ''] = engineError(error).message.split('\n');
  if (!/^ORA-06502: PL\/SQL: [^:]*(: character string buffer too small)?$/.test(message)) return undefined;
  const line = raisingLine(error);
  const narrow = source.references.find(
    ({ token, index }) => token.line === line && binds[index]?.type === 'string' && binds[index].access !== 'in',
  );
  if (!narrow) return undefined;
  const detail = `The OUT parameter ${narrow.bind.name} cannot hold more than ${LONGEST_VARCHAR} bytes. Declare it with type: clob.`;
  return new Problem('handler-failed', detail, { cause: engineError(error) });
}

function asClobs(binds: readonly Bind[], chosen: (bind: Bind, index: number) => boolean): Bind[] | undefined {
  if (!binds.some(chosen)) return undefined;
  return binds.map((bind, index) => (chosen(bind, index) ? { ...bind, type: 'clob' } : bind));
}

async function execute(lease: Lease, statement: OracleStatement, call: Call): Promise<Result<Outputs>> {
  const isLong = ({ type, list }: Bind, index: number): boolean =>
    type === 'string' && !list && Buffer.byteLength(call.values[index] ?? '') > LONGEST_VARCHAR;
  const binds = asClobs(statement.binds, isLong) ?? statement.binds;
  const sql = binds === statement.binds ? statement.translation : blockText(statement.source, binds).sql;
  const parameters = pageBinds(call.environment?.() ?? {});
  try {
    for (const [index, bind] of binds.entries()) {
      const { dbType, toText } = CARRIAGES[bind.type];
      const isClob = bind.type === 'clob';
      if (bind.access !== 'in')
        parameters[outputName(index)] = outputBind(toText || isClob ? oracledb.DB_TYPE_VARCHAR : dbType);
      if (bind.access !== 'in' && isClob) parameters[lobName(index)] = outputBind(dbType);
      if (bind.access !== 'out') parameters[inputName(index)] = await input(lease, bind, call.values[index] ?? null);
    }
    return await lease.execute<Outputs>(sql, parameters, { resultSet: true });
  } finally {
    await closeAll(Object.values(parameters).map(({ val }) => val));
  }
}

async function input(lease: Lease, { type, list }: Bind, value: Call['values'][number]): Promise<BindParameter> {
  if (list) return listBind(value);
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
