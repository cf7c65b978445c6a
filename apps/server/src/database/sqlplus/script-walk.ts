import { posix } from 'node:path';
import {
  commandArgument,
  commandWords,
  cutUnits,
  interpretCommand,
  readScript,
  type ScriptStatement,
  Substitution,
  type VariableUse,
} from '@rowgate/syntax';
import { UserError } from '../../problems/user-error.ts';
import { errorAt, type FileStatement, type Script, type ScriptFile } from './script.ts';
import { findInclude } from './script-files.ts';

/** As in SQL*Plus. */
const MOST_NESTING = 20;
/** A few files that each run the next one twice would otherwise never end. */
const MOST_INCLUDES = 20_000;
const LONGEST_DEFINE = 100_000;

/** The commands that cannot do without their variables. The others only print or lay out. */
const NEED_VALUES = ['START', 'DEFINE', 'EXECUTE', 'CONNECT', 'CD', 'VARIABLE', 'EXIT'];

/** A statement that is yet to be run. */
export interface Waiting extends FileStatement {
  /** Its variables have been filled in already. */
  readonly filled?: boolean;
}

interface OpenFile {
  /** Its place among the script's files. */
  readonly path: string;
  /** Last first. */
  readonly waiting: Waiting[];
}

/** The way through a script and the files that it includes, with its substitution variables. It runs nothing. */
export class ScriptWalk {
  readonly variables = new Substitution();
  readonly #script: Script;
  readonly #open: OpenFile[];
  #working: string;
  #includes = 0;

  constructor(script: Script) {
    const { name, path = name, text, dialect, origin, defines = {} } = script;
    this.#script = script;
    this.#working = posix.dirname(path);
    this.#open = [{ path, waiting: waitingIn(name, readScript(withPlainLines(text), dialect, origin)) }];
    for (const [variable, value] of Object.entries(defines)) this.variables.define(variable, value);
  }

  /** The next statement as it is written, unless the script has ended. */
  next(): Waiting | undefined {
    while (this.#open.at(-1)?.waiting.length === 0) this.#open.pop();
    const next = this.#open.at(-1)?.waiting.pop();
    return next && !next.filled ? this.#firstOf(next) : next;
  }

  /** Has statements come again, in this order. */
  putBack(statements: readonly Waiting[]): void {
    for (const statement of statements.toReversed()) this.#open.at(-1)?.waiting.push(statement);
  }

  /** What follows in the same file. */
  peek(): Waiting | undefined {
    return this.#open.at(-1)?.waiting.at(-1);
  }

  end(): void {
    this.#open.length = 0;
  }

  /** The variables that a statement needs and that have no value. */
  missing({ kind, command = '', text, filled }: Waiting): VariableUse[] {
    if (filled || this.#script.dialect !== 'oracle' || (kind === 'command' && !NEED_VALUES.includes(command)))
      return [];
    // Of a CONNECT only the user counts.
    return this.variables.missing(command === 'CONNECT' ? text.replace(/[/@].*/s, '') : text);
  }

  /** The statement as it is to be run. `answers` are by name in upper case. */
  fill({ filled, ...written }: Waiting, answers?: ReadonlyMap<string, string>): FileStatement {
    if (this.#script.dialect !== 'oracle') return written;
    const text = filled ? written.text : this.variables.fill(written.text, answers);
    // A unit with variables in it may be readable, and so be told from the next, only now.
    const statement = text === written.text ? written : this.#firstOf({ ...written, text }, true);
    return interpretCommand(statement);
  }

  /** Carries out a command that concerns variables or files. Gives the file that it has opened, if any. */
  obey(statement: FileStatement, spooled?: (path: string) => ScriptFile | undefined): ScriptFile | undefined {
    if (statement.command === 'DEFINE' && statement.text.length > LONGEST_DEFINE) {
      throw errorAt(statement, `A variable cannot hold more than ${LONGEST_DEFINE} characters.`);
    }
    this.variables.obey(statement);
    if (statement.command !== 'CD' && statement.command !== 'START') return undefined;
    const [path, ...values] = commandWords(commandArgument(statement));
    if (!path) throw errorAt(statement, 'A name must follow.');
    if (statement.command === 'CD') {
      this.#working = posix.join(this.#working, path.replaceAll('\\', '/'));
      return undefined;
    }
    const file = spooled?.(path) ?? this.#find(path, statement);
    this.#enter(file, statement);
    for (const [index, value] of values.entries()) this.variables.define(String(index + 1), value);
    return file;
  }

  #find(path: string, statement: FileStatement): ScriptFile {
    const caller = posix.dirname(this.#open.at(-1)?.path ?? '');
    const search = { besideCaller: statement.text.startsWith('@@'), caller, working: this.#working };
    try {
      return findInclude(path, search, this.#script.files);
    } catch (error) {
      throw error instanceof UserError ? errorAt(statement, error.message) : error;
    }
  }

  #enter({ name, text }: ScriptFile, from: FileStatement): void {
    const paths = this.#open.map(({ path }) => path);
    if (paths.includes(name)) {
      const loop = [...paths.slice(paths.indexOf(name)), name].join(' -> ');
      throw errorAt(from, `The scripts include each other in a loop: ${loop}.`);
    }
    if (paths.length > MOST_NESTING) throw errorAt(from, `Includes cannot nest more than ${MOST_NESTING} deep.`);
    if (++this.#includes > MOST_INCLUDES) {
      this.end();
      throw errorAt(from, `A script cannot include files more than ${MOST_INCLUDES} times.`);
    }
    this.#open.push({ path: name, waiting: waitingIn(name, readScript(withPlainLines(text), 'oracle')) });
  }

  /** Where a slash is missing, the statements after the first are left waiting. */
  #firstOf(written: FileStatement, filled = false): FileStatement {
    if (written.kind !== 'plsql') return written;
    const [first, ...rest] = cutUnits(written);
    const { file } = written;
    this.putBack(rest.map((statement) => ({ ...statement, file, ...(filled && { filled }) })));
    return { ...written, ...first };
  }
}

/** A checkout with other line endings is the same script. */
function withPlainLines(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

function waitingIn(file: string, statements: readonly ScriptStatement[]): Waiting[] {
  return statements.map((statement) => ({ ...statement, file })).reverse();
}
