import { type Place, tokenize } from '@rowgate/syntax';
import oracledb, { type BindParameter, type Result } from 'oracledb';
import type { ScriptError } from '../../../problems/source-error.ts';
import type { BindVariable } from '../../sqlplus/bind-variables.ts';
import { errorAt, type FileStatement } from '../../sqlplus/script.ts';
import type { Done, ScriptEngine } from '../../sqlplus/script-engine.ts';
import type { Lease } from '../connections/lease.ts';
import { engineError, errorText, isRejection } from '../oracle-errors.ts';
import { errorOffset, placeAt } from '../sources/error-place.ts';
import { allRows } from '../values/json-rows.ts';
import { closeAll, isResultSet } from '../values/lobs.ts';
import { CARRIAGES, inputBind, outputBind } from '../values/parameters.ts';
import { compilationFault } from './compilation-errors.ts';

const CHANGES: Readonly<Record<string, string>> = {
  INSERT: 'inserted',
  UPDATE: 'updated',
  DELETE: 'deleted',
  MERGE: 'merged',
};

export const NO_CONNECT =
  'A script cannot sign in as another user. Write ALTER SESSION SET CURRENT_SCHEMA, or remove it.';

const OUTPUT_LINES = 100;

/** Sends a script's statements to Oracle as they are. Oracle itself undoes one that fails. */
export class OracleEngine implements ScriptEngine {
  hasRun = false;
  readonly #lease: Lease;
  readonly #readsOutput: boolean;

  constructor(lease: Lease, readsOutput: boolean) {
    this.#lease = lease;
    this.#readsOutput = readsOutput;
  }

  async run(statement: FileStatement, binds: readonly BindVariable[]): Promise<Done> {
    if (statement.connects) throw errorAt(statement, NO_CONNECT);
    const done = await runStatement(this.#lease, statement, binds);
    this.hasRun = true;
    const output = this.#readsOutput ? await takeOutput(this.#lease) : [];
    return { ...done, ...(output.length > 0 && { output }) };
  }

  isRefusal({ reason }: ScriptError): boolean {
    return reason === NO_CONNECT;
  }
}

async function runStatement(lease: Lease, statement: FileStatement, binds: readonly BindVariable[]): Promise<Done> {
  const verb = tokenize(statement.text.slice(0, 20))[0]?.value ?? '';
  const sql = verb === 'WITH' ? statement.text.replace(/;$/, '') : statement.text;
  const failure = ({ line, column }: Place, reason: string, options?: ErrorOptions): ScriptError => {
    const place = { line: statement.line + line - 1, column: column + (line === 1 ? statement.column - 1 : 0) };
    return errorAt({ file: statement.file, ...place }, reason, options);
  };
  const isBlock = statement.kind === 'plsql' && verb !== 'WITH';
  const parameters = Object.fromEntries(binds.map((variable) => [variable.name, parameterFor(variable, isBlock)]));
  try {
    const result = await lease.execute<unknown[]>(sql, parameters, { resultSet: true, keepInStmtCache: false });
    const fault = result.warning?.code === 'NJS-700' && (await compilationFault(lease, sql));
    if (fault) throw failure(fault, fault.reason);
    if (isBlock) await takeValues(lease, binds, result.outBinds as unknown as Record<string, unknown>);
    return await outcome(lease, verb, result);
  } catch (error) {
    if (!isRejection(error)) throw error;
    throw failure(placeAt(sql, errorOffset(error, sql)), errorText(error), { cause: engineError(error) });
  }
}

function parameterFor({ type, value }: BindVariable, isBlock: boolean): BindParameter {
  const output = outputBind(CARRIAGES[type].dbType);
  if (type === 'resultset') return output;
  return isBlock ? { ...output, ...inputBind(type, value), dir: oracledb.BIND_INOUT } : inputBind(type, value);
}

async function takeValues(
  lease: Lease,
  binds: readonly BindVariable[],
  values: Record<string, unknown>,
): Promise<void> {
  for (const variable of binds) {
    const value = values[variable.name] ?? null;
    if (!isResultSet(value)) variable.value = value === null ? null : String(value);
    else variable.value = `[${(await allRows(lease, value).finally(() => closeAll([value]))).join(',')}]`;
  }
}

async function outcome(lease: Lease, verb: string, result: Result<unknown[]>): Promise<Done> {
  const cursors = [result.resultSet, ...(result.implicitResults ?? [])].filter(isResultSet);
  if (cursors.length === 0) {
    return { summary: CHANGES[verb] ? `${rowCount(result.rowsAffected ?? 0)} ${CHANGES[verb]}` : 'done' };
  }
  try {
    let rows: string[] = [];
    for (const cursor of cursors) rows = rows.concat(await allRows(lease, cursor));
    return { summary: `${rowCount(rows.length)} selected`, rows };
  } finally {
    await closeAll(cursors);
  }
}

function rowCount(count: number): string {
  return count === 1 ? '1 row' : `${count} rows`;
}

async function takeOutput(lease: Lease): Promise<string[]> {
  const output: string[] = [];
  for (let count = OUTPUT_LINES; count === OUTPUT_LINES; ) {
    const { outBinds } = await lease.execute<{ lines: (string | null)[]; line_count: number }>(
      'begin sys.dbms_output.get_lines(:lines, :line_count); end;',
      {
        // Oracle ends the lines with one more element, a null.
        lines: { ...outputBind(oracledb.DB_TYPE_VARCHAR), maxArraySize: OUTPUT_LINES + 1 },
        line_count: { dir: oracledb.BIND_INOUT, type: oracledb.DB_TYPE_NUMBER, val: OUTPUT_LINES },
      },
    );
    count = outBinds?.line_count ?? 0;
    output.push(...(outBinds?.lines ?? []).slice(0, count).map((line) => line ?? ''));
  }
  return output;
}
