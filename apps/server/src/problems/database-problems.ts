import { kind, type ProblemKinds } from './problem-kind.ts';

/** What both drivers turn their engine's errors into. */
export const DATABASE_PROBLEMS = {
  'bad-value': kind(
    400,
    'Bad value',
    'The database could not convert or store a value: wrong form, too long, missing.',
  ),
  'application-error': kind(
    400,
    'Refused by the handler',
    'The handler called `raise_application_error`; `detail` is its message.',
  ),
  'no-data': kind(404, 'No data', 'A media or item query found no row, or a block ended in `NO_DATA_FOUND`.'),
  'constraint-violated': kind(
    409,
    'Constraint violated',
    'The change breaks a unique, foreign key or check constraint.',
  ),
  'write-conflict': kind(409, 'Write conflict', 'The change lost a race or a deadlock and was undone. Send it again.'),
  'conflict-after-commit': kind(
    409,
    'Conflict after a commit',
    'The change lost a race or a deadlock when part of it was, or may have been, saved.',
  ),
  cancelled: kind(499, 'Cancelled', 'The caller hung up and the statement was stopped. Seen in logs and metrics only.'),
  'handler-failed': kind(500, 'Handler failed', 'The handler raised an error. The log has it under the request id.'),
  'media-shape': kind(500, 'Wrong media result', 'A media query must give one row of a content type and a body.'),
  'database-unavailable': kind(
    503,
    'Database unavailable',
    'The database cannot be reached. Try again after `Retry-After`.',
  ),
  'server-busy': kind(503, 'Server busy', 'Too many requests wait for a connection. Try again after `Retry-After`.'),
  'handler-timeout': kind(504, 'Handler timed out', 'The handler ran past its time limit and was stopped.'),
  UserDefinedResourceError: kind(
    555,
    'User Defined Resource Error',
    'The source of a handler with `compatibility: ords` raised an error. `reason` is the code that it would otherwise have.',
  ),
} as const satisfies ProblemKinds;
