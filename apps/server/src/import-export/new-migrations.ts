import { posix } from 'node:path';
import { type ImportedFile, suggestTemplateId } from '@rowgate/core/admin-api';
import { splitScript } from '@rowgate/syntax';
import type { Script } from '../database/database.ts';
import type { ScriptError } from '../problems/source-error.ts';
import type { Migration, MigrationStatement } from './import-format.ts';

/** These shape how other statements run, and do nothing by themselves. */
const FRAMING = /^(commit|rollback|savepoint|alter\s+session)\b/i;

/**
 * A migration that has run must not change. So a statement that the project's migrations hold is not imported again,
 * and the others go in new files, numbered after them.
 */
export function newMigrations(offered: readonly Migration[], existing: readonly Script[]): NewMigration[] {
  const known = new Set(existing.flatMap(({ text }) => splitScript(text, 'oracle').map((statement) => statement.text)));
  const numbers = existing.flatMap(({ name }) => /^\d+/.exec(name) ?? []);
  let last = numbers.reduce((most, digits) => (BigInt(digits) > most ? BigInt(digits) : most), 0n);
  const unnumbered = existing.findLast(({ name }) => !/^\d/.test(name))?.name.replace(/\.sql$/i, 'z');
  return offered.flatMap(({ file, statements }) => {
    const fresh = statements.filter(({ text }) => FRAMING.test(text) || !known.has(text));
    if (fresh.every(({ text }) => FRAMING.test(text))) return [];
    const number = String(++last).padStart(numbers.at(-1)?.length ?? 3, '0');
    const name = `${unnumbered ?? ''}${number}-${suggestTemplateId(posix.parse(file).name)}.sql`;
    return new NewMigration(name, file, fresh);
  });
}

export class NewMigration {
  readonly name: string;
  readonly #origin: string;
  readonly #statements: MigrationStatement[];
  /** The statements that the database refused, and why. */
  readonly #aside = new Map<MigrationStatement, string>();

  constructor(name: string, origin: string, statements: readonly MigrationStatement[]) {
    this.name = name;
    this.#origin = origin;
    this.#statements = [...statements];
  }

  text(): string {
    return this.#statements.map((statement) => this.#written(statement)).join('\n');
  }

  /** Undefined where nothing in it would run. */
  file(): ImportedFile | undefined {
    const runs = this.#statements.some((statement) => !this.#aside.has(statement) && !FRAMING.test(statement.text));
    return runs ? { path: `migrations/${this.name}`, text: this.text() } : undefined;
  }

  notes(): string[] {
    const lines = new Map<string, number[]>();
    for (const [{ line }, reason] of this.#aside) lines.set(reason, [...(lines.get(reason) ?? []), line]);
    const fate = this.file() ? `kept as a comment in migrations/${this.name}` : 'left out';
    return Array.from(lines, ([reason, [first, ...more]]) => {
      const others = more.length > 0 ? `, and so are ${more.length} more like it` : '';
      return `${this.#origin}:${first}: This statement does not run on PostgreSQL. It is ${fate}${others}: ${reason}`;
    });
  }

  /** Makes a schema that is missing, or else turns the statement that failed into a comment. False if it cannot. */
  mend(error: ScriptError): boolean {
    const text = /Make it with (CREATE USER [\w$#]+)/.exec(error.message)?.[1];
    if (!text || this.#statements.some((statement) => statement.text === text)) return this.#setAside(error);
    this.#statements.unshift({ kind: 'sql', text, line: 1 });
    return true;
  }

  #setAside({ line, message }: ScriptError): boolean {
    let end = 0;
    const failed = this.#statements.find((statement) => {
      end += this.#written(statement).split('\n').length;
      return line <= end;
    });
    if (!failed || this.#aside.has(failed)) return false;
    const reason = message.replace(/^.*?:\d+:\d+: /, '').replace(/\s+/g, ' ');
    // The rows of a table that is missing would each cost another attempt.
    const table = /ORA-00942/.test(reason) ? /^insert\s+into\s+[\w$#".]+[\s(]/i.exec(failed.text)?.[0] : undefined;
    const later = this.#statements.slice(this.#statements.indexOf(failed));
    for (const statement of table ? later.filter(({ text }) => text.startsWith(table)) : [failed])
      this.#aside.set(statement, reason);
    return true;
  }

  #written(statement: MigrationStatement): string {
    const text = statement.kind === 'plsql' ? `${statement.text}\n/` : `${statement.text};`;
    const reason = this.#aside.get(statement);
    return `${reason === undefined ? text : `Not run: ${reason}\n${text}`.replace(/^/gm, '-- ')}\n`;
  }
}
