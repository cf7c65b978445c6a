import { ADMIN_PATH, ADMIN_ROUTES, type AdminOperation, type AdminRoute, type Session } from '@rowgate/core/admin-api';
import type { FastifyInstance, FastifyPluginAsync, FastifyRequest } from 'fastify';
import { MAX_UPLOAD_BYTES } from '../import-export/import-limits.ts';
import { describeApi } from '../openapi/describe-api.ts';
import { Problem } from '../problems/problem.ts';
import type { ServerContext } from '../server-context.ts';
import { serveAdminApp } from './admin-app.ts';
import type { BaseUrlReader, OperationCall, Operations } from './operation.ts';
import { credentialOperations } from './operations/credential-operations.ts';
import { historyOperations } from './operations/history-operations.ts';
import { importExportOperations } from './operations/import-export-operations.ts';
import { serverOperations } from './operations/server-operations.ts';
import { templateOperations } from './operations/template-operations.ts';
import { readCall } from './read-call.ts';
import { openAdminPassword } from './sign-in/admin-password.ts';
import { AdminSessions } from './sign-in/admin-sessions.ts';
import { requireSameOrigin } from './sign-in/same-origin.ts';
import { TemplateEditor } from './template-editor.ts';

export interface AdminOptions {
  /** Without one, a password is generated at the first start and given to `announce`. */
  readonly password?: string | undefined;
  readonly announce: (password: string) => void;
  readonly baseUrl: BaseUrlReader;
}

/** What anyone may send before proving who they are. */
const MAX_LOGIN_BYTES = 4096;

const HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'same-origin',
};

/** The admin app and its API. Register it with the context path as its prefix. */
export async function createAdmin(context: ServerContext, options: AdminOptions): Promise<FastifyPluginAsync> {
  const { store, settings } = context;
  const password = await openAdminPassword(store, options.password, options.announce);
  const sessions = new AdminSessions(store, password, settings.auth.sessionSeconds);
  const admitted = new WeakMap<FastifyRequest, Session>();
  const editor = new TemplateEditor(context);
  const operations: Operations<AdminOperation> = {
    logIn: ({ request, reply, body }) => sessions.logIn(request, reply, body),
    getSession: async ({ request }) => admitted.get(request),
    logOut: ({ request, reply }) => sessions.logOut(request, reply),
    ...templateOperations(context, editor, options.baseUrl),
    ...historyOperations(store, editor),
    ...importExportOperations(context),
    ...credentialOperations(context.access),
    describeServedApi: ({ request }) => describeApi(context.registry, options.baseUrl(request)),
    ...serverOperations(context, options.baseUrl),
  };

  function addRoute(app: FastifyInstance, route: AdminRoute, operation: (call: OperationCall) => unknown): void {
    app.route({
      method: route.method,
      url: `/${ADMIN_PATH}api/${route.path.replace(/\{(\w+)\}/g, ':$1')}`,
      bodyLimit: route.open ? MAX_LOGIN_BYTES : MAX_UPLOAD_BYTES,
      // Before the body is read, so that a stranger cannot make the server hold one.
      async onRequest(request) {
        requireSameOrigin(request, settings.publicUrl);
        if (!route.open) admitted.set(request, await sessions.authenticate(request));
      },
      async handler(request, reply) {
        const answer = await operation(readCall(route, request, reply));
        return reply.code(route.answer ? reply.statusCode : 204).send(answer);
      },
    });
  }

  return async (app) => {
    app.removeAllContentTypeParsers();
    app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body));
    app.addHook('onRequest', async (_request, reply) => void reply.headers(HEADERS));
    for (const [name, operation] of Object.entries(operations)) {
      addRoute(app, ADMIN_ROUTES[name as AdminOperation], operation as (call: OperationCall) => unknown);
    }
    serveAdminApp(app);
    // Otherwise a template such as {+path} would get these requests, with the administrator's credentials.
    const others = app.supportedMethods.filter((method) => method !== 'GET' && method !== 'HEAD');
    app.route({ method: others, url: `/${ADMIN_PATH}*`, onRequest: refuseUnknown, handler: refuseUnknown });
  };
}

async function refuseUnknown({ method }: FastifyRequest): Promise<never> {
  throw new Problem('not-found', `The admin API has no ${method} at this URI. api/openapi.json lists its routes.`);
}
