import {
  type Catalog,
  finishDefinitions,
  keepOutline,
  keepsInvalidCode,
  recompileUnits,
  type SchemaObject,
  translateBlock,
  translateQuery,
  translateStatement,
} from '@rowgate/dialect';
import { faultsOf, tokenize } from '@rowgate/syntax';
import { isUnitStatement } from '@rowgate/syntax/plsql';
import type { BindVariable } from '../../../sqlplus/bind-variables.ts';
import { errorAt, type FilePlace, type FileStatement, type Script } from '../../../sqlplus/script.ts';
import type { ScriptHost, ScriptStep, ScriptTranslator } from '../../scripts/script-translator.ts';
import { blockTranslation } from './block-translation.ts';
import { loadCatalog, reloadTables } from './load-catalog.ts';
import { queryTranslation, translating } from './translations.ts';

export class OracleScripts implements ScriptTranslator {
  #catalog: Catalog | undefined;
  #changedTables: readonly SchemaObject[] | undefined;
  #tried: Catalog | undefined;
  #outdated = false;
  #defines = false;
  /** Where each unit that the script has created was written, by its source. */
  readonly #created = new Map<string, FilePlace>();

  async stepFor(statement: FileStatement, binds: readonly BindVariable[], host: ScriptHost): Promise<ScriptStep> {
    const { kind, text } = statement;
    const isUnit = isUnitStatement(text);
    // A block may call any unit, so all must be current. Other statements need only those that had to wait.
    const isBlock = kind === 'plsql' && !isUnit;
    if (!isUnit) await this.#compileWaiting(host, statement);
    if (isBlock && this.#outdated)
      await this.#compile(host, statement, (catalog) => recompileUnits(catalog, 'all').sql);
    this.#outdated = !isBlock && (this.#outdated || isUnit || /^alter\s+table\b/i.test(text));
    this.#defines ||= kind === 'plsql' || /^(?:create|alter|drop|rename)\b/i.test(text);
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
    if (this.#changedTables) this.#catalog = undefined;
    if (!isUnitStatement(statement.text)) return;
    await this.#compile(host, statement, (catalog) => keepOutline(statement.text, originOf(statement), catalog));
  }

  /** Oracle compiles a view or a routine again when what it uses has changed. One that never compiled fails its script. */
  async finish(host: ScriptHost): Promise<readonly string[]> {
    const at = { file: host.script.name, line: 1, column: 1 };
    try {
      if (!this.#defines) return [];
      await this.#compileWaiting(host, at);
      await this.#compile(host, at, (catalog) => recompileUnits(catalog, 'all').sql);
      await this.#compile(host, at, finishDefinitions);
      this.#requireCompiled(await this.#current(host));
      return [];
    } finally {
      this.#catalog = undefined;
      this.#defines = false;
      this.#created.clear();
    }
  }

  async #current({ query }: ScriptHost): Promise<Catalog> {
    if (this.#catalog && this.#changedTables)
      this.#catalog = await reloadTables(this.#catalog, this.#changedTables, query);
    this.#changedTables = undefined;
    this.#catalog ??= await loadCatalog(query);
    return this.#catalog;
  }

  /** Views and units that name what did not exist when they were created. Each may be waiting for another. */
  async #compileWaiting(host: ScriptHost, at: FilePlace): Promise<void> {
    for (let rounds = 0; rounds < 1000 && this.#tried !== (await this.#current(host)); rounds++) {
      await this.#compile(host, at, (catalog) => {
        this.#tried = catalog;
        const { sql } = recompileUnits(catalog, 'pending');
        return sql.length > 0 ? sql : finishDefinitions(catalog);
      });
    }
  }

  async #compile(host: ScriptHost, at: FilePlace, work: (catalog: Catalog) => readonly string[]): Promise<void> {
    const catalog = await this.#current(host);
    const sql = translating(() => work(catalog));
    if (sql.length === 0) return;
    this.#catalog = undefined;
    await host.keepHouse({ kind: 'run', sql, changesSchema: true }, at);
  }

  /** Fails with the faults of the script's units that are still waiting to compile: of all, or of those that `user` names. */
  #requireCompiled(catalog: Catalog, user?: FileStatement): void {
    const isUsed = (name: string): boolean =>
      !user || tokenize(user.text, 'oracle').some(({ value }) => value === name);
    const faults = recompileUnits(catalog, 'pending').failures.flatMap(({ name, source, error }) => {
      const file = this.#created.get(source)?.file;
      if (file === undefined || !isUsed(name)) return [];
      return faultsOf(error).map((cause) =>
        errorAt({ file, line: cause.line, column: cause.column }, cause.message, { cause }),
      );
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
        if (statement.block.resumable) this.#catalog = undefined;
        return { kind: 'block', translation: blockTranslation(statement.block, catalog) };
      case 'change':
        return { ...statement, kind: 'run' };
      case 'definition': {
        const { sql, summary, onlyTables } = statement;
        if (sql.length === 0) return { kind: 'skip', summary };
        if (onlyTables) this.#changedTables = onlyTables;
        else this.#catalog = undefined;
        return {
          kind: 'run',
          sql,
          summary,
          changesSchema: true,
          commitsAround: !/^alter\s+session\b/i.test(written.text),
        };
      }
      default:
        return statement;
    }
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
    if (block.resumable) this.#catalog = undefined;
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
