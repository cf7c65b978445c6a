import { ACCESS_PROBLEMS } from './access-problems.ts';
import { DATABASE_PROBLEMS } from './database-problems.ts';
import { REQUEST_PROBLEMS } from './request-problems.ts';

/** Every error that a caller can get. docs/errors.md is generated from it. */
export const PROBLEMS = { ...REQUEST_PROBLEMS, ...DATABASE_PROBLEMS, ...ACCESS_PROBLEMS };

export type ProblemCode = keyof typeof PROBLEMS;

type ProblemHeaders = Readonly<Record<string, string | string[]>>;

export interface ProblemOptions {
  /** The full error, for the log and the admin's try-it. Callers never see it. */
  readonly cause?: unknown;
  /** Response headers, named in lower case. */
  readonly headers?: ProblemHeaders;
  /** Further members of the problem document. */
  readonly members?: Readonly<Record<string, unknown>>;
}

/** A refusal that becomes an RFC 9457 answer. Its message is the `detail`, so it must be safe for any caller to read. */
export class Problem extends Error {
  override readonly name: string = 'Problem';
  readonly code: ProblemCode;
  readonly status: number;
  readonly headers: ProblemHeaders;
  readonly members: Readonly<Record<string, unknown>>;

  constructor(code: ProblemCode, detail: string, options: ProblemOptions = {}) {
    super(detail, options.cause === undefined ? undefined : { cause: options.cause });
    this.code = code;
    this.status = PROBLEMS[code].status;
    this.members = options.members ?? {};
    this.headers = { ...(this.status === 503 && !this.members.saved && { 'retry-after': '1' }), ...options.headers };
  }

  document(requestId: string): Record<string, unknown> {
    const { code, status, message: detail } = this;
    return {
      type: `urn:rowgate:problem:${code}`,
      title: PROBLEMS[code].title,
      status,
      code,
      detail,
      requestId,
      ...this.members,
    };
  }
}
