import { Problem } from '../problems/problem.ts';

const MEGABYTE = 2 ** 20;

export const MAX_UPLOAD_BYTES: number = 32 * MEGABYTE;
const MAX_UNPACKED_BYTES = 64 * MEGABYTE;
const MAX_ENTRIES = 25_000;

export function requireWithinLimits(entries: number, bytes: number): void {
  if (entries > MAX_ENTRIES) {
    throw new Problem('import-too-large', `An import may have ${MAX_ENTRIES} entries. Split it up.`);
  }
  if (bytes > MAX_UNPACKED_BYTES) {
    throw new Problem('import-too-large', `An import may unpack to ${MAX_UNPACKED_BYTES / MEGABYTE} MB. Split it up.`);
  }
}

/** What systems and tools leave in a folder: hidden files, macOS's resource forks, Windows' thumbnails, packages. */
export function isClutter(name: string): boolean {
  return /^(\.(?!\.?$)|(__MACOSX|node_modules|Thumbs\.db|desktop\.ini)$)/i.test(name);
}

/** Pictures, archives and other languages' code fill a repository. They count as empty, and so not towards the limit. */
export function isNeverRead(path: string): boolean {
  return /\.(png|jpe?g|gif|svg|ico|webp|pdf|mp[34]|mov|woff2?|ttf|eot|zip|t?gz|[jw]ar|dmp|exe|dll|so|class|pyc?|java|[cm]?[jt]sx?|map|s?css|(doc|xls|ppt)x?)$/i.test(
    path,
  );
}
