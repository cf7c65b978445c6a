import { Busboy } from '@fastify/busboy';
import { decodeAs, EncodingError } from '@rowgate/core';
import { Problem } from '../../problems/problem.ts';
import type { Limits } from '../../project/settings/settings.ts';
import { groupFields, tooManyFields } from './body-fields.ts';
import type { RequestBody } from './request-body.ts';

interface Part {
  readonly name: string;
  readonly filename: string | undefined;
  readonly contentType: string;
  readonly chunks: Buffer[];
}

/** Reads a multipart form. A handler that `takesFile` gets one, so a second is refused rather than dropped. */
export async function readMultipart(
  bytes: Buffer,
  contentType: string,
  limits: Limits,
  takesFile: boolean,
): Promise<RequestBody> {
  const parts = await splitParts(bytes, contentType, limits);
  // A browser sends a file input that was left empty as a part with an empty file name.
  const files = parts.filter(({ filename, chunks }) => filename || (filename === '' && chunks.length > 0));
  if (takesFile && files.length > 1) {
    throw new Problem('bad-body', `The form has ${files.length} files, and this handler takes one at a time.`);
  }
  const fields = parts.filter(({ filename }) => filename === undefined);
  const [file] = files;
  return {
    bytes: file && Buffer.concat(file.chunks),
    contentType: file?.contentType,
    filename: file?.filename,
    fields: groupFields(
      fields.map((part) => [part.name, fieldText(part)]),
      limits,
    ),
  };
}

function splitParts(bytes: Buffer, contentType: string, limits: Limits): Promise<Part[]> {
  return new Promise((resolve, reject) => {
    const parts: Part[] = [];
    const malformed = (error: unknown): void => {
      reject(new Problem('bad-body', `The multipart form is malformed: ${(error as Error).message}.`));
    };
    try {
      // Fields are taken as bytes too, because the parser would replace those that are not UTF-8 without a word.
      const options = { isPartAFile: () => true, limits: { parts: limits.formFields } };
      new Busboy({ headers: { 'content-type': contentType }, ...options })
        .on('file', (name, stream, filename: string | undefined, _encoding, type) => {
          const part: Part = { name: name ?? '', filename, contentType: type, chunks: [] };
          parts.push(part);
          stream.on('data', (chunk: Buffer) => chunk.length > 0 && part.chunks.push(chunk)).on('error', malformed);
        })
        .on('partsLimit', () => reject(tooManyFields(limits)))
        .on('error', malformed)
        .on('finish', () => resolve(parts))
        .end(bytes);
    } catch (error) {
      malformed(error);
    }
  });
}

function fieldText({ name, chunks }: Part): string {
  try {
    return decodeAs(Buffer.concat(chunks), 'utf-8');
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    throw new Problem('bad-body', `The form field ${name} cannot be read: ${error.message}.`);
  }
}
