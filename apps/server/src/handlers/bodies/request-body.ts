import { announcedEncoding, decodeAs, EncodingError, isJsonType, parseMediaType, rangeCovers } from '@rowgate/core';
import { Problem } from '../../problems/problem.ts';
import type { Limits } from '../../project/settings/settings.ts';
import type { CompiledHandler } from '../compiled-template.ts';
import type { RuntimeRequest } from '../exchange.ts';
import { type BodyFields, formFields, jsonFields, NO_FIELDS } from './body-fields.ts';
import { readMultipart } from './multipart.ts';
import { receiveBytes } from './receive-bytes.ts';

export interface RequestBody {
  /** Of a multipart form, these three are those of its file. */
  readonly bytes: Buffer | undefined;
  readonly contentType: string | undefined;
  readonly filename?: string | undefined;
  readonly fields: BodyFields;
}

const MULTIPART = 'multipart/form-data';
const FORM = 'application/x-www-form-urlencoded';
const UNTYPED = 'application/octet-stream';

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

  if (essence === MULTIPART) {
    const form = await readMultipart(bytes, contentType ?? '', limits, handler.readsBody);
    const fileTypes = handler.accepts?.filter((range) => range !== MULTIPART);
    if (form.bytes && fileTypes?.length) checkAccepted(fileTypes, essenceOf(form.contentType), 'The file');
    return form;
  }
  let fields = NO_FIELDS;
  if (handler.readsFields && essence === FORM) fields = formFields(bytes, charsetOf(contentType), limits);
  if (handler.readsFields && isJsonType(essence)) fields = jsonFields(bodyText(bytes, contentType), limits);
  return { bytes, contentType, fields };
}

/** A body as text: in the encoding that its first bytes announce, else its charset, else UTF-8. */
export function bodyText(bytes: Buffer, contentType: string | undefined): string {
  try {
    return decodeAs(bytes, announcedEncoding(bytes) ?? charsetOf(contentType));
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    throw new Problem('bad-body', `The body cannot be read: ${error.message}. Name its charset in Content-Type.`);
  }
}

function charsetOf(contentType: string | undefined): string {
  const charset = parseMediaType(contentType ?? '')?.parameters.get('charset') ?? 'utf-8';
  try {
    return new TextDecoder(charset).encoding;
  } catch {
    throw new Problem('unsupported-media-type', `The charset ${charset} is not known. Send UTF-8.`);
  }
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
