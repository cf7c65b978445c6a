import { errors, type JWTPayload, type JWTVerifyGetKey, type JWTVerifyOptions, jwtVerify } from 'jose';
import { Problem } from '../problems/problem.ts';
import type { JwtSettings } from '../project/settings/auth-settings.ts';
import type { Caller } from './caller.ts';
import { jwtKeys } from './jwt-keys.ts';
import { badCredentials } from './refusals.ts';

export type JwtVerifier = (token: string) => Promise<Caller>;

export function createJwtVerifier(settings: JwtSettings): JwtVerifier {
  const { issuer, audience, clockSkewSeconds: clockTolerance, userClaim, rolesClaim } = settings;
  const { algorithms, find } = jwtKeys(settings);
  const options = { algorithms, issuer, audience, clockTolerance, requiredClaims: ['exp'] };
  return async (token) => {
    const claims = await verify(token, find, options).catch(refuse);
    const name = claimAt(claims, userClaim);
    if ((typeof name !== 'string' || name === '') && !Number.isSafeInteger(name)) {
      throw badCredentials(`The token has no "${userClaim}" claim to name the caller.`);
    }
    return { name: String(name), roles: rolesIn(claimAt(claims, rolesClaim)), claims };
  };
}

async function verify(token: string, find: JWTVerifyGetKey, options: JWTVerifyOptions): Promise<JWTPayload> {
  try {
    return (await jwtVerify(token, find, options)).payload;
  } catch (error) {
    if (!(error instanceof errors.JWKSMultipleMatchingKeys)) throw error;
    // An issuer that names no key ids has several candidates while it rotates them.
    for await (const key of error) {
      try {
        return (await jwtVerify(token, key, options)).payload;
      } catch (failure) {
        if (!(failure instanceof errors.JWSSignatureVerificationFailed)) throw failure;
      }
    }
    throw error;
  }
}

function refuse(error: unknown): never {
  if (error instanceof Problem) throw error;
  if (error instanceof errors.JWTExpired) throw badCredentials('The token has expired.', error);
  if (error instanceof errors.JWTClaimValidationFailed) {
    throw badCredentials(`The token's "${error.claim}" claim is missing or not accepted.`, error);
  }
  throw badCredentials('The token is malformed, or not signed with a key that this server accepts.', error);
}

/** A whole name wins over a path, since claims are often named by URLs, which have dots. */
function claimAt(claims: JWTPayload, path: string): unknown {
  const member = (value: unknown, name: string): unknown =>
    Object.hasOwn(Object(value), name) ? (value as JWTPayload)[name] : undefined;
  return member(claims, path) ?? path.split('.').reduce(member, claims);
}

/** A list, or one text of names with spaces between, as `scope` is. */
function rolesIn(claim: unknown): string[] {
  if (typeof claim === 'string') return claim.split(' ').filter(Boolean);
  return Array.isArray(claim) ? claim.filter((role) => typeof role === 'string') : [];
}
