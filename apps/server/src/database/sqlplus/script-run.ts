import { jsonMembers, jsonText } from '@rowgate/core';
import { commandArgument, commandWords, type VariableUse } from '@rowgate/syntax';
import { ScriptError } from '../../problems/source-error.ts';
import { BindVariables } from './bind-variables.ts';
import { NewValues } from './new-values.ts';
import { accept, askFor, leftAsText } from './questions.ts';
import {
  errorAt,
  type FilePlace,
  type FileStatement,
  type Outcome,
  type Script,
  type ScriptObserver,
  type ScriptResult,
} from './script.ts';
import type { Done, ScriptEngine } from './script-engine.ts';
import { type Ending, endingOf, ScriptSettings } from './script-settings.ts';
import { ScriptWalk, type Waiting } from './script-walk.ts';
import { Spool } from './spool.ts';

export interface RunOptions {
  readonly onResult?: ((result: ScriptResult) => void) | undefined;
  /** With this, an error that would stop the script is reported, and the script goes on. */
  readonly onFailure?: ((error: ScriptError) => void) | undefined;
  /** Takes every statement and every error, whatever WHENEVER says. */
  readonly observer?: ScriptObserver | undefined;
  /** A migration that fails is run again from its start, so its failure commits nothing. */
  readonly isMigration?: boolean;
  /** For scripts that share a session. */
  readonly binds?: BindVariables;
}

const MOST_INSERTS = 200;

/** The variables that SQL*Plus defines by itself, as expressions. */
const PREDEFINED: Readonly<Record<string, string>> = {
  _USER: "sys_context('userenv', 'current_schema')",
  _DATE: 'to_char(sysdate)',
  _CONNECT_IDENTIFIER: "sys_context('userenv', 'db_name')",
};

/** One run of a script, as SQL*Plus makes it. The last commit is left to the caller. */
export class ScriptRun {
  /** The statement in hand, or the last one. */
  place: FilePlace;
  readonly #script: Script;
  readonly #engine: ScriptEngine;
  readonly #options: RunOptions;
  readonly #walk: ScriptWalk;
  readonly #binds: BindVariables;
  readonly #settings = new ScriptSettings();
  readonly #newValues = new NewValues();
  readonly #spool = new Spool();
  /** One warning about ampersands is enough for a file. */
  readonly #warnedFiles = new Set<string>();
  /** To go with the next result. */
  readonly #warnings: string[] = [];

  constructor(script: Script, engine: ScriptEngine, options: RunOptions) {
    this.#script = script;
    this.#engine = engine;
    this.#options = options;
    this.#walk = new ScriptWalk(script);
    this.#binds = options.binds ?? new BindVariables();
    this.place = { file: script.name, line: 1, column: 1 };
  }

