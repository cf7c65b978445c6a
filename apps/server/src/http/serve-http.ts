import type { FastifyInstance, FastifyRequest } from 'fastify';
import { RateLimit } from '../access/rate-limit.ts';
import { createAdmin } from '../admin/admin-plugin.ts';
import type { ServerContext } from '../server-context.ts';
import { baseUrlReader } from './addresses.ts';
import { corsHook } from './cors.ts';
import { createListener, drain, listen, portOf } from './listener.ts';
import { Metrics } from './metrics.ts';
import { openApiRoute } from './openapi-route.ts';
import { operatorRoutes } from './operator-routes.ts';
import { templateRoutes } from './template-routes.ts';
import { tokenEndpoint } from './token-endpoint.ts';

export interface HttpOptions {
  /** Without one, a password is generated at the first start and given to `announce`. */
  readonly password?: string | undefined;
  readonly announce: (password: string) => void;
  /** Gives the text of /metrics, where it must cover more than this process. */
  readonly scraper?: ((metrics: Metrics) => () => Promise<string>) | undefined;
}

export interface ServerUrls {
  /** The context path's URL, with its final slash. */
  readonly url: string;
  readonly adminUrl: string | undefined;
}

/** Mounts the routes and listens: on one port, or with the admin on a second. */
export async function serveHttp(
  context: ServerContext,
  options: HttpOptions,
): Promise<ServerUrls & { close(): Promise<void> }> {
  const { host, port, admin, adminPort, contextPath, limits } = context.settings;
  const prefix = contextPath.slice(0, -1);
  const main = createListener(context);
  const separate = admin && adminPort !== undefined ? createListener(context) : undefined;
  const close = async (): Promise<void> => {
    const graceMs = limits.handlerSeconds * 1000 + 5000;
    await Promise.all([drain(main, graceMs), separate && drain(separate, graceMs)]);
  };

  try {
    mountApi(main, context, options);
    if (admin) {
      const baseUrl = adminsBaseUrl(context, main, separate !== undefined);
      (separate ?? main).register(await createAdmin(context, { ...options, baseUrl }), { prefix });
    }
    const origin = await listen(main, host, port);
    const adminOrigin = separate ? await listen(separate, host, adminPort ?? 0) : origin;
    return {
      url: origin + contextPath,
      adminUrl: admin ? `${adminOrigin}${contextPath}resourceTemplates/` : undefined,
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}

function mountApi(app: FastifyInstance, context: ServerContext, { scraper }: HttpOptions): void {
  const { contextPath, cors, limits, home = '' } = context.settings;
  const prefix = contextPath.slice(0, -1);
  const metrics = new Metrics(context);
  const rate = limits.requestsPerMinute > 0 ? new RateLimit(limits.requestsPerMinute) : undefined;
  const baseUrl = baseUrlReader(context.settings);
  app.register(operatorRoutes(context, scraper?.(metrics) ?? (() => metrics.registry.metrics())));
  const homeUrl = (request: FastifyRequest): string => new URL(baseUrl(request) + home).href;
  for (const path of prefix ? ['/', prefix] : []) app.get(path, (request, reply) => reply.redirect(homeUrl(request)));
  app.register(
    async (api) => {
      if (cors.origins.length > 0) api.addHook('onRequest', corsHook(cors));
      if (home) {
        api.addHook('onRequest', (request, reply, done) => {
          const unserved = request.url === contextPath && request.method === 'GET' && !context.registry.match('');
          unserved ? reply.redirect(homeUrl(request)) : done();
        });
      }
      api.register(tokenEndpoint(context.access, rate));
      api.register(openApiRoute(context));
      api.register(templateRoutes(context, metrics, rate));
    },
    { prefix },
  );
}

/** Where the admin says that templates are served. On a port of its own, that is not the port it was asked at. */
function adminsBaseUrl(
  { settings }: ServerContext,
  main: FastifyInstance,
  separate: boolean,
): (request: FastifyRequest) => string {
  const baseUrl = baseUrlReader(settings);
  if (!separate || settings.publicUrl) return baseUrl;
  return (request) => Object.assign(new URL(baseUrl(request)), { port: portOf(main) }).href;
}
