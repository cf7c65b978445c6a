import { realpath } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import path from 'node:path';
import send from '@fastify/send';
import { canonicalPath, equivalentPaths } from '@rowgate/core';
import type { Answer } from '../handlers/exchange.ts';
import { Problem } from '../problems/problem.ts';
import { preconditionFailed } from './read-resource.ts';
import { requireFor } from './rival-guards.ts';
import type { RuntimeParts } from './runtime.ts';

/** Serves a project's `public` folder. Names that start with a dot are hidden. */
export function staticFiles(dir: string): RuntimeParts['fallback'] {
  const options = { root: path.join(dir, 'public'), dotfiles: 'ignore', cacheControl: false } as const;
  return async ({ method, path: file, query, headers: sent, baseUrl, lifetime }, caller, match): Promise<Answer> => {
    const reading = method === 'GET' || method === 'HEAD';
    const asked = (reading ? { method, headers: sent } : { method: 'HEAD', headers: {} }) as IncomingMessage;
    const { statusCode: status, headers: found, stream, type, metadata } = await send(asked, `/${file}`, options);
    lifetime.cleanups.push(() => stream.destroy());

    if (type !== 'error' || status === 412 || status === 416) {
      // A template beats a file, however the request spells the file's name.
      if (equivalentPaths(canonicalPath(file)).some((uri) => match(uri, query))) throw notFound();
      for (const uri of await otherUris(options.root, file, type === 'file' ? metadata.path : undefined)) {
        const route = match(uri, query)?.value;
        if (route) requireFor(route, 'GET', caller);
      }
    }
    if (status === 412) throw preconditionFailed();
    if (status === 416) throw rangeNotSatisfiable(String(found['Content-Range']));
    if (type === 'directory' && status === 301) return { status, headers: { location: `${baseUrl}${file}/` } };
    if (type !== 'file') throw notFound();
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

/** A folder stands for its index. And only the file system knows a file's own name: it may ignore letter case, and more. */
async function otherUris(root: string, asked: string, found: string | undefined): Promise<string[]> {
  const own = found && path.relative(await realpath(root), await realpath(found));
  const uris = [canonicalPath(asked)];
  if (own && !own.startsWith('..')) uris.push(own.split(path.sep).map(encodeURIComponent).join('/'));
  const spellings = uris.flatMap((uri) => [uri, ...equivalentPaths(uri)]);
  // The project's front page is no part of what a template such as `{id}` guards.
  return spellings.map((uri) => uri.replace(/\/$/, '/index.html')).filter((uri) => uri !== 'index.html');
}

function notFound(): Problem {
  return new Problem('not-found', 'No template or file has this URI. Check its path and its query.');
}

export function rangeNotSatisfiable(contentRange: string): Problem {
  const headers = { 'content-range': contentRange };
  return new Problem('range-not-satisfiable', 'The range starts past the end. Content-Range gives the size.', {
    headers,
  });
}
