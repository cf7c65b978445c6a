import type { FastifyReply, FastifyRequest, onRequestAsyncHookHandler } from 'fastify';
import type { CorsSettings } from '../project/settings/settings-schema.ts';

/** `*` is no wildcard where credentials are allowed, so the headers that clients rely on are named too. */
const EXPOSED = '*, ETag, Location, Content-Location, Link, Retry-After, Content-Range, WWW-Authenticate, X-Request-Id';

/**
 * A hook that lets the listed origins' pages call the routes of its scope. Only a preflight is answered here: a plain
 * OPTIONS goes on to the template, which is why @fastify/cors does not fit.
 */
export function corsHook({ origins, credentials, maxAgeSeconds }: CorsSettings): onRequestAsyncHookHandler {
  const anyOrigin = origins.includes('*');
  return async ({ method, headers }: FastifyRequest, reply: FastifyReply): Promise<FastifyReply | undefined> => {
    const { origin, 'access-control-request-method': wanted, 'access-control-request-headers': named } = headers;
    if (!anyOrigin) reply.header('vary', 'Origin');
    if (!anyOrigin && !(origin && origins.includes(origin))) return undefined;
    reply.header('access-control-allow-origin', anyOrigin ? '*' : origin);
    if (credentials) reply.header('access-control-allow-credentials', 'true');
    if (method !== 'OPTIONS' || !wanted) {
      reply.header('access-control-expose-headers', EXPOSED);
      return undefined;
    }
    reply.header('access-control-allow-methods', 'GET, HEAD, POST, PUT, PATCH, DELETE');
    if (named) reply.header('access-control-allow-headers', named);
    return reply.code(204).header('access-control-max-age', maxAgeSeconds).send();
  };
}
