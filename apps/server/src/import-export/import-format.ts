import { decodeText, EncodingError } from '@rowgate/core';
import type { HandlerReport, ImportedFile } from '@rowgate/core/admin-api';
import type { CodeFault } from '../database/code-faults.ts';
import type { FileStatement } from '../database/sqlplus/script.ts';
import { Problem } from '../problems/problem.ts';
import type { ConvertedTemplate } from './conversion.ts';
import type { Wishes } from './scripts/choose-scripts.ts';
import type { ScriptSet } from './scripts/script-set.ts';

/** A file that was uploaded, or found in a zip or a folder. Its path has forward slashes; an upload's may be empty. */
export interface OfferedFile {
  readonly path: string;
  readonly bytes: Uint8Array;
  /** It is a link to a file outside the folder, which no script may include. */
  readonly liesOutside?: boolean;
}

/** A statement for the migration that an import writes, with its place in the scripts. */
export interface MigrationStatement extends Pick<FileStatement, 'kind' | 'text' | 'file' | 'line'> {
  /** Why it does not run. */
  readonly failure?: CodeFault | undefined;
  /** It makes a schema, which on Oracle is for an administrator to do. */
  readonly isForPostgres?: boolean;
}

/** What a format makes of its files. */
export interface Reading {
  /** Each as the text of its file. */
  readonly templates?: readonly { readonly id: string; readonly text: string }[];
  readonly converted?: readonly ConvertedTemplate[];
  /** What they define is known only once they have run. */
  readonly scripts?: ScriptSet | undefined;
  /** The handlers that could not be converted. */
  readonly handlers?: readonly HandlerReport[];
  readonly files?: readonly ImportedFile[];
  readonly notes?: readonly string[];
}

export interface ImportFormat {
  /** For people to read, as in "Read as Rowgate templates". */
  readonly label: string;
  /** Another product's. The YAML and JSON files that lie beside its files are not templates. */
  readonly foreign?: boolean;
  /** Which of the files that no other format took are in this one. */
  select(files: readonly OfferedFile[], all: readonly OfferedFile[]): OfferedFile[];
  /** Throws a `bad-import` Problem that names the file and place when it cannot go on. */
  read(files: readonly OfferedFile[], all: readonly OfferedFile[], wishes: Wishes): Reading;
}

export function decodeOffered({ path, bytes }: OfferedFile): string {
  try {
    return decodeText(bytes);
  } catch (cause) {
    if (!(cause instanceof EncodingError)) throw cause;
    throw new Problem('bad-import', `${path || 'The file'} cannot be read: ${cause.message}.`);
  }
}
