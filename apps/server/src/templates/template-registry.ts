import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  type Diagnostic,
  type Dialect,
  formatDiagnostic,
  hasErrors,
  type RouteMatch,
  type Template,
  type TemplateReading,
  type UriTemplate,
} from '@rowgate/core';
import type { Database } from '../database/database.ts';
import type { CompiledTemplate } from '../handlers/compiled-template.ts';
import type { StoredTemplate, TemplateSource } from '../stores/template-source.ts';
import { checkTemplates, type TemplateCheck } from './check-templates.ts';
import { type CompileTarget, compileTemplate } from './compile-template.ts';
import { type LoadedTemplate, loadTemplate, readStored } from './load-template.ts';
import { buildRouteTable, type Route, type RouteTable } from './route-table.ts';
import { databaseDiagnostics } from './source-diagnostics.ts';

export interface TemplateEntry {
  readonly id: string;
  readonly file: string;
  readonly template: Template | undefined;
  readonly uri: UriTemplate | undefined;
  readonly diagnostics: readonly Diagnostic[];
  /** True beside errors when the last good version still answers. */
  readonly served: boolean;
}

interface Slot {
  readonly stored: StoredTemplate;
  readonly reading: TemplateReading;
  loaded: LoadedTemplate;
  /** What the database said when it was last asked. */
  verdict: readonly Diagnostic[];
  /** What has been logged, so that nothing is said twice. */
  reported: string;
}

export interface RegistryOptions {
  readonly source: TemplateSource;
  readonly database: Database;
  readonly dialect: Dialect;
  /** Gets each new error and warning as `file:line:column: cause`. */
  readonly report: (line: string, severity: Diagnostic['severity']) => void;
}

const LONGEST_TURN_MS = 20;

/** Keeps the compiled templates in step with their store and with the database's schema. */
export class TemplateRegistry {
  readonly target: CompileTarget;
  readonly #options: RegistryOptions;
  readonly #slots = new Map<string, Slot>();
  #table: RouteTable = buildRouteTable([]);
  #turn: Promise<unknown> = Promise.resolve();
  #round = 0;

  constructor(options: RegistryOptions) {
    this.#options = options;
    this.target = { database: options.database, dialect: options.dialect };
    options.database.onSchemaChange(() => {
      // It starts at once, and what is asked of the registry from now on waits for it.
      this.#turn = Promise.all([this.#turn, this.#recompile()]);
    });
  }

  match(path: string, query = ''): RouteMatch<Route> | undefined {
    return this.#table.router.match(path, query);
  }

  /** The templates that answer requests, by id. It is a new map whenever any has changed. */
  served(): ReadonlyMap<string, CompiledTemplate> {
    return this.#table.served;
  }

