export interface ClientOptions {
  /**
   * An API key, access token or JWT, sent as `Authorization: Bearer` to the entry point's origin alone. A function is
   * asked before every attempt, so it can renew the token.
   */
  readonly token?: string | (() => string | Promise<string>);
  /**
   * Headers for every request to the entry point's origin, and no other. A browser hides where a redirect leads, so
   * there any header but `Authorization` makes redirects fail with a `LinkError`.
   */
  readonly headers?: Readonly<Record<string, string>>;
  /** In a browser, send cookies to an entry point on another origin than the page's. Redirects then fail, too. */
  readonly cookies?: boolean;
  /**
   * How many milliseconds may pass with nothing sent or received: 30,000 by default, or `Infinity`. A slow transfer
   * that keeps moving never times out; for a deadline, pass `signal: AbortSignal.timeout(ms)`.
   */
  readonly timeout?: number;
  /** How often a request is sent again where that is safe. 2 by default. */
  readonly retries?: number;
  /** The longest `Retry-After` to wait for, in milliseconds: 30,000 by default. A longer one is thrown at once. */
  readonly maxRetryAfter?: number;
  /** The bytes of answers kept for revalidation: 8 MiB by default, and 0 for none. */
  readonly cacheSize?: number;
  /** The largest answer, in bytes after decompression: 256 MiB by default. Answers are held in memory. */
  readonly maxAnswerSize?: number;
}

export interface Progress {
  readonly loaded: number;
  /** Undefined while the size is unknown. The last report always has it. */
  readonly total: number | undefined;
}

export interface RequestOptions {
  /** Stops the request and any wait for a retry. The call rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Replaces the client's `timeout`. */
  readonly timeout?: number;
  /** The `Accept` header. Without it, a resource answers in its own format, and HTML leads to its JSON alternate. */
  readonly accept?: string;
  /** Those that carry credentials, or that the client's `headers` name, go to the entry point's origin alone. */
  readonly headers?: Readonly<Record<string, string>>;
  /** Reports the bytes that a read has received, or a write has sent. A retry starts again from 0. */
  readonly onProgress?: (progress: Progress) => void;
}

export interface WriteOptions extends RequestOptions {
  /** The body's `Content-Type`. By default a Blob's own, and `application/octet-stream` for bytes and streams. */
  readonly type?: string;
  /** The length of a stream, which gives progress its `total`. */
  readonly size?: number;
  /** The entity tag that the resource must still have, in place of the one last read. `false` sends none. */
  readonly ifMatch?: string | false;
}

export interface ModifyOptions extends Omit<WriteOptions, 'ifMatch'> {
  /** `PUT` by default. */
  readonly method?: 'PUT' | 'PATCH' | 'DELETE';
  /** How often to read and write before the `ConflictError` is thrown. 8 by default. */
  readonly attempts?: number;
}

/** Content that is sent as it is. A Node stream is an async iterable. */
export type Content = Blob | ArrayBuffer | ArrayBufferView | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

/** What a write sends. A string is text, and any other object is JSON, with every digit of a `bigint`. */
export type Body = Content | FormData | URLSearchParams | string | object;

/** Values for the parameters of a URI template. */
export type UriValues = Readonly<Record<string, UriValue | readonly UriValue[] | Readonly<Record<string, UriValue>>>>;

type UriValue = string | number | bigint | boolean | null | undefined;

const DEFAULT_LIMITS = {
  timeout: 30_000,
  retries: 2,
  maxRetryAfter: 30_000,
  cacheSize: 8 * 2 ** 20,
  maxAnswerSize: 256 * 2 ** 20,
};

export type Limits = Readonly<typeof DEFAULT_LIMITS>;

export function limitsOf(options: ClientOptions): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const name of Object.keys(limits) as (keyof Limits)[]) {
    limits[name] = atLeast(name === 'timeout' ? 1 : 0, name, options[name] ?? limits[name]);
  }
  return limits;
}

export function atLeast(least: number, name: string, value: number): number {
  if (typeof value === 'number' && value >= least) return value;
  throw new RangeError(`The option ${name} must be a number from ${least}, and is ${String(value)}.`);
}
