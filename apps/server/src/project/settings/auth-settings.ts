import { z } from 'zod';

const text = z.string().min(1, 'must not be empty');
const oneOrMore = z.union([text, z.array(text).min(1)], { error: 'must be a text or a list of texts' });
const lifetime = z.int().min(1).max(31_536_000);

const jwtSchema = z
  .strictObject({
    jwksUrl: z
      .url({ protocol: /^https?$/ })
      .optional()
      .describe("The URL of the issuer's JSON Web Key Set."),
    key: text.optional().describe('A public key or certificate as PEM, or a JWK or a key set as JSON.'),
    secret: z.string().min(32, 'must have 32 characters or more').optional().describe('A shared secret, for HMAC.'),
    issuer: oneOrMore.describe('What the iss claim must be.'),
    audience: oneOrMore.describe('What the aud claim must hold.'),
    userClaim: text.default('sub').describe('The claim that becomes {current_user}.'),
    rolesClaim: text.default('roles').describe('The claim that lists roles. May be a path: realm_access.roles.'),
    clockSkewSeconds: z.number().min(0).default(5).describe('The leeway given to exp and nbf.'),
  })
  .refine(({ jwksUrl, key, secret }) => [jwksUrl, key, secret].filter(Boolean).length === 1, {
    error: 'needs exactly one of jwksUrl, key and secret',
  });

export const authSettingsSchema = z.strictObject({
  jwt: jwtSchema.optional().describe("Accept another issuer's JSON Web Tokens."),
  tokenSeconds: lifetime.default(3600).describe('How long a token from oauth/token lasts.'),
  sessionSeconds: lifetime.default(28_800).describe('How long a login to the admin lasts.'),
});

export type AuthSettings = z.infer<typeof authSettingsSchema>;
export type JwtSettings = z.infer<typeof jwtSchema>;