  entries(): TemplateEntry[] {
    return Array.from(this.#slots, ([id, slot]) => ({
      id,
      file: slot.stored.file,
      template: slot.reading.template,
      uri: slot.reading.uri,
      diagnostics: this.#diagnostics(id, slot),
      served: this.#table.served.has(id),
    }));
  }

  /** Everything wrong with a template if it were saved under this id. */
  async check(id: string, template: unknown): Promise<TemplateCheck> {
    return (await this.checkAll(new Map([[id, template]]))).get(id) as TemplateCheck;
  }

  checkAll(batch: ReadonlyMap<string, unknown>): Promise<Map<string, TemplateCheck>> {
    const uris = Array.from(this.#table.served, ([id, { uri }]) => [id, uri] as const);
    return checkTemplates(batch, uris, this.target);
  }

  /** Reads these templates again, or all. They are live when it resolves. */
  refresh(ids?: readonly string[]): Promise<void> {
    const done = this.#turn.then(() => this.#refresh(ids));
    this.#turn = done.catch(() => undefined);
    return done;
  }

  /**
   * Asks the database about every template, and reports what it rejects. Those stay served, since the table that one
   * lacks may be made at any moment.
   */
  async verify(): Promise<void> {
    await this.#turn;
    for (const [id, slot] of [...this.#slots]) {
      const verdict = slot.loaded.compiled ? await databaseDiagnostics(slot.loaded.compiled) : [];
      if (verdict.some(({ severity }) => severity === 'warning')) return;
      slot.verdict = verdict;
      this.#report(id, slot);
    }
  }

  async #refresh(ids: readonly string[] | undefined): Promise<void> {
    const { source } = this.#options;
    const found = ids ? await Promise.all(ids.map((id) => source.read(id))) : await source.list();
    const present = new Map(found.flatMap((stored) => (stored ? [[stored.id, stored] as const] : [])));
    const changed = [...present.values()].filter((stored) => !sameFile(stored, this.#slots.get(stored.id)?.stored));
    const gone = (ids ?? [...this.#slots.keys()]).filter((id) => !present.has(id) && this.#slots.has(id));
    if (changed.length + gone.length === 0) return;

    const slots: Slot[] = [];
    for (const stored of changed) slots.push(await this.#load(stored));
    for (const id of gone) this.#slots.delete(id);
    for (const slot of slots) this.#slots.set(slot.stored.id, slot);
    this.#swap(this.#table.served);
  }

  /** The database is asked first where a sound version is at stake. */
  async #load(stored: StoredTemplate): Promise<Slot> {
    const reading = readStored(stored);
    const loaded = loadTemplate(stored.id, reading, this.target);
    const replacing = this.#table.served.has(stored.id);
    const verdict = replacing && loaded.compiled ? await databaseDiagnostics(loaded.compiled) : [];
    return { stored, reading, loaded, verdict: verdict.filter(({ severity }) => severity === 'error'), reported: '' };
  }

  /**
   * Compiles every template again, a few at a time so that requests are answered in between. Until then they stay right,
   * since a statement follows the schema by itself. A later change starts the work afresh.
   */
  async #recompile(): Promise<void> {
    const round = ++this.#round;
    const renewed = new Map<CompiledTemplate, CompiledTemplate | undefined>();
    let pauseAt = performance.now() + LONGEST_TURN_MS;
    for (const [id, slot] of this.#slots) {
      const before = this.#table.served.get(id);
      slot.loaded = loadTemplate(id, slot.reading, this.target);
      const outdated = before && before.definition !== slot.reading.template;
      const after = outdated ? compileTemplate(id, before.definition, before.uri, this.target) : slot.loaded;
      if (before) renewed.set(before, after.compiled);
      slot.verdict = [];
      if (performance.now() < pauseAt) continue;
      await nextTurn();
      if (round !== this.#round) return;
      pauseAt = performance.now() + LONGEST_TURN_MS;
    }
    const served = [...this.#table.served].flatMap(([id, before]) => {
      const after = renewed.has(before) ? renewed.get(before) : before;
      return after ? [[id, after] as const] : [];
    });
    this.#swap(new Map(served));
  }

  #swap(before: ReadonlyMap<string, CompiledTemplate>): void {
    const published = [...this.#slots].filter(([, { reading }]) => reading.template?.published !== false);
    this.#table = buildRouteTable(
      published.map(([id, { loaded, verdict }]) => {
        const served = before.get(id);
        return { id, uri: loaded.uri, served, current: served && hasErrors(verdict) ? undefined : loaded.compiled };
      }),
    );
    for (const [id, slot] of this.#slots) this.#report(id, slot);
  }

  #diagnostics(id: string, { loaded, verdict }: Slot): Diagnostic[] {
    const clash = this.#table.clashes.get(id);
    return [...loaded.diagnostics, ...verdict, ...(clash ? [clash] : [])];
  }

  #report(id: string, slot: Slot): void {
    const diagnostics = this.#diagnostics(id, slot);
    const summary = diagnostics.map(({ message }) => message).join('\n');
    if (summary === slot.reported) return;
    slot.reported = summary;
    const { stored } = slot;
    for (const diagnostic of diagnostics) {
      const line = formatDiagnostic(stored.file, 'text' in stored ? stored.text : '', diagnostic);
      this.#options.report(line, diagnostic.severity);
    }
  }
}

function sameFile(a: StoredTemplate, b: StoredTemplate | undefined): boolean {
  return b !== undefined && a.file === b.file && 'text' in a && 'text' in b && a.text === b.text;
}