  /** Whether anything may follow a failure, so that it has to be undone on its own. */
  get undoable(): boolean {
    const { observer, onFailure } = this.#options;
    const ending = this.#settings.whenever.SQLERROR;
    return Boolean(observer || onFailure || ending?.continues || (ending && this.#workAfter(ending) === 'commit'));
  }

  async run(): Promise<void> {
    const { observer, onResult } = this.#options;
    for (let written = this.#walk.next(); written; written = this.#walk.next()) {
      this.place = written;
      const filled = await attempt(() => this.#fill(written));
      const statement = filled instanceof ScriptError ? written : filled;
      const run = async (other = statement): Promise<Outcome> => {
        const result =
          other === written && filled instanceof ScriptError ? filled : await attempt(() => this.#take(other));
        return result instanceof ScriptError ? { error: result } : { result };
      };
      if (observer) await observer.take(statement, run);
      else if (statement === filled && this.#joinsInserts(statement)) await this.#runInserts(statement);
      else {
        const outcome = await run();
        if ('result' in outcome) onResult?.(outcome.result);
        else await this.fail(outcome.error, statement === filled ? eventOf(statement) : undefined);
      }
    }
    if (!this.#settings.exitCommit) await this.#end('rollback');
  }

  /** Does what the script wants done after an error: throws it, or reports it and returns. */
  async fail(error: ScriptError, event: 'SQLERROR' | 'OSERROR' | undefined): Promise<void> {
    const { observer, onFailure, onResult } = this.#options;
    if (observer) return observer.fault(error);
    const ending = event && this.#settings.whenever[event];
    // A script expects errors that Oracle would raise. To pass over anything else would lose what Oracle had done.
    if (ending?.continues && !this.#engine.isRefusal(error)) {
      await this.#end(ending.work);
      const warnings = [...this.#warnings.splice(0), ...[error, ...error.others].map(({ message }) => message)];
      return onResult?.({ ...this.#resultAt(this.place, { summary: 'failed', warnings }), quiet: true });
    }
    if (onFailure) return onFailure(error);
    if (ending && !ending.continues) {
      if (this.#workAfter(ending) === 'commit') await this.#end('commit');
      error.exitCode ??= this.#exitCode(ending) || 1;
    }
    throw error;
  }

  async #fill(written: Waiting): Promise<FileStatement> {
    const answers = new Map<string, string>();
    const uses = this.#walk.missing(written);
    for (const use of uses) {
      const key = use.name.toUpperCase();
      if (answers.has(key) || (use.doubtful && !PREDEFINED[key])) continue;
      const at = placeOf(use, written);
      const answer = PREDEFINED[key] ? await this.#evaluate(PREDEFINED[key], at) : await askFor(use, at, this.#script);
      answers.set(key, answer);
      if (use.kept && answer !== use.written) this.#walk.variables.define(key, answer);
    }
    const left = uses.find(({ name }) => !answers.has(name.toUpperCase()));
    if (left && !this.#warnedFiles.has(written.file)) {
      this.#warnedFiles.add(written.file);
      this.#warnings.push(leftAsText(left, placeOf(left, written)));
    }
    return this.#walk.fill(written, answers);
  }

  async #evaluate(expression: string, at: FilePlace): Promise<string> {
    const { rows = [] } = await this.#engine.run(
      { ...at, kind: 'sql', text: `select ${expression} v from dual` },
      [],
      true,
    );
    return jsonText(jsonMembers(rows[0] ?? '{}')[0]?.[1] ?? 'null') ?? '';
  }

  async #take(statement: FileStatement): Promise<ScriptResult> {
    const { kind, reason = '' } = statement;
    if (kind === 'unsupported') throw errorAt(statement, reason);
    const done =
      kind === 'command'
        ? await this.#obey(statement)
        : await this.#engine.run(statement, this.#binds.usedBy(statement), this.undoable);
    if (kind !== 'command') {
      if (done.rows) this.#newValues.take(statement, done.rows, this.#walk.variables);
      if (this.#settings.autoCommit) await this.#end('commit');
    }
    this.#spool.write(done);
    return this.#resultAt(statement, done, kind === 'command');
  }

  async #obey(statement: FileStatement): Promise<Done> {
    const { command } = statement;
    if (command === undefined) return { summary: 'skipped: a command for psql' };
    this.#walk.obey(statement, (name) => this.#spool.read(name));
    const summary = `${command} is for SQL*Plus`;
    if (command === 'PROMPT') return { summary, output: [commandArgument(statement)] };
    if (command === 'PRINT') return { summary, rows: this.#binds.print(statement) };
    if (command === 'VARIABLE') this.#binds.declare(statement);
    else if (command === 'ACCEPT') this.#walk.variables.define(...(await accept(statement, this.#script)));
    else if (command === 'SET' || command === 'WHENEVER') this.#settings.obey(statement);
    else if (command === 'COLUMN' || command === 'CLEAR') this.#newValues.obey(statement);
    else if (command === 'SPOOL') this.#spool.obey(statement);
    else if (command === 'EXIT') await this.#exit(statement);
    return { summary };
  }

  async #exit(statement: FileStatement): Promise<void> {
    const ending = endingOf(commandWords(commandArgument(statement).toUpperCase()));
    const exitCode = this.#exitCode(ending);
    this.#walk.end();
    if (exitCode === 0) return this.#end(ending.work);
    await this.#end(this.#workAfter(ending));
    throw Object.assign(errorAt(statement, `The script ends with the status ${exitCode}.`), { exitCode });
  }

  /** What becomes of uncommitted work when the script ends in failure. */
  #workAfter({ work }: Ending): Ending['work'] {
    return this.#options.isMigration ? 'rollback' : (work ?? (this.#settings.exitCommit ? 'commit' : 'rollback'));
  }

  #exitCode({ status = 'SUCCESS' }: Ending): number {
    if (status === 'SUCCESS' || status === 'SQL.SQLCODE') return 0;
    const value = status.startsWith(':') ? this.#binds.get(status.slice(1))?.value : this.#walk.variables.value(status);
    const code = Number(value ?? status);
    // A shell sees only the lowest byte.
    return code === 0 ? 0 : code & 0xff || 1;
  }

  async #end(work: Ending['work']): Promise<void> {
    const { file, line, column } = this.place;
    if (work) await this.#engine.run({ file, line, column, kind: 'sql', text: work }, [], this.undoable);
  }

  #joinsInserts(statement: Waiting | undefined): statement is Waiting {
    if (!this.#engine.runInserts || this.#settings.autoCommit || statement?.kind !== 'sql') return false;
    return /^insert\b/i.test(statement.text) && this.#binds.usedBy(statement).length === 0;
  }

  /** Seed data comes by the thousand rows, and no INSERT can change how the next is read. */
  async #runInserts(first: FileStatement): Promise<void> {
    const statements = [first];
    for (let next = this.#walk.peek(); statements.length < MOST_INSERTS; next = this.#walk.peek()) {
      if (!this.#joinsInserts(next) || this.#walk.missing(next).length > 0) break;
      statements.push(this.#walk.fill(this.#walk.next() as Waiting));
    }
    let count = 0;
    const onDone = (done: Done): void => {
      this.place = statements[count++] as FileStatement;
      this.#spool.write(done);
      const result = this.#resultAt(this.place, done);
      this.#options.onResult?.(result);
    };
    const error = await attempt(async () => this.#engine.runInserts?.(statements, this.undoable, onDone));
    if (!(error instanceof ScriptError)) return;
    this.place = statements[count] ?? first;
    this.#walk.putBack(statements.slice(count + 1).map((statement) => ({ ...statement, filled: true })));
    await this.fail(error, 'SQLERROR');
  }

  #resultAt({ file, line }: FilePlace, done: Done, isCommand = false): ScriptResult {
    const warnings = [...this.#warnings.splice(0), ...(done.warnings ?? [])];
    return {
      ...(file !== this.#script.name && { file }),
      line,
      ...done,
      ...((isCommand || !this.#settings.feedback) && { quiet: true }),
      ...(warnings.length > 0 && { warnings }),
    };
  }
}

async function attempt<Result>(work: () => Promise<Result>): Promise<Result | ScriptError> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof ScriptError) return error;
    throw error;
  }
}

/** Which WHENEVER governs a statement's failure. A mistake in a command always stops the script. */
function eventOf({ kind, command }: FileStatement): 'SQLERROR' | 'OSERROR' | undefined {
  if (kind === 'sql' || kind === 'plsql') return 'SQLERROR';
  return command === 'HOST' || command === 'START' ? 'OSERROR' : undefined;
}

function placeOf({ offset }: VariableUse, { file, line, column, text }: FileStatement): FilePlace {
  const lines = text.slice(0, offset).split('\n');
  return {
    file,
    line: line + lines.length - 1,
    column: (lines.length === 1 ? column : 1) + (lines.at(-1)?.length ?? 0),
  };
}
