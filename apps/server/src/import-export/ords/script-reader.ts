import { DialectError, type Place, type ScriptStatement, tokenize } from '@rowgate/syntax';
import { isUnitStatement, parseBlock } from '@rowgate/syntax/plsql';
import { Problem } from '../../problems/problem.ts';
import type { Migration } from '../import-format.ts';
import { Definitions } from './definitions.ts';
import { MigrationStatements } from './migration-statements.ts';
import { Interpreter } from './script/interpreter.ts';
import type { Surroundings } from './script/scope.ts';
import { ScriptFault } from './script/values.ts';
import { callsOrds, MENTIONS_ORDS, statementsOf, usesOrds } from './script-pieces.ts';
import { StoredUnits } from './stored-units.ts';
import { SuppliedPackages } from './supplied-packages.ts';

const SQL_STATEMENT = /^[\s(]*(select|with|create|alter|drop|grant|revoke|insert|update|delete|comment)\b/i;

/** Reads scripts one after another, as SQL*Plus would run them. Calls to ORDS become definitions, and the rest migrations. */
export class ScriptReader {
  readonly definitions: Definitions = new Definitions();
  readonly migrations: Migration[] = [];
  readonly notes: Set<string> = new Set();
  readonly #units = new StoredUnits((name, at) =>
    this.#note(`${name} uses ORDS itself, so its code is in no migration.`, at),
  );
  readonly #interpreter = new Interpreter(this.#surroundings());
  #file = '';
  #rest = new MigrationStatements();

  /** Throws a `bad-import` Problem that names the place. */
  read(path: string, text: string): void {
    this.#file = path || 'the script';
    this.#rest = new MigrationStatements();
    for (const statement of statementsOf(text)) {
      try {
        this.#take(statement);
      } catch (error) {
        if (!(error instanceof DialectError || error instanceof ScriptFault)) throw error;
        const { line, column } = error instanceof DialectError ? error : (error.at ?? statement);
        throw new Problem('bad-import', `${this.#file}:${line}:${column}: ${error.message}`);
      }
    }
    const statements = this.#rest.statements();
    if (statements.length > 0) this.migrations.push({ file: this.#file, statements });
    this.#noteLines(this.#rest.dropsLeftOut, 'Left out: it drops what the script had not created');
    this.#noteLines(this.#rest.unused(), 'Left out: it defines neither a resource nor a table');
  }

  #take(statement: ScriptStatement): void {
    const { kind, text, reason } = statement;
    if (kind === 'command') return;
    if (kind === 'unsupported') {
      const advice = /^(@|sta)/i.test(text) ? 'It runs another file: import the folder that holds both.' : reason;
      if (!/^conn/i.test(text)) this.#note(`Left out. ${advice}`, statement);
      return;
    }
    if (isUnitStatement(text)) {
      const kept = this.#units.add(statement);
      if (kept) this.#rest.add({ ...statement, text: kept });
      return;
    }
    // The rest of an APEX export concerns APEX alone.
    if (/\bwwv_flow/i.test(text) && !/_restful_/i.test(text)) return;
    const tokens = tokenize(text, 'oracle');
    // An unclosed string may hide the calls, and parsing says where it starts.
    const hidden = tokens.some((token) => token.kind === 'invalid') && MENTIONS_ORDS.test(text);
    const isCode = kind === 'plsql' || !SQL_STATEMENT.test(text);
    if (!hidden && !(isCode ? usesOrds(tokens, this.#units.installers) : callsOrds(tokens))) this.#rest.add(statement);
    else this.#interpreter.run(parseBlock(kind === 'sql' && !/^call\b/i.test(text) ? `${text};` : text, statement));
  }

  #surroundings(): Surroundings {
    const packages = new SuppliedPackages(this.definitions, ({ line }) => `${this.#file}:${line}`);
    return {
      supplied: (parts) => packages.routine(parts),
      view: (name) => packages.view(name),
      stored: (name) => this.#units.get(name),
      note: (message, at) => this.#note(message, at),
      dynamic: (text, at) => {
        if (!isUnitStatement(text) && usesOrds(tokenize(text, 'oracle'), this.#units.installers))
          return parseBlock(text, at);
        for (const statement of statementsOf(text)) this.#take({ ...statement, line: at.line });
        return undefined;
      },
    };
  }

  #note(message: string, { line }: Place): void {
    this.notes.add(`${this.#file}:${line}: ${message}`);
  }

  #noteLines(lines: readonly number[], message: string): void {
    if (lines.length > 0) this.notes.add(`${this.#file}:${lines.join(', ')}: ${message}.`);
  }
}
