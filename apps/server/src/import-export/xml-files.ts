import { announcedEncoding, decodeAs, EncodingError } from '@rowgate/core';
import { MarkupError, parseXml, type XmlElement } from '@rowgate/core/markup';
import { Problem } from '../problems/problem.ts';
import { decodeOffered, type OfferedFile } from './import-format.ts';

/** The start of a file in any encoding, good enough to look for ASCII in. */
export function headBytes({ bytes }: OfferedFile, most = 8192): string {
  return Buffer.from(bytes.subarray(0, most)).toString('latin1').replaceAll('\0', '');
}

export function xmlRootOf(file: OfferedFile): XmlElement {
  try {
    return parseXml(xmlText(file).trimStart());
  } catch (error) {
    if (!(error instanceof MarkupError || error instanceof EncodingError || error instanceof RangeError)) throw error;
    throw new Problem('bad-import', `${file.path || 'The file'} cannot be read: ${error.message}.`);
  }
}

/** Editors change a file's encoding and leave its declaration, so only a legacy code page is taken at its word. */
function xmlText(file: OfferedFile): string {
  const head = Buffer.from(file.bytes.subarray(0, 200)).toString('latin1');
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(head)?.[1];
  return declared && !/^utf/i.test(declared) && !announcedEncoding(file.bytes)
    ? decodeAs(file.bytes, declared)
    : decodeOffered(file);
}
