import type { Dialect } from '@rowgate/core';
import type { Place, ScriptStatement } from '@rowgate/syntax';
import { ScriptError } from '../../problems/source-error.ts';

export interface Script {
  /** What errors call it, and what a migration is recorded as. */
  readonly name: string;
  readonly text: string;
  readonly dialect: Dialect;
  /** What `@`, `@@` and START can read. Without it they fail. */
  readonly files?: ScriptFiles | undefined;
  /** Where the script stands among `files`, if that is not its name. */
  readonly path?: string;
  /** Where `text` starts, if it is only a part of its file. */
  readonly origin?: Place;
  /** Substitution variables that have a value from the start. They also answer ACCEPT. */
  readonly defines?: Readonly<Record<string, string>> | undefined;
  /** Asked for a variable that has no value. With no answer and no default, the statement fails. */
  readonly ask?: ((question: Question) => string | undefined | Promise<string | undefined>) | undefined;
}

export interface ScriptFiles {
  /** Undefined when there is no such file. Throws `UserError` for one that may not or cannot be read. */
  read(path: string): ScriptFile | undefined;
}

export interface ScriptFile {
  /** Its path within the folder, with `/` between the parts. */
  readonly name: string;
  readonly text: string;
}

export interface Question {
  readonly name: string;
  readonly prompt: string;
  /** The answer is a password. */
  readonly hidden: boolean;
  /** ACCEPT's default. */
  readonly fallback?: string | undefined;
  /** The variable as the statement has it, unless ACCEPT asks. */
  readonly written?: string;
}

export interface FilePlace extends Place {
  readonly file: string;
}

/** A statement with its variables filled in, and the place where it was written. */
export interface FileStatement extends ScriptStatement, FilePlace {}

export interface ScriptResult {
  /** For a statement of an included file. */
  readonly file?: string;
  readonly line: number;
  /** What was done, such as `3 rows updated`, or why the statement was skipped. */
  readonly summary: string;
  /** SQL*Plus would not print the summary: this is a command of its own, or FEEDBACK is off. */
  readonly quiet?: boolean;
  /** A query's rows, as `Session.rows` gives them. */
  readonly rows?: readonly string[];
  /** Lines written with `dbms_output` or PROMPT. */
  readonly output?: readonly string[];
  /** Each starts with its place. An error that the script goes on past is one. */
  readonly warnings?: readonly string[];
}

export type Outcome = { readonly result: ScriptResult } | { readonly error: ScriptError };

/** Decides what becomes of each statement of a rehearsal. */
export interface ScriptObserver {
  /** May call `run` any number of times, for this statement or for another. An include counts only if it is run. */
  take(statement: FileStatement, run: (other?: FileStatement) => Promise<Outcome>): Promise<void>;
  /** A failure that belongs to no statement in hand: a unit that never compiled, a deferred constraint. */
  fault(error: ScriptError): void;
}

export function errorAt({ file, line, column }: FilePlace, reason: string, options?: ErrorOptions): ScriptError {
  return new ScriptError(file, reason, line, column, options);
}
