import { ClientError } from './client-error.ts';

/** An RFC 9457 problem document. Members of the server's own, such as `parameter`, are kept. */
export interface Problem {
  readonly type?: string;
  readonly title?: string;
  readonly detail?: string;
  readonly code?: string;
  readonly requestId?: string;
  /** Whether the request changed anything. */
  readonly saved?: boolean | 'partly' | 'unknown';
  readonly [member: string]: unknown;
}

export interface Refusal {
  readonly method: string;
  readonly url: string;
  readonly status: number;
  readonly headers: Headers;
  readonly problem?: Problem;
  readonly retryAfter?: number;
}

/**
 * The server answered with an error. The usual statuses have subclasses.
 *
 * @example
 * ```ts
 * try {
 *   await pets.post({ name });
 * } catch (error) {
 *   if (!(error instanceof HttpError && error.code === 'constraint-violated')) throw error;
 *   console.log(error.problem?.detail);
 * }
 * ```
 */
export class HttpError extends ClientError {
  override readonly name: string = 'HttpError';
  readonly method: string;
  readonly url: string;
  readonly status: number;
  readonly headers: Headers;
  /** Undefined when the body is no problem document, as a proxy's error page is not. */
  readonly problem: Problem | undefined;
  /** The problem's stable code, such as `bad-parameter`. */
  readonly code: string | undefined;
  /** What `Retry-After` asks for, in milliseconds. */
  readonly retryAfter: number | undefined;

  constructor({ method, url, status, headers, problem, retryAfter }: Refusal) {
    const reason = problem?.detail ?? problem?.title;
    super(`${method} ${url} failed with ${status}${reason ? `: ${reason}` : '.'}`);
    this.method = method;
    this.url = url;
    this.status = status;
    this.headers = headers;
    this.problem = problem;
    this.code = problem?.code;
    this.retryAfter = retryAfter;
  }
}

/** 400, 413, 414, 415, 422 or 431: the request has to change. `problem.detail` says how. */
export class BadRequestError extends HttpError {
  override readonly name: string = 'BadRequestError';
}

/** 401 or 403. */
export class AccessError extends HttpError {
  override readonly name: string = 'AccessError';
}

/** 404 or 410. */
export class NotFoundError extends HttpError {
  override readonly name: string = 'NotFoundError';
}

/** 412: the resource has changed since it was read, and nothing was written. `Resource.modify` tries again for you. */
export class ConflictError extends HttpError {
  override readonly name: string = 'ConflictError';
}

/** 429 or 503, after any retries. `retryAfter` says when to come back. */
export class UnavailableError extends HttpError {
  override readonly name: string = 'UnavailableError';
}

/** The write was saved, and only its answer, or the resource that it forwards to, failed. Do not send it again. */
export class ForwardError extends HttpError {
  override readonly name: string = 'ForwardError';
}

const STATUSES: readonly (readonly [typeof HttpError, readonly number[]])[] = [
  [BadRequestError, [400, 413, 414, 415, 422, 431]],
  [AccessError, [401, 403]],
  [NotFoundError, [404, 410]],
  [ConflictError, [412]],
  [UnavailableError, [429, 503]],
];

export function httpError(refusal: Refusal): HttpError {
  if (refusal.problem?.saved === true) return new ForwardError(refusal);
  const [Kind = HttpError] = STATUSES.find(([, statuses]) => statuses.includes(refusal.status)) ?? [];
  return new Kind(refusal);
}
