import type { CodeFault } from '../../database/code-faults.ts';
import type { FileStatement } from '../../database/sqlplus/script.ts';
import type { ScriptError } from '../../problems/source-error.ts';
import type { MigrationStatement } from '../import-format.ts';

export function faultOf({ script, line, column, reason }: ScriptError): CodeFault {
  return { script, line, column, message: reason.replace(/\s+/g, ' ') };
}

/** What a rehearsal has learnt: the statements of the migration in the order that they ran, and what was lost. */
export class Transcript {
  readonly statements: MigrationStatement[] = [];
  /** What the scripts do that the project will lack, beside the statements that have a `failure`. */
  readonly losses: CodeFault[] = [];
  /** The places of the statements that were left out because they could remove what the user has. */
  readonly removals: FileStatement[] = [];
  /** The routines of ORDS that the stand-in lacks, each with the place of a call. */
  readonly unknownCalls: Map<string, string> = new Map();
  /** Something was created or changed, so that there is a migration to write. */
  builds = false;
  /** The migration is not exactly what ran, so it has to be tried by itself. */
  differs = false;

  keep({ kind, text, file, line }: FileStatement, more: Partial<MigrationStatement> = {}): void {
    this.statements.push({ kind, text, file, line, ...more });
  }

  lose(fault: CodeFault): void {
    this.losses.push(fault);
  }
}
