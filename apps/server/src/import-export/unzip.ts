import { isUtf8 } from 'node:buffer';
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { Problem } from '../problems/problem.ts';
import type { OfferedFile } from './import-format.ts';
import { isClutter, isNeverRead, requireWithinLimits } from './import-limits.ts';

// fflate writes the exports, since yauzl cannot write, but it is not safe for reading uploads. Given damaged zips, its
// 0.8.4 raised no error for a wrong checksum or an entry marked as encrypted, and cut a file of 100,000 bytes to the 10
// that the directory claimed.

const UTF8_NAME_FLAG = 0x800;
const [STORED, DEFLATED] = [0, 8];

export function isZip(bytes: Buffer): boolean {
  return ['504b0304', '504b0506', '504b0708'].includes(bytes.toString('hex', 0, 4));
}

/** The limits are checked against the zip's directory before anything is unpacked, and entries are held to it. */
export async function unzip(bytes: Buffer): Promise<OfferedFile[]> {
  try {
    const zip = await yauzl.fromBufferPromise(bytes, { decodeStrings: false });
    const files: OfferedFile[] = [];
    for (const [path, entry] of await listFiles(zip)) files.push({ path, bytes: await unpack(zip, path, entry) });
    return files;
  } catch (cause) {
    if (cause instanceof Problem) throw cause;
    throw new Problem('bad-import', `The zip is damaged or cut short (${(cause as Error).message}).`);
  }
}

async function listFiles(zip: ZipFile): Promise<[path: string, entry: Entry][]> {
  requireWithinLimits(zip.entryCount, 0);
  const files: [string, Entry][] = [];
  let size = 0;
  for await (const entry of zip.eachEntry()) {
    const path = pathOf(entry);
    if (yauzl.validateFileName(path)) throw new Problem('bad-import', `The zip's entry ${path} points outside it.`);
    if (path.endsWith('/') || path.split('/').some(isClutter)) continue;
    size += isNeverRead(path) ? 0 : entry.uncompressedSize;
    requireWithinLimits(0, size);
    files.push([path, entry]);
  }
  return files;
}

/** macOS writes UTF-8 names without saying so. Windows writes its DOS code page, and sometimes backslashes. */
function pathOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
  const flags = generalPurposeBitFlag | (isUtf8(fileNameRaw) ? UTF8_NAME_FLAG : 0);
  return yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, false);
}

async function unpack(zip: ZipFile, path: string, entry: Entry): Promise<Buffer> {
  if (isNeverRead(path)) return Buffer.alloc(0);
  if (entry.isEncrypted()) throw new Problem('bad-import', `${path} is encrypted. Zip it again without a password.`);
  if (entry.compressionMethod !== STORED && entry.compressionMethod !== DEFLATED) {
    throw new Problem('bad-import', `${path} is not compressed with Deflate. Zip it again with that method.`);
  }
  const bytes = await buffer(await zip.openReadStreamPromise(entry));
  if (crc32(bytes) !== entry.crc32) throw new Error(`${path} fails its checksum`);
  return bytes;
}
