import { z } from 'zod';
import { templateSchema } from '../templates/template-schema.ts';
import {
  credentialListSchema,
  credentialRequestSchema,
  loginSchema,
  newCredentialSchema,
  sessionSchema,
} from './access-messages.ts';
import { exportQuerySchema, importQuerySchema, importResultSchema } from './import-export-messages.ts';
import { serverInfoSchema, tableListSchema } from './server-messages.ts';
import {
  checkRequestSchema,
  checkResultSchema,
  deletedListSchema,
  historySchema,
  revisionSchema,
  templateListSchema,
  templateTextSchema,
  tryRequestSchema,
  tryResultSchema,
} from './template-messages.ts';

/** The admin app's place under the context path. The API is below it, at `api/`. */
export const ADMIN_PATH = 'resourceTemplates/';

/** A request that relies on the session cookie must carry this header, which no other origin can make a browser send. */
export const SESSION_HEADER = 'x-rowgate-admin';

export interface AdminRoute {
  readonly method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  /** Relative to `api/`. */
  readonly path: string;
  readonly summary: string;
  readonly query?: z.ZodObject;
  /** The schema of a JSON body, or the media type of a file. */
  readonly body?: z.ZodType | string;
  /** Likewise. Without one, success is 204. */
  readonly answer?: z.ZodType | string;
  /** The statuses of success, where not 200 or 204 alone. */
  readonly statuses?: readonly number[];
  /** Whether it answers with the template's ETag, and obeys If-Match and If-None-Match. */
  readonly conditional?: boolean;
  /** Whether it needs no credentials. */
  readonly open?: boolean;
}

const openApiSchema = z.record(z.string(), z.unknown());
const makesCredential = { method: 'POST', body: credentialRequestSchema, answer: newCredentialSchema } as const;

/** The whole admin API. The server's routes and its OpenAPI description are both made from this table. */
export const ADMIN_ROUTES = {
  logIn: {
    method: 'POST',
    path: 'session',
    summary: 'Log in, and get a session cookie',
    body: loginSchema,
    answer: sessionSchema,
    open: true,
  },
  getSession: { method: 'GET', path: 'session', summary: 'Who is logged in, and until when', answer: sessionSchema },
  logOut: { method: 'DELETE', path: 'session', summary: 'End the session', open: true },

  listTemplates: { method: 'GET', path: 'templates', summary: 'List the templates', answer: templateListSchema },
  getTemplate: {
    method: 'GET',
    path: 'templates/{id}',
    summary: 'Read a template',
    answer: templateSchema,
    conditional: true,
  },
  putTemplate: {
    method: 'PUT',
    path: 'templates/{id}',
    summary: 'Add or replace a template',
    body: templateSchema,
    answer: templateSchema,
    statuses: [200, 201],
    conditional: true,
  },
  getTemplateText: {
    method: 'GET',
    path: 'templates/{id}/text',
    summary: "Read a template's file as it is written, even one that does not load",
    answer: templateTextSchema,
    conditional: true,
  },
  putTemplateText: {
    method: 'PUT',
    path: 'templates/{id}/text',
    summary: "Add or replace a template's file",
    body: templateTextSchema,
    answer: templateSchema,
    statuses: [200, 201],
    conditional: true,
  },
  deleteTemplate: { method: 'DELETE', path: 'templates/{id}', summary: 'Delete a template', conditional: true },
  checkTemplate: {
    method: 'POST',
    path: 'check',
    summary: 'Check and translate a template without saving it',
    body: checkRequestSchema,
    answer: checkResultSchema,
  },
  tryTemplate: {
    method: 'POST',
    path: 'try',
    summary: 'Run a handler and roll its changes back',
    body: tryRequestSchema,
    answer: tryResultSchema,
  },

  getHistory: {
    method: 'GET',
    path: 'templates/{id}/history',
    summary: "List a template's revisions",
    answer: historySchema,
  },
  getRevision: {
    method: 'GET',
    path: 'templates/{id}/history/{revision}',
    summary: 'Read a revision',
    answer: revisionSchema,
  },
  restoreRevision: {
    method: 'POST',
    path: 'templates/{id}/history/{revision}/restore',
    summary: 'Make a revision the current template; `latest` undoes a deletion',
    answer: templateSchema,
    statuses: [200, 201],
    conditional: true,
  },
  listDeleted: { method: 'GET', path: 'deleted', summary: 'List the deleted templates', answer: deletedListSchema },

  exportTemplates: {
    method: 'GET',
    path: 'export',
    summary: 'Export templates as a zip',
    query: exportQuerySchema,
    answer: 'application/zip',
  },
  importTemplates: {
    method: 'POST',
    path: 'import',
    summary: 'Import a zip or a single file, all or nothing',
    query: importQuerySchema,
    body: '*/*',
    answer: importResultSchema,
  },

  listKeys: { method: 'GET', path: 'keys', summary: 'List the API keys', answer: credentialListSchema },
  createKey: { ...makesCredential, path: 'keys', summary: 'Make an API key', statuses: [201] },
  revokeKey: { method: 'DELETE', path: 'keys/{id}', summary: 'Revoke an API key' },
  listClients: { method: 'GET', path: 'clients', summary: 'List the OAuth clients', answer: credentialListSchema },
  createClient: { ...makesCredential, path: 'clients', summary: 'Make an OAuth client', statuses: [201] },
  revokeClient: { method: 'DELETE', path: 'clients/{id}', summary: 'Revoke an OAuth client and its tokens' },

  getInfo: { method: 'GET', path: 'info', summary: 'Describe the server', answer: serverInfoSchema },
  listTables: { method: 'GET', path: 'tables', summary: 'List the tables and their columns', answer: tableListSchema },
  describeServedApi: {
    method: 'GET',
    path: 'served-openapi.json',
    summary: 'The OpenAPI description of every served template, guarded ones included',
    answer: openApiSchema,
  },
  describeAdminApi: {
    method: 'GET',
    path: 'openapi.json',
    summary: 'The OpenAPI description of this API',
    answer: openApiSchema,
  },
} as const satisfies Record<string, AdminRoute>;

export type AdminOperation = keyof typeof ADMIN_ROUTES;

/** An operation's path relative to `api/`, with its parameters filled in. */
export function adminPath(operation: AdminOperation, values: Readonly<Record<string, string | number>> = {}): string {
  return ADMIN_ROUTES[operation].path.replace(/\{(\w+)\}/g, (_, name: string) =>
    encodeURIComponent(values[name] ?? ''),
  );
}
