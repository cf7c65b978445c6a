import { decodeText, EncodingError } from '@rowgate/core';
import type { HandlerReport, ImportedFile } from '@rowgate/core/admin-api';
import type { ScriptStatement } from '@rowgate/syntax';
import { Problem } from '../problems/problem.ts';
import type { ConvertedTemplate } from './conversion.ts';

/** A file that was uploaded, or found in a zip or a folder. Its path has forward slashes; an upload's may be empty. */
export interface OfferedFile {
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** What a script holds besides definitions of resources. */
export interface Migration {
  /** The script, for messages. */
  readonly file: string;
  readonly statements: readonly MigrationStatement[];
}

export type MigrationStatement = Pick<ScriptStatement, 'kind' | 'text' | 'line'>;

/** What a format makes of its files. */
export interface Reading {
  /** Each as the text of its file. */
  readonly templates?: readonly { readonly id: string; readonly text: string }[];
  readonly converted?: readonly ConvertedTemplate[];
  readonly migrations?: readonly Migration[];
  /** The schema that the migrations and the handlers take for their own. */
  readonly schema?: string | undefined;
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
  read(files: readonly OfferedFile[]): Reading;
}

export function decodeOffered({ path, bytes }: OfferedFile): string {
  try {
    return decodeText(bytes);
  } catch (cause) {
    if (!(cause instanceof EncodingError)) throw cause;
    throw new Problem('bad-import', `${path || 'The file'} cannot be read: ${cause.message}.`);
  }
}
