import type { IncomingHttpHeaders } from 'node:http';
import type { Requirement } from '@rowgate/core';
import type { Credential } from '@rowgate/core/admin-api';
import type { AuthSettings } from '../project/settings/auth-settings.ts';
import type { Store } from '../stores/store.ts';
import { bearerToken } from './authorization-header.ts';
import type { Authenticator, Caller } from './caller.ts';
import { Credentials, SECRET_PREFIXES } from './credentials.ts';
import { createJwtVerifier } from './jwt-verifier.ts';
import { badCredentials, missingRole, noCredentials } from './refusals.ts';
import { Tickets } from './tickets.ts';

const TOKEN_PREFIX = 'rgt_';
const JWT_SHAPE = /^[\w-]+\.[\w-]+\.[\w-]*$/;

/** Who calls the templates, and whether they may. */
export interface Access extends Authenticator {
  /** The caller, if any. Throws a 401 or 403 `Problem` when the requirement is not met. */
  authorize(requirement: Requirement | undefined, headers: IncomingHttpHeaders): Promise<Caller | undefined>;
  readonly keys: Credentials;
  readonly clients: Credentials;
  /** The access tokens that clients have been given. */
  readonly tokens: Tickets;
}

export function createAccess(settings: AuthSettings, store: Store): Access {
  const keys = new Credentials(store, 'keys');
  const clients = new Credentials(store, 'clients');
  const tokens = new Tickets(store.records('tokens'), { prefix: TOKEN_PREFIX, seconds: settings.tokenSeconds });
  const verifyJwt = settings.jwt && createJwtVerifier(settings.jwt);

  async function holderOfKey(secret: string): Promise<Caller> {
    const key = await keys.verify(secret);
    if (!key) throw badCredentials('The API key is wrong, expired or revoked.');
    return callerFor(key, 'key_id');
  }

  async function holderOfToken(secret: string): Promise<Caller> {
    const token = await tokens.find(secret);
    const client = token && (await clients.find(token.holder));
    if (!client) throw badCredentials('The access token is wrong, expired or revoked. Get a new one at oauth/token.');
    return callerFor(client, 'client_id');
  }

  /** Credentials of any other shape are left for the handler, which may check its own. */
  async function identify(headers: IncomingHttpHeaders): Promise<Caller | undefined> {
    const bearer = bearerToken(headers) ?? '';
    if (bearer.startsWith(SECRET_PREFIXES.keys)) return holderOfKey(bearer);
    if (bearer.startsWith(TOKEN_PREFIX)) return holderOfToken(bearer);
    if (verifyJwt && JWT_SHAPE.test(bearer)) return verifyJwt(bearer);
    const key = headers['x-api-key'];
    return typeof key === 'string' && key.startsWith(SECRET_PREFIXES.keys) ? holderOfKey(key) : undefined;
  }

  return {
    keys,
    clients,
    tokens,
    identify,
    async authorize(requirement, headers) {
      const caller = await identify(headers);
      requireCaller(requirement, caller);
      return caller;
    },
  };
}

/** Throws a 401 or 403 `Problem` unless the caller meets the requirement. */
export function requireCaller(requirement: Requirement | undefined, caller: Caller | undefined): void {
  if (mayCall(requirement, caller)) return;
  throw caller && typeof requirement === 'object' ? missingRole(requirement.roles) : noCredentials();
}

export function mayCall(requirement: Requirement | undefined, caller: Caller | undefined): boolean {
  if (requirement === undefined || requirement === 'none') return true;
  if (!caller) return false;
  return requirement === 'signed-in' || requirement.roles.some((role) => caller.roles.includes(role));
}

function callerFor({ id, name, roles }: Credential, idClaim: string): Caller {
  return { name, roles, claims: { sub: name, roles, [idClaim]: id } };
}
