import { Problem, type ProblemCode } from './problem.ts';

/** Whether a request's changes were committed: none, all, those before a COMMIT of its own, or nobody can tell. */
export type Saved = boolean | 'partly' | 'unknown';

const NOTES: Readonly<Record<`${Exclude<Saved, false>}`, string>> = {
  true: 'The change was saved.',
  partly: 'What the handler had committed by then was saved.',
  unknown: 'Check whether anything was saved before repeating the request.',
};

/** These invite the caller to repeat the request, and programs act on their codes alone. */
const INVITING: Readonly<Partial<Record<ProblemCode, readonly [ProblemCode, string]>>> = {
  'write-conflict': ['conflict-after-commit', 'The change conflicted with another.'],
  'server-busy': ['handler-failed', 'The server was too busy to finish.'],
  'database-unavailable': ['handler-failed', 'The database was lost.'],
};

/** Their detail is the handler's own message, which callers show or compare. */
const SPOKEN_BY_HANDLER: readonly ProblemCode[] = ['application-error', 'UserDefinedResourceError'];

/** The problem as its caller is to get it, saying what was saved. */
export function withSaved(problem: Problem, saved: Saved): Problem {
  const { cause, code, message } = problem;
  const members = { ...problem.members, saved };
  if (!saved) return new Problem(code, message, { cause, members, headers: problem.headers });
  const { 'retry-after': _wait, ...headers } = problem.headers;
  const [safeCode, reason] = INVITING[code] ?? [code, message];
  const isOutage = code === 'database-unavailable' && saved === 'unknown';
  const detail = SPOKEN_BY_HANDLER.includes(code) ? reason : `${reason} ${NOTES[`${saved}`]}`;
  return new Problem(isOutage ? code : safeCode, detail, { cause, members, headers });
}
