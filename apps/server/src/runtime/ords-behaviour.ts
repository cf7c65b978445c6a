import type { CompiledHandler } from '../handlers/compiled-template.ts';
import { type Answer, type RuntimeRequest, urlOf } from '../handlers/exchange.ts';
import { Problem, type ProblemCode } from '../problems/problem.ts';
import type { RuntimeParts } from './runtime.ts';

const RAISED_BY_SOURCE: ReadonlySet<ProblemCode> = new Set([
  'application-error',
  'bad-value',
  'constraint-violated',
  'handler-failed',
]);

/**
 * ORDS answers every error of a handler's source with 555, and its callers read the number and the message of
 * `raise_application_error` from `cause`. Any other error's text may quote SQL or data, and stays in the log.
 */
export function asOrdsError(error: unknown, { statement }: CompiledHandler): unknown {
  if (!(error instanceof Problem)) return error;
  const { code, message, cause, headers } = error;
  if (!RAISED_BY_SOURCE.has(code) && !(code === 'no-data' && statement.spec.kind === 'block')) return error;
  const number = /ORA-\d{5}/.exec(cause instanceof Error ? cause.message : '')?.[0];
  const members = { reason: code, message, cause: number ? `${number}: ${message}` : message };
  return new Problem('UserDefinedResourceError', message, { cause: cause ?? error, headers, members });
}

/** Sends a caller who left out the final slash of an ORDS pattern on to the right URL. */
export function slashRedirect(request: RuntimeRequest, match: RuntimeParts['match']): Answer | undefined {
  const path = `${request.path}/`;
  if (request.path.endsWith('/') || !match(path, request.query)?.value.template?.definition.compatibility)
    return undefined;
  const reads = request.method === 'GET' || request.method === 'HEAD';
  return { status: reads ? 301 : 308, headers: { location: urlOf({ ...request, path }) } };
}
