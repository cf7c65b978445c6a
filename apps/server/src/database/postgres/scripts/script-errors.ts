import { DialectError, isRefusal as isDialectRefusal, type Place } from '@rowgate/syntax';
import pg from 'pg';
import { ScriptError, SourceError } from '../../../problems/source-error.ts';
import { errorAt, type FilePlace } from '../../sqlplus/script.ts';
import { explain } from '../errors.ts';

/** How translated code refuses what it cannot do. */
const ASSERT_FAILURE = 'P0004';

/** Any failure of the statement at `place`, as an error that names its file and line. */
export function placed(error: unknown, place: FilePlace, locate?: (position: number) => Place): ScriptError {
  if (error instanceof ScriptError) return error;
  if (error instanceof SourceError) {
    const { line, column } = error.line >= place.line ? error : place;
    const others = error.others.map((other) => placed(other, place));
    return Object.assign(errorAt({ ...place, line, column }, error.message, { cause: error }), { others });
  }
  const rejection = error instanceof pg.DatabaseError ? error : undefined;
  const { line, column } = (rejection?.position && locate?.(Number(rejection.position))) || place;
  return errorAt({ ...place, line, column }, rejection ? explain(rejection) : (error as Error).message, {
    cause: error,
  });
}

export function isRefusal(error: Error): boolean {
  if (error instanceof DialectError) return isDialectRefusal(error);
  if (error instanceof pg.DatabaseError) return error.code === ASSERT_FAILURE;
  const inner = [error.cause, ...(error instanceof SourceError ? error.others : [])];
  return inner.some((each) => each instanceof Error && isRefusal(each));
}
