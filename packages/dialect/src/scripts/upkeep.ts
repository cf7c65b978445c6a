import { type Catalog, type CatalogObject, type Definition, SUPPLIER } from '../catalog/catalog.ts';
import { SPECIFICATIONS, type UnitData } from '../plsql/scopes/stored.ts';
import { recompileUnit } from '../plsql/units/recompile.ts';
import { VIEW } from '../sql/definitions/views.ts';
import { finishDefinitions } from './translate-statement.ts';

const WORD = /[\p{L}\p{N}_$#]+/gu;

/** A definition, with the words of its text. A body counts as a part of its specification. */
interface Entry {
  readonly object: CatalogObject;
  /** All that others can see of it. */
  readonly outline: string;
  readonly text: string | undefined;
  readonly words: ReadonlySet<string>;
  /** Of the translations that this text has had, the latest last. */
  readonly fingerprints: readonly (string | undefined)[];
}

/**
 * Keeps stored code and views in step with a schema that changes statement by statement, as Oracle does by invalidating
 * dependents. Whatever has a changed object's name among its words is taken to depend on it.
 */
export class Upkeep {
  #catalog: Catalog | undefined;
  readonly #entries = new Map<string, Entry>();
  readonly #keys = new Map<CatalogObject, string>();
  /** For each word, the keys of the definitions that have it. */
  readonly #users = new Map<string, Set<string>>();
  readonly #staleUnits = new Set<string>();
  readonly #staleViews = new Set<string>();

  /** Takes note of the schema as it is now. At first all is stale, since anything may have happened before. */
  follow(catalog: Catalog): void {
    const earlier = this.#catalog;
    if (catalog === earlier) return;
    this.#catalog = catalog;
    const { objects, schemas } = catalog.contents;
    const added = objects.filter((object) => !this.#keys.has(object));
    const gone = new Set<string>();
    if (objects.length - added.length < this.#keys.size) {
      const present = new Set(objects);
      for (const [object, key] of this.#keys) {
        if (present.has(object)) continue;
        this.#keys.delete(object);
        gone.add(key);
      }
    }
    const changed: CatalogObject[] = [];
    let reachesAll = earlier?.contents.schemas.length !== schemas.length;
    for (const object of added) {
      const key = keyOf(object);
      this.#keys.set(object, key);
      gone.delete(key);
      const isNew = !this.#entries.has(key);
      if (!this.#enter(key, object)) continue;
      changed.push(object);
      // Code reaches a type without naming it, through columns and attributes, and a subtype through its parent.
      reachesAll ||=
        object.kind === 'type' ? !isNew : key.endsWith('\0type.') && this.#users.get('UNDER')?.has(key) === true;
    }
    for (const key of gone) changed.push(this.#remove(key).object);
    if (reachesAll) for (const key of this.#entries.keys()) this.#outdate(key);
    else for (const object of changed) this.#spread(object);
  }

  /**
   * SQL that compiles the stale units again: all of them, or those that were waiting for something to exist. Failing
   * that, SQL that creates the views which can now be made. Run it, `follow`, and ask again until there is none.
   */
  next(which: 'pending' | 'all'): string[] {
    const catalog = this.#catalog as Catalog;
    const sql: string[] = [];
    for (const key of this.#staleUnits) {
      const unit = this.#entries.get(key)?.object as Definition<UnitData> | undefined;
      if (which === 'pending' && unit && !unit.data.pending) continue;
      this.#staleUnits.delete(key);
      if (unit) sql.push(...recompileUnit(unit, catalog));
    }
    if (sql.length > 0) return sql;
    const views = [...this.#staleViews].flatMap((key) => this.#entries.get(key)?.object ?? []);
    this.#staleViews.clear();
    return views.some(({ schema, name }) => !catalog.table(schema, name)) ? finishDefinitions(catalog) : [];
  }

  /** Gives whether others can tell the difference. */
  #enter(key: string, object: CatalogObject): boolean {
    const earlier = this.#entries.get(key);
    const text = textOf(object);
    const isRewritten = text !== earlier?.text;
    if (earlier && isRewritten) this.#remove(key);
    const words = earlier && !isRewritten ? earlier.words : new Set(text?.toUpperCase().match(WORD));
    const fingerprint = isUnit(object) ? object.data.fingerprint : undefined;
    const had = earlier && !isRewritten ? earlier.fingerprints : [];
    const entry = { object, outline: outlineOf(object), text, words, fingerprints: [...had, fingerprint] };
    this.#entries.set(key, entry);
    if (isRewritten)
      for (const word of words) this.#users.set(word, (this.#users.get(word) ?? new Set<string>()).add(key));
    // A unit is compiled as it is created, except for the methods of a type. A rollback brings back an old translation.
    if (isRewritten ? fingerprint === undefined : fingerprint !== had.at(-1) && had.includes(fingerprint))
      this.#outdate(key);
    return entry.outline !== earlier?.outline;
  }

  #remove(key: string): Entry {
    const entry = this.#entries.get(key) as Entry;
    this.#entries.delete(key);
    for (const word of entry.words) this.#users.get(word)?.delete(key);
    return entry;
  }

  /** A change shows through specifications, views and synonyms, and stops at bodies. */
  #spread(changed: CatalogObject): void {
    const own = keyOf(changed);
    const words = new Set([firstWord(changed)]);
    if ('constraints' in changed) {
      // A view whose relation has come or gone, and code whose COMMIT has to check a deferred constraint.
      this.#outdate(keyOf({ ...changed, kind: 'definition', category: VIEW, data: undefined }));
      if (changed.constraints.some(({ definition }) => definition.includes('INITIALLY DEFERRED'))) words.add('COMMIT');
    }
    for (const word of words) {
      for (const key of this.#users.get(word) ?? []) {
        const { object } = this.#entries.get(key) as Entry;
        const holder = holderKey(object);
        if (holder !== own) this.#outdate(holder);
        if (!isBody(object)) words.add(firstWord(object));
      }
    }
  }

  #outdate(key: string): void {
    const object = this.#entries.get(key)?.object;
    if (object?.kind !== 'definition' || object.schema === SUPPLIER) return;
    if (isUnit(object)) this.#staleUnits.add(key);
    else if (object.category === VIEW) this.#staleViews.add(key);
  }
}

function keyOf(object: CatalogObject): string {
  return `${object.schema}\0${object.name}\0${object.kind === 'definition' ? `${object.category}.` : object.kind}`;
}

function holderKey(object: CatalogObject): string {
  return keyOf(object).replace(/ body\.$/, '.');
}

function firstWord({ name }: CatalogObject): string {
  return name.toUpperCase().match(WORD)?.[0] ?? '';
}

function isUnit(object: CatalogObject): object is Definition<UnitData> {
  return object.kind === 'definition' && (SPECIFICATIONS.includes(object.category) || object.category === 'trigger');
}

function isBody(object: CatalogObject): boolean {
  return object.kind === 'definition' && object.category.endsWith(' body');
}

function textOf(object: CatalogObject): string | undefined {
  if (object.kind !== 'definition' || object.schema === SUPPLIER) return undefined;
  const { source } = (object.data ?? {}) as { source?: unknown };
  return typeof source === 'string' ? source : JSON.stringify(object.data);
}

function outlineOf(object: CatalogObject): string {
  if (isBody(object)) return '';
  if (!isUnit(object)) return JSON.stringify(object);
  // Callers are translated alike whatever else was found out about a unit, and whatever its routines call.
  const { fingerprint, faults, links, pending, unproven, origin, routines = {}, ...shown } = object.data;
  const traits = Object.entries(routines).flatMap(([name, { calls, yields, ...others }]) =>
    Object.values(others).some(Boolean) ? [[name, others]] : [],
  );
  return JSON.stringify([shown, traits]);
}
