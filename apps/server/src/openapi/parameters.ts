import type { FullParameter, Method, QueryKey } from '@rowgate/core';
import { PAGING_BINDS } from '../handlers/binding/automatic-bindings.ts';
import type { Binding } from '../handlers/binding/binding.ts';
import type { Paging } from '../handlers/binding/page.ts';
import type { CompiledHandler, CompiledTemplate } from '../handlers/compiled-template.ts';
import type { Header, Parameter } from './document.ts';
import { slotsOf } from './paths.ts';
import { COUNT, inputSchema, TEXT } from './schemas.ts';

/** A handler, with where it stands. */
export interface Endpoint {
  readonly template: CompiledTemplate;
  readonly method: Method;
  readonly handler: CompiledHandler;
}

/** A value that a handler takes, and its declaration if it has one. */
export interface Input extends Binding {
  readonly declared: FullParameter | undefined;
}

/** OpenAPI describes these elsewhere, and ignores them as parameters. */
const NO_PARAMETERS = /^(accept|content-type|authorization)$/i;

const MICRODATA_KEY: Parameter = {
  name: 'alt',
  in: 'query',
  description: "Gives the page's microdata in place of the page.",
  schema: { ...TEXT, const: 'json' },
};

export function inputsOf({ template: { etag }, method, handler }: Endpoint): Input[] {
  const ofTagQuery = method === 'GET' && typeof etag !== 'string' ? etag.bindings : [];
  return [...handler.bindings, ...handler.unused, ...ofTagQuery].map((binding) => ({
    ...binding,
    declared: handler.parameters.find(({ name }) => name === binding.name),
  }));
}

/** Whether the resource has entity tags that a request can name. */
export function isConditional({ template: { etag, handlers } }: Endpoint): boolean {
  return etag === 'hash' ? handlers.GET !== undefined : etag !== 'none';
}

/** With `fieldsInQuery`, the handler's fields are keys of the query string; otherwise the body has them. */
export function parametersOf(endpoint: Endpoint, fieldsInQuery: boolean, isPage: boolean): Parameter[] {
  const { template, handler } = endpoint;
  const inputs = inputsOf(endpoint);
  const fromUri = (name: string | undefined): Input | undefined =>
    inputs.find(({ origin, key }) => origin === 'template' && key === name);
  const from = (origin: Input['origin'], place: Parameter['in']): Parameter[] =>
    inputs.filter((input) => input.origin === origin).map((input) => ({ name: input.key, in: place, ...typed(input) }));

  const inPath = slotsOf(template.uri).map(({ name, part }): Parameter => {
    const { schema, description } = typed(fromUri(name));
    const notes = [description, part.crossesSlashes && 'It may have slashes.', part.optional && 'It may be empty.'];
    return { name, in: 'path', required: true, schema, description: notes.filter(Boolean).join(' ') || undefined };
  });
  return distinct([
    ...inPath,
    ...template.uri.query.map((key) => queryKey(key, fromUri(key.name))),
    ...(handler.paging ? pagingKeys(handler.paging, inputs) : []),
    ...(fieldsInQuery ? from('field', 'query') : []),
    ...(isPage ? [MICRODATA_KEY] : []),
    ...from('header', 'header').filter(({ name }) => !NO_PARAMETERS.test(name)),
    ...(isConditional(endpoint) ? [condition(endpoint.method)] : []),
  ]);
}

function typed(input: Input | undefined): Header {
  return { schema: input ? inputSchema(input) : TEXT, description: input?.declared?.description };
}

function queryKey({ key, value }: QueryKey, input: Input | undefined): Parameter {
  const fixed = value !== undefined && { schema: { ...TEXT, const: value } };
  return { name: key, in: 'query', required: true, ...typed(input), ...fixed };
}

function pagingKeys({ keys, pageSize }: Paging, inputs: readonly Input[]): Parameter[] {
  const known: Readonly<Record<string, Header>> = {
    offset: { schema: COUNT, description: 'The rows to skip.' },
    limit: { schema: COUNT, description: `The most rows to give. Default: ${pageSize || 'all'}.` },
    page: { schema: COUNT, description: 'The number of the page, from 0.' },
    q: { schema: TEXT, description: 'A filter over the columns, as JSON: {"name": {"$like": "A%"}}.' },
  };
  // A query that does its own paging refuses filters.
  const filtered = !inputs.some(({ origin, key }) => origin === 'automatic' && PAGING_BINDS.has(key));
  return Object.entries(known)
    .filter(([name]) => keys.includes(name) && (filtered || name !== 'q'))
    .map(([name, key]) => ({ name, in: 'query', ...key }));
}

function condition(method: Method): Parameter {
  const [name, description] =
    method === 'GET'
      ? ['If-None-Match', 'An ETag from an earlier answer. If it is still current, the answer is 304.']
      : ['If-Match', 'An ETag from a GET of this URI. If it is out of date, nothing is changed and the answer is 412.'];
  return { name, in: 'header', schema: TEXT, description };
}

export function parameterKey({ name, in: place }: Parameter): string {
  return `${place} ${place === 'header' ? name.toLowerCase() : name}`;
}

/** Of two with one name, the first stays. */
function distinct(parameters: readonly Parameter[]): Parameter[] {
  const keys = parameters.map(parameterKey);
  return parameters.filter((parameter, index) => keys.indexOf(parameterKey(parameter)) === index);
}
