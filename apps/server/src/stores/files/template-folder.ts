import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as letOthersRun } from 'node:timers/promises';
import { decodeText, MAX_DOCUMENT_LENGTH } from '@rowgate/core';
import { UserError } from '../../problems/user-error.ts';
import { isJson, templateIdOf } from '../template-files.ts';
import type { StoredTemplate } from '../template-source.ts';
import { errorCode } from './disk.ts';
import type { FileWrite } from './file-batch.ts';

/** Small files are read several times faster without the thread pool, so they are read in short synchronous runs. */
const FILES_A_RUN = 100;
const MAX_TEMPLATE_BYTES = 4 * MAX_DOCUMENT_LENGTH;

type Listing = ReadonlyMap<string, readonly string[]>;

/** A project's `templates/`. A file is found by listing the folder, so an id that is read never becomes a path. */
export class TemplateFolder {
  readonly path: string;
  #settled: { readonly stamp: string; readonly listing: Listing } | undefined;

  constructor(path: string) {
    this.path = path;
  }

  /** The names of the files that each id has: one, unless someone made both notes.yaml and notes.json. */
  listing(): Listing {
    try {
      const { ino, mtimeMs, ctimeMs } = statSync(this.path);
      const stamp = `${ino} ${mtimeMs} ${ctimeMs}`;
      if (this.#settled?.stamp === stamp) return this.#settled.listing;
      // A second change within one tick of the file system's clock would leave the stamp as it is.
      const settled = Date.now() - ctimeMs > (ctimeMs % 1000 === 0 ? 2000 : 50);
      const listing = groupById(readdirSync(this.path));
      this.#settled = settled ? { stamp, listing } : undefined;
      return listing;
    } catch (cause) {
      if (errorCode(cause) === 'ENOENT') return new Map();
      throw new UserError(`The folder ${this.path} cannot be read (${errorCode(cause)}).`, { cause });
    }
  }

  /** Calls `visit` for every id, without holding up requests. */
  async each(visit: (id: string, names: readonly string[]) => void): Promise<void> {
    let count = 0;
    for (const [id, names] of this.listing()) {
      visit(id, names);
      if (++count % FILES_A_RUN === 0) await letOthersRun();
    }
  }

  read(id: string, names: readonly string[] = this.listing().get(id) ?? []): StoredTemplate | undefined {
    const [name] = names;
    if (name === undefined) return undefined;
    const file = `templates/${name}`;
    if (names.length > 1) return { id, file, unreadable: `${names.join(' and ')} have the same id; keep one of them` };
    try {
      return { id, file, text: decodeText(readTemplateFile(join(this.path, name))) };
    } catch (error) {
      const code = errorCode(error);
      if (code === 'ENOENT' && !this.listing().has(id)) return undefined;
      return { id, file, unreadable: code ? `it cannot be opened (${code})` : (error as Error).message };
    }
  }

  /** What gives an id this text, or removes it. A file keeps its name, rights and line ends, and becomes UTF-8. */
  writesOf(id: string, text: string | undefined): FileWrite[] {
    const name = this.listing().get(id)?.[0];
    const fresh = join(this.path, `${id}.yaml`);
    if (name === undefined) return text === undefined ? [] : [{ path: fresh, content: text }];
    const path = join(this.path, name);
    if (text === undefined) return [{ path }];
    const content = readFileSync(path).includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
    const mode = statSync(path).mode & 0o777;
    const misnamed = /\.json$/i.test(name) && !isJson(text);
    return misnamed ? [{ path: fresh, content, mode }, { path }] : [{ path, content, mode }];
  }

  subfolders(): string[] {
    if (!statSync(this.path, { throwIfNoEntry: false })?.isDirectory()) return [];
    const entries = readdirSync(this.path, { withFileTypes: true });
    return entries.filter((entry) => entry.isDirectory() && !entry.name.startsWith('.')).map(({ name }) => name);
  }
}

function groupById(names: string[]): Listing {
  const listing = new Map<string, string[]>();
  for (const name of names.sort()) {
    const id = templateIdOf(name);
    if (id !== undefined) listing.set(id, [...(listing.get(id) ?? []), name]);
  }
  return listing;
}

function readTemplateFile(path: string): Buffer {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error('it is not an ordinary file');
  if (stats.size > MAX_TEMPLATE_BYTES) throw new Error(`it is larger than ${MAX_TEMPLATE_BYTES / 1e6} MB`);
  return readFileSync(path);
}
