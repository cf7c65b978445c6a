import { BadUriError } from '@rowgate/core';
import { Problem, type ProblemCode } from './problem.ts';
import { SourceError } from './source-error.ts';

/** Fastify's own refusals, by status. Their messages hold nothing of ours. */
const BY_STATUS: Readonly<Record<number, ProblemCode>> = {
  400: 'bad-request',
  404: 'not-found',
  413: 'body-too-large',
  414: 'uri-too-long',
  415: 'unsupported-media-type',
};

/** What a caller may be told of any error. */
export function toProblem(error: unknown): Problem {
  if (error instanceof Problem) return error;
  if (error instanceof BadUriError) return new Problem('bad-uri', error.message);
  if (error instanceof SourceError) {
    return new Problem('handler-failed', "The database rejects the handler's source.", { cause: error });
  }
  const { code, statusCode = 500, message } = (error ?? {}) as { code?: string; statusCode?: number; message: string };
  if (code === 'FST_ERR_BAD_URL') return new Problem('bad-uri', 'The path has a percent-escape that is not UTF-8.');
  const known = code?.startsWith?.('FST_') ? BY_STATUS[statusCode] : undefined;
  if (known) return new Problem(known, message);
  return new Problem('internal-error', 'Rowgate failed. The log has the cause under this request id.', {
    cause: error,
  });
}
