import { isIP } from 'node:net';
import { DIALECTS } from '@rowgate/core';
import { z } from 'zod';
import { oracleSettingsSchema } from '../../database/oracle/oracle-settings.ts';
import { authSettingsSchema } from './auth-settings.ts';

export const SETTINGS_FORMAT_VERSION = 1;

const text = z.string().min(1, 'must not be empty');
const count = z.int().min(1);
const seconds = z.number().min(0.001).max(86_400);
const port = z.int().min(0).max(65_535);

const SIZE_RULE = 'must be a number of bytes, or a size such as 64 MB';
const size = z.union(
  [
    count,
    z
      .string()
      .regex(/^\s*(?=.*[1-9])(\d+|[1-9]\d{0,2}([,_'\s]\d{3})+)(\.\d+)?\s*([kmg]i?b?|b|bytes)\s*$/i, SIZE_RULE)
      .transform(bytesOf),
  ],
  SIZE_RULE,
);

const addresses = z.array(text.refine(isAddressRange, 'must be an IP address or a range such as 10.0.0.0/8'));

const origin = text.refine((value) => value === '*' || (URL.canParse(value) && new URL(value).origin === value), {
  error: 'must be * or an origin without a path, such as https://app.example.com',
});

const limitsSchema = z.strictObject({
  bodySize: size.prefault('64 MB').describe("A request's body (413)."),
  bodiesInMemory: size.prefault('1 GB').describe('All request bodies held at one time (503).'),
  formFields: count.default(1000).describe('The fields of a form or a JSON object (413).'),
  depth: count.max(1000).default(200).describe('Nesting in a JSON body (400) and in an XML or HTML answer (500).'),
  uriLength: count.max(65_536).default(8192).describe("The characters of a request's URI (414)."),
  requestsPerMinute: z.int().min(0).default(0).describe('For each caller, or each address; 0 is no limit (429).'),
  waitingRequests: z.int().min(0).default(1000).describe('Requests that wait for a database connection (503).'),
  handlerSeconds: seconds.default(30).describe("A handler's time, waiting included (504)."),
  requestSeconds: seconds
    .default(300)
    .describe(
      'The time to send a request (408). A connection that is silent for twice this, plus twice handlerSeconds, is closed.',
    ),
  pageSize: count.default(10_000).describe('The rows on a page; a larger `limit` is lowered to it.'),
  answerSize: size.prefault('2 GB').describe('One answer (500).'),
});

const corsSchema = z
  .strictObject({
    origins: z.array(origin).default([]).describe('Origins whose pages may call the templates; none turns CORS off.'),
    credentials: z.boolean().default(false).describe('Let those pages send cookies.'),
    maxAgeSeconds: z.int().min(0).default(600).describe('How long browsers keep a preflight answer.'),
  })
  .refine(({ origins, credentials }) => !(credentials && origins.includes('*')), {
    error: 'credentials cannot be allowed for every origin; list the origins',
  });

export const settingsSchema = z.strictObject({
  version: z
    .literal(SETTINGS_FORMAT_VERSION, `this release reads format version ${SETTINGS_FORMAT_VERSION} only`)
    .optional()
    .describe('The version of the file format.'),
  schema: text.optional().describe('The default schema of scripts and handlers.'),
  dialect: z.enum(DIALECTS).default('oracle').describe('The language of scripts, and of templates that name none.'),
  contextPath: text
    .regex(/^\/?((?!\.\.?(\/|$))[\w.~-]+(\/|$))*$/, 'must be a path of letters, digits and . _ ~ -, such as /apex/')
    .transform((path) => `/${path}/`.replace(/\/+/g, '/'))
    .prefault('/apex/')
    .describe('The path under which templates are served.'),
  home: text
    .regex(/^(?!\/|\w+:)/, 'must be relative to the context path, such as gallery/')
    .optional()
    .describe("The URI to open first. Start-up prints it, and the server's root and the context path lead to it."),
  host: text.default('127.0.0.1').describe('The address to listen on; 0.0.0.0 is every one.'),
  port: port.default(8080).describe('The port to listen on; 0 takes a free one.'),
  workers: count.max(256).default(1).describe('The processes that serve requests.'),
  data: text.default('.rowgate').describe('The folder of the embedded database, history and secrets.'),
  databaseUrl: text.optional().describe('A postgres:// or oracle:// URL. Without one, the database is embedded.'),
  poolSize: count.max(1000).default(10).describe("Each process's connections to the database."),
  store: text.optional().describe('A postgres:// URL where replicas keep templates, history, keys and sessions.'),
  admin: z.boolean().default(true).describe('Serve the admin and its API.'),
  adminPort: port.optional().describe('Serve the admin on this port alone, as an origin of its own.'),
  publicUrl: z
    .url({ protocol: /^https?$/, error: 'must be a URL such as https://api.example.com' })
    .optional()
    .describe("The server's root as callers reach it, for links and Location."),
  trustedProxies: addresses.default([]).describe('Addresses whose X-Forwarded-For, -Host and -Proto are believed.'),
  metricsFrom: addresses.default(['127.0.0.0/8', '::1']).describe('Addresses that may read /metrics.'),
  compression: z.boolean().default(true).describe('Compress text answers for callers that accept it.'),
  logLevel: z
    .enum(['debug', 'info', 'warn', 'error', 'silent'])
    .default('info')
    .describe('At info, each request is logged.'),
  limits: limitsSchema.prefault({}),
  cors: corsSchema.prefault({}),
  auth: authSettingsSchema.prefault({}),
  oracle: oracleSettingsSchema.optional(),
});

export type Limits = z.infer<typeof limitsSchema>;
export type CorsSettings = z.infer<typeof corsSchema>;

/** `dir` and `data` are absolute, and `contextPath` starts and ends with a slash. */
export type Settings = z.infer<typeof settingsSchema> & { readonly dir: string };

function bytesOf(written: string): number {
  const unit = /[kmg]/i.exec(written)?.[0].toLowerCase();
  return Math.ceil(Number.parseFloat(written.replace(/[,_'\s]/g, '')) * 1024 ** (unit ? 'kmg'.indexOf(unit) + 1 : 0));
}

function isAddressRange(range: string): boolean {
  const [, address = '', bits = '1'] = /^([^/]+)(?:\/([1-9]\d*))?$/.exec(range) ?? [];
  const family = isIP(address);
  return family !== 0 && Number(bits) <= (family === 4 ? 32 : 128);
}
