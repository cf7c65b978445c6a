import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { benchPath } from './locations.ts';

export interface Request {
  /** Relative to the server's URL. `#` stands for a key. */
  readonly path: string;
  /** JSON to POST. */
  readonly body?: string;
}

export interface Load {
  /** Sent in turn. */
  readonly requests: readonly Request[];
  /** Keys are drawn from 1 to this. */
  readonly keys: number;
  /** 32 unless given. */
  readonly connections?: number | undefined;
  readonly headers?: Readonly<Record<string, string>>;
}

export interface LoadResult {
  readonly requests: number;
  readonly perSecond: number;
  readonly p99Ms: number;
}

const CONNECTIONS = 32;

/** Loads a server with wrk. A single failed request fails the benchmark. */
export async function applyLoad(url: string, load: Load, seconds: number): Promise<LoadResult> {
  const { requests, keys, headers, connections = CONNECTIONS } = load;
  const base = new URL(url).pathname;
  const { stdout } = await promisify(execFile)('wrk', [
    ...['-t1', `-c${connections}`, `-d${seconds}s`, '--timeout', '30s', '-s', benchPath('requests.lua')],
    ...Object.entries(headers ?? {}).flatMap(([name, value]) => ['-H', `${name}: ${value}`]),
    ...[url, '--', String(keys), ...requests.flatMap(({ path, body = '' }) => [base + path, body])],
  ]);
  const result = JSON.parse(stdout.slice(stdout.indexOf('{')));
  if (result.errors > 0) throw new Error(`${result.errors} of ${result.requests} requests to ${url} failed.`);
  return {
    requests: result.requests,
    perSecond: result.requests / (result.microseconds / 1e6),
    p99Ms: result.p99 / 1000,
  };
}

/** Sends one of a load's requests, as wrk would: with no compression asked for. */
export function send(url: string, { path, body }: Request, key: number, headers?: Load['headers']): Promise<Response> {
  return fetch(url + path.replace('#', String(key)), {
    headers: { 'accept-encoding': 'identity', ...(body && { 'content-type': 'application/json' }), ...headers },
    ...(body && { method: 'POST', body }),
  });
}
