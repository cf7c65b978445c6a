import { createHash } from 'node:crypto';
import type { FastifyPluginAsync } from 'fastify';
import { mayCall } from '../access/access.ts';
import { RateLimit } from '../access/rate-limit.ts';
import { contentOf } from '../handlers/content/content.ts';
import type { Answer } from '../handlers/exchange.ts';
import { describeApi } from '../openapi/describe-api.ts';
import { listedTags, withoutCoding } from '../runtime/entity-tags.ts';
import type { ServerContext } from '../server-context.ts';
import { baseUrlReader } from './addresses.ts';
import { respond } from './respond.ts';

/** openapi.json, below the context path. It shows each caller the handlers that they may call, and no others. */
export function openApiRoute({ settings, registry, access, log }: ServerContext): FastifyPluginAsync {
  const baseUrl = baseUrlReader(settings);
  const { requestsPerMinute } = settings.limits;
  const rate = requestsPerMinute > 0 ? new RateLimit(requestsPerMinute) : undefined;

  return async (app) => {
    app.get('/openapi.json', async (request, reply) => {
      rate?.take(undefined, request.ip);
      const caller = await access.identify(request.headers);
      const document = await describeApi(registry, baseUrl(request), ({ requirement }) => mayCall(requirement, caller));
      const answer = answerWith(JSON.stringify(document), request.headers['if-none-match']);
      answer.headers['cache-control'] = caller ? 'private, no-cache' : 'no-cache';
      respond(reply, answer, settings.compression, (error) => log.error({ error }, 'An answer broke off.'));
      return reply;
    });
  };
}

function answerWith(json: string, ifNoneMatch: string | undefined): Answer {
  const tag = createHash('sha256').update(json).digest('base64url');
  const held = listedTags(ifNoneMatch).find((opaque) => withoutCoding(opaque) === tag);
  const headers = { etag: `"${held ?? tag}"`, vary: 'Authorization, X-API-Key' };
  if (held) return { status: 304, headers };
  return { status: 200, headers: { ...headers, 'content-type': 'application/json' }, content: contentOf(json) };
}
