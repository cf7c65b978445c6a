import { isJsonType, parseMediaType, rangeCovers } from '@rowgate/core';
import { Problem } from '../../problems/problem.ts';
import type { Limits } from '../../project/settings/settings.ts';
import type { CompiledHandler } from '../compiled-template.ts';
import type { RuntimeRequest } from '../exchange.ts';
import {
  type BodyFields,
  checkJson,
  fieldsAsJson,
  formFields,
  groupFields,
  jsonFields,
  NO_FIELDS,
} from './body-fields.ts';
import { bodyText, charsetOf } from './body-text.ts';
import { type FormFile, readMultipart } from './multipart.ts';
import { receiveBytes } from './receive-bytes.ts';
import { inTurns, type Work } from './turns.ts';

export interface RequestBody {
  /** Of a multipart form, these four are those of its first file. */
  readonly bytes: Buffer | undefined;
  readonly text?: string | undefined;
  readonly contentType: string | undefined;
  readonly filename?: string | undefined;
  readonly files?: readonly FormFile[];
  readonly json?: string | undefined;
  readonly fields: BodyFields;
  /** Where a body can give no fields, the answer for a handler that has nothing else to go on. */
  readonly withoutFields?: (() => Problem) | undefined;
}

const MULTIPART = 'multipart/form-data';
const FORM = 'application/x-www-form-urlencoded';
const UNTYPED = 'application/octet-stream';
const ADVICE = 'Send a JSON object as application/json, or a form.';

export function hasBody({ method, headers, body }: RuntimeRequest): boolean {
  if (!body || method === 'GET' || method === 'HEAD') return false;
  return headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0;
}

/** Checks a request's body against the handler and the limits, and reads as much out of it as the handler uses. */
export async function readBody(
  request: RuntimeRequest,
  handler: CompiledHandler,
  limits: Limits,
): Promise<RequestBody> {
  const contentType = request.headers['content-type'];
  const essence = essenceOf(contentType);
  checkAccepted(handler.accepts, essence, 'The body');
  const bytes = await receiveBytes(request, limits);
  if (essence === MULTIPART) return multipartBody(bytes, contentType ?? '', handler, limits);
  return inTurns(wholeBody(bytes, contentType, essence, handler, limits));
}

function* wholeBody(
  bytes: Buffer,
  contentType: string | undefined,
  essence: string,
  { bodyNames, readsFields }: CompiledHandler,
  limits: Limits,
): Work<RequestBody> {
  const start = bytes
    .toString('latin1', 0, 1024)
    .replace(/^\xef\xbb\xbf/, '')
    .trimStart();
  // `curl -d` calls whatever it sends a form.
  const isForm = essence === FORM && !/^(\{\s*["}]|\[\s*([-{["\]\d]|true|false|null))/.test(start);
  const isJson = isJsonType(essence);
  const wantsJson = bodyNames.has('body_json');
  const needsText = bodyNames.has('body_text') || (wantsJson && !isForm) || (readsFields && isJson);
  const text = needsText ? yield* bodyText(bytes, contentType) : undefined;
  const body = { bytes, contentType, text, json: text, fields: NO_FIELDS };

  if (isForm && (readsFields || wantsJson)) {
    const fields = groupFields(yield* formFields(bytes, charsetOf(contentType), limits));
    return { ...body, fields, json: wantsJson ? yield* fieldsAsJson(fields) : undefined };
  }
  const first = text === undefined ? start[0] : /\S/.exec(text)?.[0];
  if (first === undefined) return body;
  if (readsFields && isJson) {
    const fields = groupFields(yield* jsonFields(text ?? '', limits));
    const other = (): Problem =>
      new Problem('bad-body', `The body is JSON, but no object, so it has no fields. ${ADVICE}`);
    return { ...body, fields, withoutFields: first === '{' ? undefined : other };
  }
  if (wantsJson) yield* checkJson(text ?? '', limits);
  return { ...body, withoutFields: () => wrongType(essence === FORM ? 'JSON that is sent as a form' : essence) };
}

function wrongType(what: string): Problem {
  return new Problem('unsupported-media-type', `This handler reads fields, and ${what} gives none. ${ADVICE}`, {
    headers: { accept: `application/json, ${FORM}, ${MULTIPART}` },
  });
}

async function multipartBody(
  bytes: Buffer,
  contentType: string,
  { bodyNames, accepts }: CompiledHandler,
  limits: Limits,
): Promise<RequestBody> {
  const { files, fields: pairs } = await readMultipart(bytes, contentType, limits);
  const fields = groupFields(pairs);
  if (files.length > 1 && (bodyNames.has('body') || bodyNames.has('body_text')) && !bodyNames.has('body_files'))
    throw new Problem('bad-body', `The form has ${files.length} files, and this handler takes one at a time.`);
  const fileTypes = accepts?.filter((range) => range !== MULTIPART);
  if (fileTypes?.length) for (const { type } of files) checkAccepted(fileTypes, essenceOf(type), 'The file');

  const [file] = files;
  const wantsJson = bodyNames.has('body_json');
  const fileIsJson = wantsJson && fields.size === 0 && files.length === 1 && isJsonType(essenceOf(file?.type));
  const needsText = file && (bodyNames.has('body_text') || fileIsJson);
  const text = needsText ? await inTurns(bodyText(file.bytes, file.type)) : undefined;
  if (fileIsJson) await inTurns(checkJson(text ?? '', limits));
  return {
    bytes: file?.bytes,
    text,
    contentType: file?.type,
    filename: file?.name,
    files,
    json: wantsJson && !fileIsJson ? await inTurns(fieldsAsJson(fields)) : text,
    fields,
    withoutFields: file && fields.size === 0 ? () => wrongType('a form with only files') : undefined,
  };
}

function essenceOf(contentType: string | undefined): string {
  return parseMediaType(contentType ?? '')?.essence ?? UNTYPED;
}

function checkAccepted(ranges: readonly string[] | undefined, essence: string, subject: string): void {
  if (!ranges || ranges.some((range) => rangeCovers(range, essence))) return;
  const accept = ranges.join(', ');
  throw new Problem('unsupported-media-type', `${subject} is ${essence}. Send one of: ${accept}.`, {
    headers: { accept },
  });
}

/** A body without a byte still has a type, which the handler must accept. */
export function emptyBody(request: RuntimeRequest, handler: CompiledHandler): RequestBody | undefined {
  const contentType = request.headers['content-type'];
  if (contentType === undefined || (request.method !== 'POST' && request.method !== 'PUT')) return undefined;
  checkAccepted(handler.accepts, essenceOf(contentType), 'The body');
  return { bytes: undefined, contentType, fields: NO_FIELDS };
}
