import type { FastifyPluginAsync, FastifyReply, FastifyRequest } from 'fastify';
import type { Caller } from '../access/caller.ts';
import type { RateLimit } from '../access/rate-limit.ts';
import type { RuntimeRequest } from '../handlers/exchange.ts';
import { beginLifetime, endLifetime } from '../runtime/lifetime.ts';
import { Runtime } from '../runtime/runtime.ts';
import { staticFiles } from '../runtime/static-files.ts';
import type { ServerContext } from '../server-context.ts';
import { baseUrlReader } from './addresses.ts';
import type { Metrics } from './metrics.ts';
import { statusOf } from './request-log.ts';
import { respond } from './respond.ts';

/** Hands everything below the context path to the runtime. Fastify's own router and body parsers play no part. */
export function templateRoutes(context: ServerContext, metrics: Metrics, rate?: RateLimit): FastifyPluginAsync {
  const { settings, database, registry, access, log } = context;
  const { limits, contextPath, compression } = settings;
  const baseUrl = baseUrlReader(settings);
  const runtime = new Runtime({
    match: (path, query) => registry.match(path, query),
    database,
    limits,
    fallback: staticFiles(settings.dir),
  });

  /** A request with bad credentials counts against its address. */
  async function admit({ headers, address }: RuntimeRequest): Promise<Caller | undefined> {
    let caller: Caller | undefined;
    try {
      caller = await access.identify(headers);
      return caller;
    } finally {
      rate?.take(caller?.name, address);
    }
  }

  async function handle(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    const { method, headers, raw, ip: address, id: requestId } = request;
    const started = performance.now();
    const lifetime = beginLifetime();
    request.lifetime = lifetime;
    reply.raw.on('close', () => {
      endLifetime(lifetime);
      metrics.record(lifetime.templateId ?? '', method, statusOf(reply), performance.now() - started);
    });

    const { path, query } = splitTarget(request.url, contextPath);
    const asked: RuntimeRequest = {
      method,
      path,
      query,
      headers,
      body: raw,
      baseUrl: baseUrl(request),
      address,
      lifetime,
    };
    const caller = rate || headers.authorization || headers['x-api-key'] ? await admit(asked) : undefined;
    const answer = await runtime
      .answer(asked, caller)
      .finally(() => lifetime.cancellation.cancelled && endLifetime(lifetime));
    respond(reply, answer, compression, (error) => log.error({ requestId, error }, 'An answer broke off.'));
    return reply;
  }

  return async (app) => {
    app.removeAllContentTypeParsers();
    app.addContentTypeParser('*', (_request, _payload, done) => done(null));
    app.all('/*', handle);
  };
}

/** A target may be a whole URL (RFC 9112, 3.2.2), and may spell the context path with escapes. */
function splitTarget(target: string, contextPath: string): { path: string; query: string } {
  const mark = target.indexOf('?');
  const whole = mark < 0 ? target : target.slice(0, mark);
  const query = mark < 0 ? '' : target.slice(mark + 1);
  if (whole.startsWith(contextPath)) return { path: whole.slice(contextPath.length), query };
  const segments = whole.replace(/^https?:\/\/[^/]*/i, '').split('/');
  return { path: segments.slice(contextPath.split('/').length - 1).join('/'), query };
}
