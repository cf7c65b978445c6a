import type { CodeFault } from '../../database/code-faults.ts';
import type { FileStatement, Outcome } from '../../database/sqlplus/script.ts';
import type { OwnObjects } from './own-objects.ts';
import type { StoredCode } from './stored-code.ts';
import type { Transcript } from './transcript.ts';

export type Run = (statement?: FileStatement) => Promise<Outcome>;

/** What the parts of a rehearsal share. */
export interface Stage {
  readonly transcript: Transcript;
  readonly stored: StoredCode;
  readonly own: OwnObjects;
  /** The statements that the project's migrations hold already. The scratch database has run them. */
  readonly known: ReadonlySet<string>;
  /** The project has a database of its own, which may hold what the scratch database lacks. */
  readonly isForAnother: boolean;
  /** What was not translated of the stored code so far. */
  refusedCode(): Promise<readonly CodeFault[]>;
}

/** A statement that the script's author did not write, which takes the place of one that they did. */
export function saying({ file, line, column }: FileStatement, text: string): FileStatement {
  return { kind: 'sql', text, file, line, column };
}
