import pg from 'pg';
import { Problem } from '../../problems/problem.ts';
import { SourceError } from '../../problems/source-error.ts';
import { badValueProblem } from '../bad-values.ts';
import { type FailureCode, failure } from '../failures.ts';
import type { Translation } from './translator.ts';
import { ConnectionLost } from './wire/connection.ts';

/** By SQLSTATE, or by its class. */
const BY_STATE: Readonly<Record<string, FailureCode>> = {
  '22': 'bad-value',
  '23': 'constraint-violated',
  '40001': 'write-conflict',
  '40P01': 'write-conflict',
  '55P03': 'write-conflict',
  '57014': 'handler-timeout',
  P0002: 'no-data',
};

/** The translated dialect raises Oracle's errors under this SQLSTATE, with the number in the message. */
const ORACLE_STATE = 'RGORA';
const RAISE_EXCEPTION = 'P0001';
const READ_ONLY = '25006';

const BY_ORACLE_NUMBER: readonly (readonly [FailureCode, RegExp])[] = [
  ['no-data', /^01403$/],
  ['constraint-violated', /^(00001|0229[012])$/],
  ['write-conflict', /^(00054|00060|08177|30006)$/],
];

/** Turns what a call threw into what its caller may see. An error of the caller's own, such as a sink's, is kept. */
export function toProblem(error: unknown): unknown {
  if (error instanceof ConnectionLost) return failure('database-unavailable', error);
  if (error instanceof SourceError) return failure('handler-failed', error);
  if (!(error instanceof pg.DatabaseError)) return error;
  const { code = '', message } = error;
  if (code === ORACLE_STATE) return fromOracleError(error);
  if (code === RAISE_EXCEPTION) return new Problem('application-error', message, { cause: error });
  if (code === READ_ONLY) {
    const detail =
      'The handler tried to write where it may only read. Only a plsql handler can write, and not on a replica.';
    return new Problem('handler-failed', detail, { cause: error });
  }
  const badValue = badValueProblem(code, error, error.column);
  if (badValue) return badValue;
  const problem = failure(BY_STATE[code] ?? BY_STATE[code.slice(0, 2)] ?? 'handler-failed', error);
  return code.startsWith('23') ? naming(problem, error) : problem;
}

function fromOracleError(error: pg.DatabaseError): Problem {
  const [, number = '', text = ''] = /^ORA-(\d{5}): ?(.*)$/s.exec(error.message) ?? [];
  if (number.startsWith('20')) return new Problem('application-error', text, { cause: error });
  const badValue = badValueProblem(`ORA-${number}`, error);
  if (badValue) return badValue;
  return failure(BY_ORACLE_NUMBER.find(([, numbers]) => numbers.test(number))?.[0] ?? 'handler-failed', error);
}

/** The name of the rule that was broken tells a caller what to change, and quotes no data. */
function naming(problem: Problem, cause: pg.DatabaseError): Problem {
  const name = cause.constraint ? `Constraint: ${cause.constraint}.` : cause.column && `Column: ${cause.column}.`;
  return name ? new Problem(problem.code, `${problem.message} ${name}`, { cause }) : problem;
}

/** Whether the transaction lost to another and may well succeed if it is run again. */
export function lostRace(error: unknown): boolean {
  const cause = error instanceof Problem ? error.cause : error;
  return cause instanceof pg.DatabaseError && (cause.code === '40001' || cause.code === '40P01');
}

/** Whether a procedure tried to commit or roll back where it cannot. */
export function endedTransaction(error: unknown): boolean {
  return error instanceof pg.DatabaseError && error.code === '2D000';
}

/** Whether a statement may have failed only because what was prepared for it is older than the schema. */
export function mayBeStale(error: unknown): boolean {
  return error instanceof pg.DatabaseError && /^(42|0A000|26000|3F000)/.test(error.code ?? '');
}

/** For the author of a source, who may see everything. */
export function toSourceError(error: unknown, translation?: Translation): unknown {
  if (!(error instanceof pg.DatabaseError)) return error;
  const place = error.position ? translation?.locate?.(Number(error.position)) : undefined;
  return new SourceError(explain(error), place?.line, place?.column, { cause: error });
}

export function explain({ message, detail, hint }: pg.DatabaseError): string {
  return [...new Set([message, detail, hint])].filter(Boolean).join('. ').replace(/\.\. /g, '. ');
}
