import {
  checkDocument,
  type Diagnostic,
  decodeText,
  isJsonType,
  parseMediaType,
  templateSchema,
  validateTemplate,
} from '@rowgate/core';
import type { AdminRoute } from '@rowgate/core/admin-api';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { invalidTemplate, summarize } from '../problems/invalid-template.ts';
import { Problem } from '../problems/problem.ts';
import type { OperationCall } from './operation.ts';

const EMBEDDED_TEMPLATE = /^template\./;

/** Checks a request against its route's schemas. */
export function readCall(route: AdminRoute, request: FastifyRequest, reply: FastifyReply): OperationCall {
  const { id = '', revision = '' } = request.params as Record<string, string | undefined>;
  const { method, headers } = request;
  const bytes = (request.body as Buffer | undefined) ?? Buffer.alloc(0);
  return {
    request,
    reply,
    id: id.normalize('NFC'),
    revision,
    conditions: { method, ifMatch: headers['if-match'], ifNoneMatch: headers['if-none-match'] },
    body: typeof route.body === 'object' ? checkBody(route.body, readJson(headers['content-type'], bytes)) : bytes,
    query: route.query && checkQuery(route.query, request.query),
  };
}

function readJson(contentType: string | undefined, bytes: Buffer): unknown {
  if (!isJsonType(parseMediaType(contentType ?? '')?.essence ?? '')) {
    throw new Problem('unsupported-media-type', 'Send the body as JSON, with "Content-Type: application/json".');
  }
  try {
    return JSON.parse(decodeText(bytes));
  } catch (cause) {
    throw new Problem('bad-body', `The body is not JSON: ${(cause as Error).message}.`, { cause });
  }
}

function checkBody(schema: z.ZodType, json: unknown): unknown {
  const { value, diagnostics } = checkDocument(schema, json);
  if (value !== undefined) return value;
  if (schema === templateSchema) throw invalidTemplate(validateTemplate(json).diagnostics);
  if (diagnostics.every(({ field }) => EMBEDDED_TEMPLATE.test(field))) throw invalidTemplate(diagnostics.map(unwrap));
  throw new Problem('bad-body', summarize(diagnostics));
}

function unwrap(diagnostic: Diagnostic): Diagnostic {
  return { ...diagnostic, field: diagnostic.field.replace(EMBEDDED_TEMPLATE, '') };
}

function checkQuery(schema: z.ZodType, query: unknown): unknown {
  const { value, diagnostics } = checkDocument(schema, query);
  if (value === undefined) throw new Problem('bad-parameter', summarize(diagnostics));
  return value;
}
