import { createPublicKey } from 'node:crypto';
import { createLocalJWKSet, createRemoteJWKSet, errors, type JWTVerifyGetKey } from 'jose';
import { Problem } from '../problems/problem.ts';
import { UserError } from '../problems/user-error.ts';
import type { JwtSettings } from '../project/settings/auth-settings.ts';

const HMAC = ['HS256', 'HS384', 'HS512'];
const RSA = ['RS256', 'RS384', 'RS512', 'PS256', 'PS384', 'PS512'];
const PUBLIC_KEY = [...RSA, 'ES256', 'ES384', 'ES512', 'EdDSA', 'Ed25519'];

/** The algorithms follow from the settings, never from the token, so a public key cannot be used as a shared secret. */
export interface JwtKeys {
  readonly algorithms: string[];
  readonly find: JWTVerifyGetKey;
}

export function jwtKeys({ jwksUrl, key = '', secret }: JwtSettings): JwtKeys {
  if (secret) return { algorithms: HMAC, find: () => Buffer.from(secret) };
  return { algorithms: PUBLIC_KEY, find: jwksUrl ? remoteKeys(jwksUrl) : localKeys(key) };
}

function remoteKeys(url: string): JWTVerifyGetKey {
  const keys = createRemoteJWKSet(new URL(url), { cooldownDuration: 5000 });
  return async (header, token) => {
    try {
      return await keys(header, token);
    } catch (cause) {
      if (cause instanceof errors.JWKSNoMatchingKey || cause instanceof errors.JWKSMultipleMatchingKeys) throw cause;
      throw new Problem('jwks-unavailable', "The token cannot be checked: its issuer's keys are out of reach.", {
        cause,
      });
    }
  };
}

function localKeys(text: string): JWTVerifyGetKey {
  try {
    const json = text.trimStart().startsWith('{') ? JSON.parse(text) : undefined;
    if (json?.keys) return createLocalJWKSet(json);
    // An environment variable often spells a PEM's line ends as \n.
    const key = createPublicKey(json ? { key: json, format: 'jwk' } : text.replaceAll('\\n', '\n'));
    return () => key;
  } catch (cause) {
    throw new UserError('auth.jwt.key is not a PEM public key or certificate, a JWK or a key set.', { cause });
  }
}
