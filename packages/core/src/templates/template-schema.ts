import { z } from 'zod';
import { KEY_STYLES } from './row-keys.ts';

/** The version of the template file format that this release reads and writes. */
export const TEMPLATE_FORMAT_VERSION = 1;

export const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'] as const;
export const HANDLER_TYPES = [
  'query',
  'media',
  'plsql',
  'collection',
  'item',
  'csv',
  'feed',
  'paged-query',
  'single-query',
] as const;
export const PARAMETER_SOURCES = ['uri', 'header', 'response'] as const;
export const PARAMETER_ACCESS = ['in', 'inout', 'out'] as const;
export const PARAMETER_TYPES = [
  'string',
  'integer',
  'long',
  'double',
  'boolean',
  'timestamp',
  'clob',
  'resultset',
] as const;
export const DIALECTS = ['oracle', 'postgres'] as const;

const text = z.string().min(1, 'must not be empty');

const requirementSchema = z
  .union([z.enum(['signed-in', 'none']), z.strictObject({ roles: z.array(text).min(1) })], {
    error: 'must be signed-in, none or { roles: [...] }',
  })
  .describe('Who may call: any signed-in caller, a caller with one of the roles, or anyone (none).');

const parameterSchema = z.strictObject({
  name: text.describe('The name that the handler refers to, as {name} or :name.'),
  alias: text.optional().describe('The name of the header, URI parameter or JSON property, where it differs.'),
  source: z.enum(PARAMETER_SOURCES).describe('Where the value comes from or goes: the URI, a header or the JSON body.'),
  access: z.enum(PARAMETER_ACCESS).optional().describe('The direction. Default: out for response, otherwise in.'),
  type: z.enum(PARAMETER_TYPES).optional().describe('The type that the value is cast to. Default: string.'),
  list: z.boolean().optional().describe('Takes any number of values of its type, for IN or TABLE().'),
  description: z.string().optional().describe('Shown in the OpenAPI document.'),
});

const handlerSchema = z.strictObject({
  type: z.enum(HANDLER_TYPES).describe('How the result becomes a representation.'),
  description: z.string().optional().describe('Shown in the OpenAPI document.'),
  dialect: z.enum(DIALECTS).optional().describe('The language of the source. Default: that of the template.'),
  require: requirementSchema.optional(),
  accepts: z.array(text).optional().describe('Media types or ranges that a request body may have. Default: any.'),
  pageSize: z.int().min(0).optional().describe('Rows on a page, for the paged types. Default: 25; 0 turns paging off.'),
  parameters: z.array(parameterSchema).optional().describe('Header, typed and outbound parameters.'),
  source: text.describe('The SQL query or the PL/SQL block.'),
});

export const templateSchema = z.strictObject({
  version: z
    .literal(TEMPLATE_FORMAT_VERSION, `this release reads format version ${TEMPLATE_FORMAT_VERSION} only`)
    .optional()
    .describe('The version of the file format.'),
  uri: z.string().describe('The URI template, relative to the context path, such as notes/{id}.'),
  description: z.string().optional().describe('Shown in the admin and the OpenAPI document.'),
  published: z.boolean().optional().describe('An unpublished template is kept but not served. Default: true.'),
  compatibility: z.enum(['ords']).optional().describe("Use ORDS's route patterns, automatic binds and statuses."),
  dialect: z.enum(DIALECTS).optional().describe('The language of the sources. Default: the dialect setting.'),
  require: requirementSchema.optional(),
  cacheControl: text.optional().describe('The Cache-Control header of successful GET answers.'),
  keys: z.enum(KEY_STYLES).optional().describe("How a query's columns are spelled in answers. Default: lower."),
  csv: z
    .strictObject({
      separator: z.enum([',', ';', '|', 'tab']).optional().describe('Default: a comma.'),
      bom: z.boolean().optional().describe('Start with a byte-order mark, by which Excel knows UTF-8.'),
    })
    .optional()
    .describe('How rows are written as CSV.'),
  etag: z
    .union([z.enum(['hash', 'none']), z.strictObject({ query: text })], {
      error: 'must be hash, none or { query: "select ..." }',
    })
    .optional()
    .describe('How entity tags are made: by hashing the representation (default), by hashing a query, or not at all.'),
  handlers: z
    .strictObject({
      GET: handlerSchema.optional(),
      POST: handlerSchema.optional(),
      PUT: handlerSchema.optional(),
      PATCH: handlerSchema.optional(),
      DELETE: handlerSchema.optional(),
    })
    .describe('One handler for each HTTP method.'),
});

export type Method = (typeof METHODS)[number];
export type HandlerType = (typeof HANDLER_TYPES)[number];
export type ParameterSource = (typeof PARAMETER_SOURCES)[number];
export type ParameterAccess = (typeof PARAMETER_ACCESS)[number];
export type ParameterType = (typeof PARAMETER_TYPES)[number];
export type Dialect = (typeof DIALECTS)[number];
export type Requirement = z.infer<typeof requirementSchema>;
export type Parameter = z.infer<typeof parameterSchema>;
export type Handler = z.infer<typeof handlerSchema>;

/** A Resource Template as its author wrote it: defaults are not filled in, so saving it adds nothing to the file. */
export type Template = z.infer<typeof templateSchema>;

/** The template format as JSON Schema, for editors and for the admin API's description. */
export function templateJsonSchema(): Record<string, unknown> {
  return { ...z.toJSONSchema(templateSchema), title: 'Rowgate Resource Template' };
}
