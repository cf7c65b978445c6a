import { posix } from 'node:path';
import { commandArgument, commandWords } from '@rowgate/syntax';
import type { FileStatement, Script, ScriptFile } from '../../database/sqlplus/script.ts';
import type { Answers } from '../../project/migrations.ts';
import { decodeOffered, type OfferedFile } from '../import-format.ts';
import { KEEP_INVALID_CODE } from '../new-migrations.ts';
import { type Choice, chooseScripts, type Wishes } from './choose-scripts.ts';
import { findScripts, withinFolder } from './find-scripts.ts';
import { homeSchema } from './home-schema.ts';
import { Includes } from './includes.ts';
import { REASONS, type Reason } from './sidelines.ts';
import type { SourceScript } from './source-script.ts';

/** The scripts of an import: which of them run, in what order, and what their `@` lines can read. */
export class ScriptSet {
  /** What the migration is named after. */
  readonly name: string;
  readonly choice: Choice;
  readonly leftOut: readonly { readonly path: string; readonly reason: Reason }[];
  readonly schema: string | undefined;
  readonly isOneFile: boolean;
  readonly #scripts: ReadonlyMap<string, SourceScript>;
  readonly #includes: Includes;
  /** By path in lower case. */
  readonly #files = new Map<string, () => ScriptFile>();

  constructor(files: readonly OfferedFile[], all: readonly OfferedFile[], wishes: Wishes) {
    const { scripts, apex } = findScripts(files, all);
    this.choice = chooseScripts(scripts, wishes);
    const { entries, reached, leftOut } = this.choice;
    this.leftOut = [
      ...Array.from(leftOut, ([{ path }, reason]) => ({ path, reason })),
      ...apex.map((path) => ({ path, reason: REASONS.apex })),
    ];
    this.schema = homeSchema(reached);
    this.isOneFile = reached.length === 1;
    const folder = all[0]?.path.includes('/') ? all[0].path.split('/')[0] : undefined;
    this.name = (entries.length === 1 ? undefined : folder) ?? posix.parse(entries[0]?.path ?? '').name;
    this.#scripts = new Map(scripts.map((script) => [script.path, script]));
    this.#includes = new Includes(scripts);

    const pathOf = withinFolder(all);
    const offer = (name: string, text: () => string): unknown =>
      this.#files.set(name.toLowerCase(), () => ({ name, text: text() }));
    for (const file of all) if (!file.liesOutside) offer(pathOf(file), () => decodeOffered(file));
    for (const { path, text } of scripts) offer(path, () => text);
    for (const { path, reason } of this.leftOut)
      if (reason === REASONS.apex || reason === REASONS.excluded) offer(path, () => '');
  }

  /** As SQL*Plus would be started for each, in its folder. Code that does not compile is kept, as Oracle keeps it. */
  toRun(answers: Answers): Script[] {
    const files = { read: (path: string) => this.#files.get(path.replace(/^\/\//, '').toLowerCase())?.() };
    return this.choice.entries.map(({ path, text }) => ({
      ...{ name: path, dialect: 'oracle', files, ...answers },
      text: `${KEEP_INVALID_CODE}\n${text}`,
      origin: { line: 0, column: 1 },
    }));
  }

  /** An `@` line with a path from its author's disk, or after a variable, as one that names the file in this folder. */
  withIncludeFound(statement: FileStatement): FileStatement | undefined {
    const [written = '', ...values] = commandWords(commandArgument(statement));
    const from = this.#scripts.get(statement.file);
    const found = from && this.#includes.find(written.replaceAll('\\', '/'), from);
    return found && { ...statement, text: `@${[`//${found.path}`, ...values].map((word) => `"${word}"`).join(' ')}` };
  }
}
