import type { MigrationStatement } from '../import-format.ts';

const OBJECT =
  /(?:^|['[~{!(])\s*(create|drop)\s+(?:or\s+replace\s+)?(?:(?:non)?editionable|public|unique|materialized|global\s+temporary|force|\s)*\w+\s+(?:body\s+)?(?:if\s+(?:not\s+)?exists\s+)?([\w$#".]*)/gi;
const QUERY = /^[\s(]*(select|with)\b/i;
const BUILDS = /(^|')\s*(create(?!\s+user\b)|alter\s+table)\b|\b(insert|merge)\s+into\b/i;

/** Collects what one script does besides defining ORDS resources. */
export class MigrationStatements {
  readonly #statements: MigrationStatement[] = [];
  readonly #created = new Set<string>();
  /** The lines of DROP statements for what the script had not created. */
  readonly dropsLeftOut: number[] = [];

  add({ kind, text, line }: MigrationStatement): void {
    if (QUERY.test(text)) return;
    const objects = Array.from(text.matchAll(OBJECT), ([, verb = '', name = '']) => ({
      drops: verb.toLowerCase() === 'drop',
      name: name.replaceAll('"', '').toUpperCase(),
    }));
    // Scripts clear up before they create. In a migration that fails, or takes the project's own table with its rows.
    if (objects.length > 0 && objects.every(({ drops, name }) => drops && !this.#created.has(name))) {
      this.dropsLeftOut.push(line);
      return;
    }
    for (const { drops, name } of objects) if (!drops) this.#created.add(name);
    this.#statements.push({ kind, text, line });
  }

  /** None, where all that is left is commits, grants and messages. */
  statements(): readonly MigrationStatement[] {
    return this.#statements.some(({ text }) => BUILDS.test(text)) ? this.#statements : [];
  }

  /** The lines of statements that did something, and yet made no migration. */
  unused(): number[] {
    const idle = /^(commit|rollback|alter\s+session)\b|^begin\s+(null;\s*|dbms_output\.[^\n]*\s*)+end;$/i;
    return this.statements().length > 0
      ? []
      : this.#statements.flatMap(({ text, line }) => (idle.test(text) ? [] : line));
  }
}
