import { isJsonType, rangeCovers } from '@rowgate/core';
import type { RequestBody, Schema } from './document.ts';
import { type Endpoint, type Input, inputsOf } from './parameters.ts';
import { ANY, BYTES, described, inputSchema, nullable, objectOf, TEXT } from './schemas.ts';

const JSON_TYPE = 'application/json';
const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data';

/** A form cannot set headers, so its field of a header parameter's name stands in. These it never needs to. */
const PROTOCOL_HEADER = /^(accept|content-|if-|authorization$|cookie$)/i;

export interface BodyDescription {
  readonly requestBody: RequestBody | undefined;
  /** Whether some request has no other place for the handler's fields. */
  readonly fieldsInQuery: boolean;
}

export function bodyOf(endpoint: Endpoint): BodyDescription {
  const { method, handler } = endpoint;
  const inputs = inputsOf(endpoint);
  const readsBody = handler.bodyNames.size > 0;
  const hasFields = inputs.some(({ origin }) => origin === 'field');
  const wantsBody = readsBody || (hasFields && (method !== 'DELETE' || handler.accepts !== undefined));
  if (method === 'GET' || !wantsBody) return { requestBody: undefined, fieldsInQuery: true };

  const types = readsBody ? (handler.accepts ?? typesOfBody(inputs)) : typesWithFields(handler.accepts);
  const content = Object.fromEntries(types.map((type) => [type, { schema: schemaOf(type, inputs, readsBody) }]));
  return {
    requestBody: types.length > 0 ? { required: readsBody, content } : undefined,
    fieldsInQuery: types.length === 0 || !types.every(carriesFields),
  };
}

function carriesFields(type: string): boolean {
  return type === FORM || type === MULTIPART || isJsonType(type);
}

function typesWithFields(accepts: readonly string[] = ['*/*']): string[] {
  const covered = [JSON_TYPE, FORM].filter((type) => accepts.some((range) => rangeCovers(range, type)));
  return [...new Set([...covered, ...accepts.filter(carriesFields)])];
}

/** For a handler that takes any type: those that suit the way in which it reads the body. */
function typesOfBody(inputs: readonly Input[]): string[] {
  if (reads(inputs, 'body_files')) return [MULTIPART];
  if (reads(inputs, 'body_json')) return [JSON_TYPE];
  return reads(inputs, 'body') ? ['*/*', MULTIPART] : [JSON_TYPE, '*/*'];
}

function reads(inputs: readonly Input[], name: string): boolean {
  return inputs.some(({ origin, key }) => origin === 'automatic' && key === name);
}

function schemaOf(type: string, inputs: readonly Input[], readsBody: boolean): Schema {
  if (!carriesFields(type)) return reads(inputs, 'body') ? BYTES : TEXT;
  const json = isJsonType(type);
  const properties = new Map<string, Schema>();
  if (type === MULTIPART && reads(inputs, 'body_files'))
    properties.set('file', described({ type: 'array', items: BYTES }, "The form's files, under any names."));
  else if (type === MULTIPART && readsBody)
    properties.set('file', described(BYTES, "The form's one file, under any name."));
  for (const input of inputs) {
    const standsIn = type === MULTIPART && input.origin === 'header' && !PROTOCOL_HEADER.test(input.key);
    if (standsIn) properties.set(input.name, described(inputSchema(input), `In place of the header ${input.key}.`));
    else if (input.origin === 'field') properties.set(input.key, fieldSchema(input, json));
  }
  if (json && properties.size === 0) return ANY;
  // A missing field is NULL, so none is required. A handler that reads the whole body may use any other.
  return { ...objectOf(Object.fromEntries(properties), []), ...(readsBody && { additionalProperties: true }) };
}

/** An undeclared field takes any JSON value, and gives the handler its text. */
function fieldSchema(input: Input, json: boolean): Schema {
  if (json && !input.declared && !input.list) return ANY;
  return described(json ? nullable(inputSchema(input)) : inputSchema(input), input.declared?.description);
}
