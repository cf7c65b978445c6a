import { Problem } from '../problems/problem.ts';

/** What callers are told, whichever engine failed. An engine's own message may quote SQL or data, so it is only the cause. */
const DETAILS = {
  'bad-value': 'A value has the wrong form, is too long or too large, or is missing.',
  'no-data': 'The handler found no data.',
  'constraint-violated': 'The change breaks a constraint.',
  'write-conflict': 'The change conflicted with another and was undone. Send it again.',
  cancelled: 'The caller hung up.',
  'handler-failed': 'The handler failed. The log has the cause under the request id.',
  'database-unavailable': 'The database cannot be reached. Try again shortly.',
  'server-busy': 'Too many requests are waiting for the database. Try again shortly.',
  'handler-timeout': 'The handler ran past its time limit and was stopped.',
} as const;

export type FailureCode = keyof typeof DETAILS;

export function failure(code: FailureCode, cause?: unknown): Problem {
  return new Problem(code, DETAILS[code], { cause });
}

export function wrongMediaShape(found: string): Problem {
  const rule = 'A media query must give one row with a content type and a body, or with one XML column';
  return new Problem('media-shape', `${rule}; this one gives ${found}.`);
}
