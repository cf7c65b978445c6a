import type { IncomingMessage } from 'node:http';
import path from 'node:path';
import send from '@fastify/send';
import type { Answer, RuntimeRequest } from '../handlers/exchange.ts';
import { Problem } from '../problems/problem.ts';
import { preconditionFailed } from './read-resource.ts';

/** Serves a project's `public` folder. Names that start with a dot are hidden. */
export function staticFiles(dir: string): (request: RuntimeRequest) => Promise<Answer> {
  const options = { root: path.join(dir, 'public'), dotfiles: 'ignore', cacheControl: false } as const;
  return async ({ method, path: file, headers: sent, baseUrl, lifetime }): Promise<Answer> => {
    const reading = method === 'GET' || method === 'HEAD';
    const asked = (reading ? { method, headers: sent } : { method: 'HEAD', headers: {} }) as IncomingMessage;
    const { statusCode: status, headers: found, stream, type } = await send(asked, `/${file}`, options);
    lifetime.cleanups.push(() => stream.destroy());

    if (status === 412) throw preconditionFailed();
    if (status === 416) throw rangeNotSatisfiable(String(found['Content-Range']));
    if (type === 'directory' && status === 301) return { status, headers: { location: `${baseUrl}${file}/` } };
    if (type !== 'file')
      throw new Problem('not-found', 'No template or file has this URI. Check its path and its query.');
    const allow = 'GET, HEAD, OPTIONS';
    if (method === 'OPTIONS') return { status: 204, headers: { allow } };
    if (!reading) throw new Problem('method-not-allowed', 'This URI is a static file.', { headers: { allow } });

    const { 'content-length': size, ...headers } = Object.fromEntries(
      Object.entries(found).map(([name, value]) => [name.toLowerCase(), String(value)]),
    );
    const content =
      status === 304 ? undefined : { size: Number(size), bytes: undefined, stream: () => stream, ranged: true };
    return { status, headers: { ...headers, 'cache-control': 'no-cache' }, content };
  };
}

export function rangeNotSatisfiable(contentRange: string): Problem {
  const headers = { 'content-range': contentRange };
  return new Problem('range-not-satisfiable', 'The range starts past the end. Content-Range gives the size.', {
    headers,
  });
}
