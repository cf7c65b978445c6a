import { type ImportedFile, suggestTemplateId } from '@rowgate/core/admin-api';
import type { CodeFault } from '../database/code-faults.ts';
import type { Script } from '../database/database.ts';
import type { MigrationStatement } from './import-format.ts';

/** With this line, a mistake in stored code costs only its routine, as on Oracle it costs only its unit. */
export const KEEP_INVALID_CODE = '-- rowgate: keep invalid code';

/** These shape how other statements run, and do nothing by themselves. */
const FRAMING = /^(commit|rollback|savepoint|alter\s+session|var(iable)?)\b/i;

/** A migration that has run must not change, so what is new goes in a file that runs after the others. */
export function nextMigrationName(subject: string, existing: readonly Pick<Script, 'name'>[]): string {
  const numbers = existing.flatMap(({ name }) => /^\d+/.exec(name) ?? []);
  const last = numbers.reduce((most, digits) => (BigInt(digits) > most ? BigInt(digits) : most), 0n);
  const unnumbered = existing.findLast(({ name }) => !/^\d/.test(name))?.name.replace(/\.sql$/i, 'z');
  const number = String(last + 1n).padStart(numbers.at(-1)?.length ?? 3, '0');
  return `${unnumbered ?? ''}${number}-${suggestTemplateId(subject)}.sql`;
}

/** The migration that an import writes. A statement with a `failure` is a comment, so that the server starts. */
export class NewMigration {
  readonly name: string;
  readonly statements: readonly MigrationStatement[];
  readonly text: string;
  /** The line at which each statement starts. */
  readonly #lines: number[] = [];

  constructor(name: string, statements: readonly MigrationStatement[]) {
    this.name = name;
    this.statements = statements;
    const parts = [
      ...(statements.some(({ kind }) => kind === 'plsql') ? [KEEP_INVALID_CODE] : []),
      ...(statements.some(({ text }) => text.includes('&')) ? ['set define off'] : []),
    ];
    let line = parts.length + 1;
    for (const [index, statement] of statements.entries()) {
      const { file } = statement;
      const heading = file === statements[index - 1]?.file ? '' : `-- From ${file.replace(/\s/g, ' ')}\n`;
      const text = heading + written(statement);
      this.#lines.push(line + (heading ? 1 : 0));
      line += text.split('\n').length;
      parts.push(text);
    }
    this.text = parts.join('\n');
  }

  /** Undefined where nothing in it would run. */
  get file(): ImportedFile | undefined {
    const runs = this.statements.some(({ failure, text }) => !failure && !FRAMING.test(text));
    return runs ? { path: `migrations/${this.name}`, text: this.text } : undefined;
  }

  /** The statement that holds a fault of this migration, and the fault at its place in the script. */
  trace(fault: CodeFault): { statement?: MigrationStatement; fault: CodeFault } {
    const index = fault.script === this.name ? this.#lines.findLastIndex((line) => line <= fault.line) : -1;
    const statement = this.statements[index];
    if (!statement) return { fault };
    const line = statement.line + fault.line - (this.#lines[index] ?? 0);
    return { statement, fault: { ...fault, script: statement.file, line } };
  }
}

function written({ kind, text, failure }: MigrationStatement): string {
  const code = kind === 'plsql' ? `${text}\n/` : kind === 'command' ? text : `${text};`;
  return `${failure ? `Not run: ${failure.message}\n${code}`.replace(/^/gm, '-- ') : code}\n`;
}
