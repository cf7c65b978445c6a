import type { ScriptError } from '../../problems/source-error.ts';
import type { BindVariable } from './bind-variables.ts';
import type { FileStatement, ScriptResult } from './script.ts';

export type Done = Pick<ScriptResult, 'summary' | 'rows' | 'output' | 'warnings'>;

/** What a driver does for a script. Everything that SQL*Plus itself would do is done by `ScriptRun`. */
export interface ScriptEngine {
  /**
   * Runs SQL or PL/SQL, and sets the binds that it changes. Throws `ScriptError`. If `undoable`, a failure takes back
   * this statement alone, and the session can go on.
   */
  run(statement: FileStatement, binds: readonly BindVariable[], undoable: boolean): Promise<Done>;

  /** Runs INSERTs without binds, as `run` would but in fewer round trips. It reports each until one fails. */
  runInserts?(statements: readonly FileStatement[], undoable: boolean, onDone: (done: Done) => void): Promise<void>;

  /** Whether the failure is no error on Oracle, but something that this database cannot do. */
  isRefusal(error: ScriptError): boolean;
}
