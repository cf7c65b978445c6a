import { isUtf8 } from 'node:buffer';
import { setImmediate } from 'node:timers/promises';
import { Dicer } from '@fastify/busboy';
import { decodeAs, parseMediaType } from '@rowgate/core';
import { Problem } from '../../problems/problem.ts';
import type { Limits } from '../../project/settings/settings.ts';
import { type Field, tooManyFields } from './body-fields.ts';
import { charsetOf, decoded } from './body-text.ts';
import { inTurns, joined, SLICE } from './turns.ts';

export interface FormFile {
  readonly field: string;
  readonly name: string;
  readonly type: string;
  readonly bytes: Buffer;
}

export interface Form {
  readonly fields: readonly Field[];
  readonly files: readonly FormFile[];
}

interface Part {
  /** Read as Latin-1. */
  headers: Readonly<Record<string, readonly string[] | undefined>>;
  readonly chunks: Buffer[];
}

/** Reads a multipart form (RFC 7578). */
export async function readMultipart(body: Buffer, contentType: string, limits: Limits): Promise<Form> {
  const parts = (await splitParts(body, contentType, limits)).flatMap(({ headers, chunks }) => {
    const disposition = dispositionOf(headers['content-disposition']?.[0] ?? '');
    return disposition ? { disposition, type: headers['content-type']?.[0], chunks } : [];
  });
  const named = parts.find(({ disposition }) => disposition.get('name') === '_charset_')?.chunks;
  const charset = charsetOf(
    contentType,
    (named && Buffer.concat(named.slice(0, 2)).toString('latin1', 0, 40)) || undefined,
  );
  const fields: Field[] = [];
  const files: FormFile[] = [];
  for (const { disposition, type, chunks } of parts) {
    const bytes = await inTurns(joined(chunks));
    const field = parameterText(disposition, 'name', charset) ?? '';
    const path = parameterText(disposition, 'filename', charset);
    if (path === undefined) {
      const subject = `The form field ${field.slice(0, 100)}`;
      fields.push([field, await inTurns(decoded(bytes, charsetOf(type, charset), subject))]);
    }
    // A browser sends a file input that was left empty as a part with an empty file name.
    else if (path || bytes.length > 0) files.push({ field, name: baseName(path), type: typeOf(type), bytes });
    if (body.length > SLICE) await setImmediate();
  }
  return { fields, files };
}

function splitParts(body: Buffer, contentType: string, limits: Limits): Promise<Part[]> {
  const boundary = parseMediaType(contentType)?.parameters.get('boundary');
  if (!boundary) throw malformed('its Content-Type names no boundary');
  return new Promise((resolve, reject) => {
    const parts: Part[] = [];
    let stopped = false;
    const stop = (problem: Problem): void => {
      stopped = true;
      reject(problem);
    };
    const onError = ({ message }: Error): void => stop(malformed(message));
    const splitter = new Dicer({ boundary }).on('error', onError).on('finish', () => resolve(parts));
    splitter.on('part', (stream) => {
      const part: Part = { headers: {}, chunks: [] };
      if (parts.push(part) > limits.formFields) stop(tooManyFields(limits));
      stream.on('header', (headers) => {
        part.headers = headers as Part['headers'];
      });
      stream.on('data', (chunk: Buffer) => part.chunks.push(chunk)).on('error', onError);
    });
    const feed = (at: number): void => {
      const end = at + SLICE / 4;
      if (stopped) return;
      if (end >= body.length) splitter.end(body.subarray(at));
      else splitter.write(body.subarray(at, end), () => void setImmediate(end).then(feed));
    };
    feed(0);
  });
}

function malformed(reason: string): Problem {
  return new Problem('bad-body', `The multipart form is malformed: ${reason}.`);
}

/** Its parameters. Only `\"` and `\\` are escapes, since some clients send a Windows path as it is. */
function dispositionOf(header: string): Map<string, string> | undefined {
  if (!/^\s*form-data\s*(;|$)/i.test(header)) return undefined;
  const found = header.matchAll(/;[ \t]*([\w*-]+)[ \t]*=[ \t]*(?:"((?:[^"\\]|\\.)*)"?|([^;]*))/g);
  return new Map(
    [...found].map(([, key = '', quoted, bare = '']) => [
      key.toLowerCase(),
      quoted?.replace(/\\(["\\])/g, '$1') ?? bare.trim(),
    ]),
  );
}

/** In its own charset (RFC 8187), or else in UTF-8, the form's charset or Windows-1252: the first that fits. */
function parameterText(parameters: ReadonlyMap<string, string>, key: string, charset: string): string | undefined {
  const [, own, escaped] = /^([^']*)'[^']*'(.*)/.exec(parameters.get(`${key}*`) ?? '') ?? [];
  const unescaped = escaped?.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  const written = unescaped ?? parameters.get(key);
  if (written === undefined) return undefined;
  const bytes = Buffer.from(written, 'latin1');
  try {
    return decodeAs(bytes, own || (isUtf8(bytes) ? 'utf-8' : charset));
  } catch {
    return decodeAs(bytes, 'windows-1252');
  }
}

function baseName(path: string): string {
  const name = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  return name === '.' || name === '..' ? '' : name;
}

/** With its charset, by which the file is read as text. */
function typeOf(header: string | undefined): string {
  const type = parseMediaType(header ?? '');
  const charset = type?.parameters.get('charset');
  return `${type?.essence ?? 'text/plain'}${charset && /^[\w.:-]+$/.test(charset) ? `; charset=${charset}` : ''}`;
}
