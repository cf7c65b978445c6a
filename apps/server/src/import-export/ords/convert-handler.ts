import {
  controlOf,
  type Handler,
  type HandlerType,
  isFramingHeader,
  isIdentityName,
  isPagedType,
  METHODS,
  type Parameter,
  type ParameterAccess,
  type ParameterType,
  parseMediaType,
} from '@rowgate/core';
import { tokenize } from '@rowgate/syntax';
import { BODY_NAMES } from '../../handlers/binding/automatic-bindings.ts';
import { sameName } from '../../handlers/binding/request-values.ts';
import { type OrdsHandler, type OrdsParameter, UNKNOWN_SOURCE } from './definitions.ts';

const TYPES: ReadonlyMap<string, HandlerType> = new Map([
  ['json/collection', 'collection'],
  ['json/item', 'item'],
  ['json/query', 'paged-query'],
  ['json/query;type=single', 'single-query'],
  ['json/query;type=feed', 'feed'],
  ['resource/lob', 'media'],
  ['plsql/block', 'plsql'],
]);

const PARAMETER_TYPES: ReadonlyMap<string, ParameterType> = new Map([
  ['STRING', 'string'],
  ['INT', 'integer'],
  ['INTEGER', 'integer'],
  ['LONG', 'long'],
  ['DOUBLE', 'double'],
  ['BOOLEAN', 'boolean'],
  ['TIMESTAMP', 'timestamp'],
  ['RESULTSET', 'resultset'],
]);

const DEFAULT_PAGE_SIZE = 25;

/** Without a handler, the remarks say why there is none. With one, they say what its owner should look at. */
export interface ConvertedHandler {
  readonly handler?: Handler;
  readonly remarks: string[];
}

export function convertHandler(
  ords: OrdsHandler,
  uriNames: readonly string[],
  modulePageSize?: number,
): ConvertedHandler {
  const { method, sourceType, source, comments } = ords;
  if (sourceType === undefined) return { remarks: ['it has parameters, and no DEFINE_HANDLER in the import'] };
  if (source.startsWith(UNKNOWN_SOURCE)) return { remarks: [source] };
  const written = /csv/i.test(sourceType) ? 'csv' : TYPES.get(sourceType.toLowerCase().replaceAll(' ', ''));
  const refusal = refusalOf(ords, written, source);
  if (refusal || !written) return { remarks: [refusal ?? ''] };

  const [first] = tokenize(source, 'oracle');
  const type = first?.kind === 'word' && /^(BEGIN|DECLARE)$/.test(first.value) ? 'plsql' : written;
  const remarks = type === written ? [] : [`it is typed ${sourceType} but is a PL/SQL block, so it runs as one`];
  const pageSize = ords.pageSize ?? modulePageSize ?? DEFAULT_PAGE_SIZE;
  const pagesItself = type === 'plsql' && /:(fetch_size|row_count)\b/i.test(source);
  const parameters = convertParameters(ords.parameters, type, uriNames, remarks);
  const accepts = method === 'GET' || method === 'DELETE' ? [] : acceptedTypes(ords.mimesAllowed ?? '', remarks);
  const handler: Handler = {
    type,
    ...(comments && { description: comments }),
    ...(accepts.length > 0 && { accepts }),
    ...((isPagedType(type) || pagesItself) && pageSize !== DEFAULT_PAGE_SIZE && { pageSize }),
    ...(parameters.length > 0 && { parameters }),
    source: tidySource(source),
  };
  return { handler, remarks };
}

/** Only the space around a source goes. Its indentation stays, as a string in it may span lines. */
export function tidySource(source: string): string {
  const text = source.replace(/\r\n?/g, '\n').trim();
  return text.includes('\n') ? `${text}\n` : text;
}

function refusalOf(
  { method, sourceType = '' }: OrdsHandler,
  type: HandlerType | undefined,
  source: string,
): string | undefined {
  if (/javascript/i.test(sourceType)) return 'it is JavaScript; write it in SQL or PL/SQL';
  if (!type) return `its source type ${sourceType} is not known`;
  if (method === 'OPTIONS' || method === 'HEAD') return `Rowgate answers ${method} itself; see the cors setting`;
  if (!METHODS.some((known) => known === method)) return `there are no handlers for ${method}`;
  return source.trim() === '' ? 'it has no source' : undefined;
}

function acceptedTypes(list: string, remarks: string[]): string[] {
  const written = list.split(',').flatMap((type) => type.trim() || []);
  const unread = written.filter((type) => !parseMediaType(type));
  if (unread.length > 0) remarks.push(`it allowed ${unread.join(', ')}, which is no media type`);
  return written.filter((type) => !unread.includes(type));
}

function convertParameters(
  all: readonly OrdsParameter[],
  type: HandlerType,
  uriNames: readonly string[],
  remarks: string[],
): Parameter[] {
  const parameters: Parameter[] = [];
  for (const ords of all) {
    const parameter = convertParameter(ords, uriNames);
    if (!PARAMETER_TYPES.has(ords.type))
      remarks.push(`the type ${ords.type} of ${ords.name} is not known, so it is text`);
    if (!parameter || (type !== 'plsql' && parameter.access === 'out')) continue;
    if (type !== 'plsql' && parameter.access)
      Object.assign(parameter, { access: 'in', source: parameter.source === 'header' ? 'header' : 'uri' });
    const twin = parameters.find(({ name }) => sameName(name, parameter.name));
    const sources = [twin?.source, parameter.source];
    if (!twin) parameters.push(parameter);
    else if (sources.includes('uri') && sources.includes('response')) {
      Object.assign(twin, twin.source === 'uri' ? parameter : {}, { access: 'inout' });
    } else remarks.push(`:${parameter.name} is declared twice, and ${ords.name} is left out`);
  }
  // A response parameter is out unless it says otherwise.
  return parameters.map(({ access, ...rest }) =>
    access === (rest.source === 'response' ? 'out' : 'in') ? rest : { ...rest, access },
  );
}

/** Undefined for one that the server fills or sets by itself. */
function convertParameter(ords: OrdsParameter, uriNames: readonly string[]): Parameter | undefined {
  const name = ords.bind.replace(/^:/, '');
  const [source, access] = directionOf(
    ords,
    uriNames.some((other) => sameName(other, name)),
  );
  if (isIdentityName(name) || (BODY_NAMES.has(name.toLowerCase()) && access === 'in')) return undefined;
  if (source === 'header' && access !== 'in' && isFramingHeader(ords.name)) return undefined;
  const type = PARAMETER_TYPES.get(ords.type) ?? 'string';
  return {
    name,
    ...(ords.name !== name && { alias: ords.name }),
    source,
    access,
    ...(type !== 'string' && { type }),
    ...(ords.comments && { description: ords.comments }),
  };
}

/** ORDS takes any pairing of source and access. Each is read as what it does there. */
function directionOf(
  { name, sourceType, access, type }: OrdsParameter,
  inUri: boolean,
): [Parameter['source'], ParameterAccess] {
  const way = access.replace(/\W/g, '') === 'INOUT' ? 'inout' : access === 'OUT' ? 'out' : 'in';
  if (controlOf(name)) return ['header', 'out'];
  if (type === 'RESULTSET') return ['response', 'out'];
  if (sourceType === 'HEADER' && !inUri) return ['header', way];
  if (way === 'in' || (way === 'inout' && sourceType !== 'RESPONSE')) return ['uri', 'in'];
  return ['response', inUri ? 'inout' : way];
}
