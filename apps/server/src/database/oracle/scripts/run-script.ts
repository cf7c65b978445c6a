import { type Place, type ScriptStatement, splitScript, tokenize } from '@rowgate/syntax';
import oracledb, { type Result } from 'oracledb';
import { ScriptError } from '../../../problems/source-error.ts';
import type { Script, ScriptResult } from '../../database.ts';
import type { Lease } from '../connections/lease.ts';
import { engineError, errorText, isRejection } from '../oracle-errors.ts';
import { errorOffset, placeAt } from '../sources/error-place.ts';
import { allRows } from '../values/json-rows.ts';
import { closeAll, isResultSet } from '../values/lobs.ts';
import { outputBind } from '../values/parameters.ts';
import { compilationFault } from './compilation-errors.ts';

const CHANGES: Readonly<Record<string, string>> = {
  INSERT: 'inserted',
  UPDATE: 'updated',
  DELETE: 'deleted',
  MERGE: 'merged',
};

const NO_CONNECT = 'A script cannot sign in as another user. Write ALTER SESSION SET CURRENT_SCHEMA, or remove it.';

const OUTPUT_LINES = 100;

/** Refuses what is known not to run before any of it has: Oracle cannot take back DDL. */
export function scriptStatements({ name, text, dialect }: Script): ScriptStatement[] {
  if (dialect !== 'oracle') {
    throw new ScriptError(name, `The dialect is ${dialect}, and the database is Oracle. Write it in Oracle's SQL.`, 1);
  }
  const statements = splitScript(text.replace(/\r\n?/g, '\n'), dialect);
  const refused = statements.find(({ kind, connects }) => kind === 'unsupported' || connects);
  if (refused) throw new ScriptError(name, refused.reason ?? NO_CONNECT, refused.line, refused.column);
  return statements;
}

/** Runs a script's statements, and leaves the last commit to the caller. */
export async function runStatements(
  lease: Lease,
  script: string,
  statements: readonly ScriptStatement[],
  onResult?: (result: ScriptResult) => void,
): Promise<void> {
  lease.reusable = false;
  if (onResult) await lease.execute('begin sys.dbms_output.enable(null); end;');
  for (const statement of statements) {
    const { line, kind, text } = statement;
    if (kind === 'command') {
      onResult?.({ line, summary: `skipped: ${text.split(/\s/, 1)[0]?.toUpperCase()} is for SQL*Plus` });
      continue;
    }
    const result = await runStatement(lease, script, statement);
    if (!onResult) continue;
    const output = await takeOutput(lease);
    onResult({ line, ...result, ...(output.length > 0 && { output }) });
  }
}

/** A deferred constraint fails here, with no statement to blame. */
export async function commitScript(
  lease: Lease,
  script: string,
  statements: readonly ScriptStatement[],
): Promise<void> {
  await lease.commit().catch((error) => {
    if (!isRejection(error)) throw error;
    throw new ScriptError(script, errorText(error), statements.at(-1)?.line ?? 1, 1, { cause: engineError(error) });
  });
}

async function runStatement(
  lease: Lease,
  script: string,
  statement: ScriptStatement,
): Promise<Omit<ScriptResult, 'line'>> {
  const verb = tokenize(statement.text.slice(0, 20))[0]?.value ?? '';
  const sql = verb === 'WITH' ? statement.text.replace(/;$/, '') : statement.text;
  const failure = ({ line, column }: Place, reason: string, options?: ErrorOptions): ScriptError =>
    new ScriptError(
      script,
      reason,
      statement.line + line - 1,
      column + (line === 1 ? statement.column - 1 : 0),
      options,
    );
  try {
    const result = await lease.execute<unknown[]>(sql, {}, { resultSet: true, keepInStmtCache: false });
    const fault = result.warning?.code === 'NJS-700' && (await compilationFault(lease, sql));
    if (fault) throw failure(fault, fault.reason);
    return await outcome(lease, verb, result);
  } catch (error) {
    if (!isRejection(error)) throw error;
    throw failure(placeAt(sql, errorOffset(error, sql)), errorText(error), { cause: engineError(error) });
  }
}

async function outcome(lease: Lease, verb: string, result: Result<unknown[]>): Promise<Omit<ScriptResult, 'line'>> {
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
