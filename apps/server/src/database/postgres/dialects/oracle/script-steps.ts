import {
  type Catalog,
  keepOutline,
  keepsInvalidCode,
  type SchemaObject,
  translateBlock,
  translateQuery,
  translateStatement,
  Upkeep,
  unitFaults,
} from '@rowgate/dialect';
import { DialectError, tokenize } from '@rowgate/syntax';
import { isUnitStatement } from '@rowgate/syntax/plsql';
import type { BindVariable } from '../../../sqlplus/bind-variables.ts';
import { errorAt, type FilePlace, type FileStatement, type Script } from '../../../sqlplus/script.ts';
import type { ScriptHost, ScriptStep, ScriptTranslator } from '../../scripts/script-translator.ts';
import { blockTranslation } from './block-translation.ts';
import { loadCatalog } from './load-catalog.ts';
import { queryTranslation, translating } from './translations.ts';

/** Units that wait for one another settle in far fewer. */
const MOST_ROUNDS = 1000;

export class OracleScripts implements ScriptTranslator {
  readonly #upkeep = new Upkeep();
  #catalog: Catalog | undefined;
  /** What may have changed since the catalog was read. */
  #changed: readonly SchemaObject[] | 'anything' | undefined;
  #defines = false;
  /** Where each unit that the script has created was written, by its source. */
  readonly #created = new Map<string, FilePlace>();

  async stepFor(statement: FileStatement, binds: readonly BindVariable[], host: ScriptHost): Promise<ScriptStep> {
    const { kind, text } = statement;
    const isUnit = isUnitStatement(text);
    const isBlock = kind === 'plsql' && !isUnit;
    const isDefinition = /^(?:create|alter|drop|rename|comment|grant)\b/i.test(text);
    await this.#current(host);
    // Whatever may run stored code needs all of it to be current. A definition needs only what had to wait.
    if (!isUnit) await this.#catchUp(this.#defines && !isDefinition ? 'all' : 'pending', host, statement);
    this.#defines ||= isUnit || isDefinition;
    const catalog = await this.#current(host);
    if (isBlock) this.#requireCompiled(catalog, statement);
    if (isUnit) this.#created.set(text, statement);
    return translating(() =>
      binds.length > 0
        ? this.#withBinds(statement, binds, catalog)
        : this.#step(statement, catalog, isUnit && keepsInvalid(host.script)),
    );
  }

  async afterFailure(statement: FileStatement, host: ScriptHost): Promise<void> {
    this.#changed &&= 'anything';
    if (!isUnitStatement(statement.text)) return;
    const catalog = await this.#current(host);
    await this.#keepHouse(keepOutline(statement.text, originOf(statement), catalog), host, statement);
  }

  /** Oracle compiles a view or a routine again when what it uses has changed. One that never compiled fails its script. */
  async finish(host: ScriptHost): Promise<readonly string[]> {
    try {
      await this.#current(host);
      if (this.#defines) await this.#catchUp('all', host, { file: host.script.name, line: 1, column: 1 });
      this.#requireCompiled(await this.#current(host));
      return [];
    } finally {
      this.#changed = 'anything';
      this.#created.clear();
    }
  }

  async #current({ query }: ScriptHost): Promise<Catalog> {
    if (this.#catalog && !this.#changed) return this.#catalog;
    const catalog = await loadCatalog(query, this.#catalog, this.#changed === 'anything' ? undefined : this.#changed);
    // A block has run DDL.
    this.#defines ||= this.#catalog !== undefined && catalog !== this.#catalog;
    this.#catalog = catalog;
    this.#changed = undefined;
    this.#upkeep.follow(catalog);
    return catalog;
  }

  async #catchUp(which: 'pending' | 'all', host: ScriptHost, at: FilePlace): Promise<void> {
    for (let rounds = 0; rounds < MOST_ROUNDS; rounds++) {
      const sql = translating(() => this.#upkeep.next(which));
      if (sql.length === 0) return;
      await this.#keepHouse(sql, host, at);
      await this.#current(host);
    }
  }

  async #keepHouse(sql: readonly string[], host: ScriptHost, at: FilePlace): Promise<void> {
    if (sql.length === 0) return;
    this.#changed = 'anything';
    await host.keepHouse({ kind: 'run', sql, changesSchema: true }, at);
  }

  /** Fails with the faults of the script's units that are still waiting to compile: of all, or of those that `user` names. */
  #requireCompiled(catalog: Catalog, user?: FileStatement): void {
    const failures = this.#created.size > 0 ? unitFaults(catalog).filter(({ fails }) => fails) : [];
    const named = user && failures.length > 0 && new Set(tokenize(user.text, 'oracle').map(({ value }) => value));
    const faults = failures.flatMap(({ name, source, fault }) => {
      const file = this.#created.get(source)?.file;
      if (file === undefined || (named && !named.has(name))) return [];
      return errorAt({ ...fault, file }, fault.message, { cause: new DialectError(fault.message, fault) });
    });
    const [first, ...others] = faults.sort((a, b) => a.line - b.line);
    if (first) throw Object.assign(first, { others });
  }

  #step(written: FileStatement, catalog: Catalog, keepsInvalid: boolean): ScriptStep {
    const statement = translateStatement(written.text, originOf(written), catalog, keepsInvalid);
    switch (statement.kind) {
      case 'query':
        return { kind: 'query', translation: queryTranslation(statement.query) };
      case 'block':
        this.#afterBlock(statement.block);
        return { kind: 'block', translation: blockTranslation(statement.block, catalog) };
      case 'change':
        return { ...statement, kind: 'run' };
      case 'definition': {
        const { sql, summary, onlyTables } = statement;
        if (sql.length === 0) return { kind: 'skip', summary };
        this.#changed = onlyTables ?? 'anything';
        return {
          kind: 'run',
          sql,
          summary,
          changesSchema: true,
          commitsAround: !/^alter\s+session\b/i.test(written.text),
        };
      }
      default:
        // A rollback takes back what was compiled since the last commit.
        if (statement.kind === 'rollback') this.#changed = 'anything';
        return statement;
    }
  }

  /** Only a block that is resumable can run DDL, but any can record a definition, such as a row policy. */
  #afterBlock({ resumable }: { readonly resumable?: boolean | undefined }): void {
    this.#changed = resumable ? 'anything' : (this.#changed ?? []);
  }

  #withBinds(statement: FileStatement, variables: readonly BindVariable[], catalog: Catalog): ScriptStep {
    const { text, line, column } = statement;
    if (/^[\s(]*(?:select|with)\b/i.test(text)) {
      // Where it stands in its script, so that a fault's place is right.
      const inPlace = '\n'.repeat(line - 1) + ' '.repeat(column - 1) + text;
      return { kind: 'query', translation: queryTranslation(translateQuery(inPlace, variables, catalog)) };
    }
    const binds = variables.map(({ name, type }) => ({ name, type, access: 'inout' as const }));
    const block = translateBlock(text, binds, catalog, originOf(statement));
    this.#afterBlock(block);
    return { kind: 'block', translation: blockTranslation(block, catalog) };
  }
}

const lenient = new WeakMap<Script, boolean>();

function keepsInvalid(script: Script): boolean {
  if (!lenient.has(script)) lenient.set(script, keepsInvalidCode(script.text));
  return lenient.get(script) === true;
}

/** A unit is stored with this. */
function originOf({ file, line, column }: FilePlace): FilePlace {
  return { file, line, column };
}
