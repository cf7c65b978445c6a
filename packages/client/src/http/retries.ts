import ky, { type RetryOptions } from 'ky';
import { NetworkError } from '../errors/client-error.ts';
import { HttpError } from '../errors/http-error.ts';
import type { Limits } from '../options.ts';
import type { Message } from './delivery.ts';

const PASSING_STATUSES = [408, 429, 502, 503, 504];
/** With these, Rowgate says that the request changed nothing. */
const NOTHING_DONE_CODES = ['server-busy', 'write-conflict'];
const FIRST_BACKOFF = 300;
const LONGEST_BACKOFF = 10_000;

/**
 * Lets ky repeat and pace the attempts at a call. The body and the answer go past it: ky would hold a copy of all that
 * a stream gives, and would not try again when an answer breaks off after its headers.
 */
export async function withRetries<T>(
  message: Message,
  limits: Limits,
  signal: AbortSignal,
  attempt: () => Promise<T>,
): Promise<T> {
  let result: T | undefined;
  const fetch = async (): Promise<Response> => {
    result = await attempt();
    return new Response();
  };
  await ky(message.url, { method: message.method, signal, timeout: false, retry: retryPolicy(message, limits), fetch });
  return result as T;
}

function retryPolicy({ method, payload }: Message, limits: Limits): RetryOptions {
  let asked: number | undefined;
  return {
    limit: !payload || payload.content instanceof Blob ? limits.retries : 0,
    methods: [method],
    shouldRetry: ({ error }) => {
      asked = error instanceof HttpError ? error.retryAfter : undefined;
      return (asked ?? 0) <= limits.maxRetryAfter && isSafeToRepeat(method, error);
    },
    delay: (retry) => asked ?? Math.min(FIRST_BACKOFF * 2 ** (retry - 1), LONGEST_BACKOFF) * (0.5 + Math.random() / 2),
  };
}

/**
 * A write is repeated only when the server says that it was not made. Being idempotent is not enough: a PUT whose
 * answer was lost would meet its own change as a conflict, and `modify` would then apply the change twice.
 */
function isSafeToRepeat(method: string, error: unknown): boolean {
  if (error instanceof NetworkError) return method === 'GET';
  if (!(error instanceof HttpError) || (error.problem?.saved && method !== 'GET')) return false;
  if (method === 'GET' && PASSING_STATUSES.includes(error.status)) return true;
  // After a 303 the write is done, and it was the GET that failed.
  if (error.method !== method) return false;
  return error.status === 429 || NOTHING_DONE_CODES.includes(error.code ?? '');
}
