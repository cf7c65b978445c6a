import type { FastifyPluginAsync, FastifyRequest } from 'fastify';
import type { Access } from '../access/access.ts';
import { basicCredentials } from '../access/authorization-header.ts';
import type { RateLimit } from '../access/rate-limit.ts';

const FORM = 'application/x-www-form-urlencoded';
const MAX_FORM_BYTES = 8192;

/** OAuth libraries expect the answers of RFC 6749 section 5, so its refusals are not problem documents. */
interface TokenAnswer {
  readonly status: number;
  readonly body: Readonly<Record<string, unknown>>;
}

/** `POST oauth/token`, the client credentials grant. Register it with the context path as its prefix. */
export function tokenEndpoint(access: Access, rate?: RateLimit): FastifyPluginAsync {
  return async (app) => {
    app.removeAllContentTypeParsers();
    app.addContentTypeParser('*', { parseAs: 'string' }, (_request, body, done) => done(null, body));
    app.post('/oauth/token', { bodyLimit: MAX_FORM_BYTES }, async (request, reply) => {
      const { status, body } = await grant(access, request, rate);
      if (status === 401) reply.header('www-authenticate', 'Basic realm="oauth"');
      return reply.code(status).headers({ 'cache-control': 'no-store', pragma: 'no-cache' }).send(body);
    });
  };
}

async function grant(
  { clients, tokens }: Access,
  { headers, body, ip }: FastifyRequest,
  rate?: RateLimit,
): Promise<TokenAnswer> {
  const form = new URLSearchParams(headers['content-type']?.toLowerCase().startsWith(FORM) ? String(body ?? '') : '');
  const basic = basicCredentials(headers);
  const owner = await clients.verify(basic?.password ?? form.get('client_secret') ?? '');
  const client = owner?.id === (basic?.user ?? form.get('client_id')) ? owner : undefined;
  // Only a client that proves itself spends its own allowance, so a stranger cannot use that up.
  rate?.take(client?.name, ip);

  const grantTypes = form.getAll('grant_type');
  if (grantTypes.length !== 1)
    return refusal(400, 'invalid_request', `Send one grant_type, in a body of type ${FORM}.`);
  if (grantTypes[0] !== 'client_credentials') {
    return refusal(400, 'unsupported_grant_type', 'The only grant_type is client_credentials.');
  }
  if (!client) return refusal(401, 'invalid_client', 'The client id or secret is wrong, expired or revoked.');
  const { secret } = await tokens.issue(client.id);
  // A token always has all of its client's roles; a client that asked for a scope is told so.
  const scope = form.has('scope') ? client.roles.join(' ') : undefined;
  return { status: 200, body: { access_token: secret, token_type: 'bearer', expires_in: tokens.seconds, scope } };
}

function refusal(status: number, error: string, description: string): TokenAnswer {
  return { status, body: { error, error_description: description } };
}
