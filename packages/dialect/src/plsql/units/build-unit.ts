import { DialectError } from '@rowgate/syntax';
import type { UnitKind } from '@rowgate/syntax/plsql';
import { type Catalog, type Definition, type SchemaObject, SUPPLIER, storeDefinition } from '../../catalog/catalog.ts';
import { digest } from '../digest.ts';
import { collectionsOf, parseStored, SPECIFICATIONS, storedUnit, type UnitData } from '../scopes/stored.ts';
import { isSparse, withSparseTables } from '../values/sparse-tables.ts';
import { compileUnit } from './compile-unit.ts';
import { createType } from './stored-types.ts';

/** A unit's place in the database. */
export interface Slot extends SchemaObject {
  readonly kind: UnitKind;
  readonly catalog: Catalog;
}

export function stored({ catalog, ...name }: Slot, kind: string = name.kind): UnitData | undefined {
  const found = catalog.named(name).find((object) => object.kind === 'definition' && object.category === kind);
  return (found as Definition<UnitData> | undefined)?.data;
}

export function isInPlace({ catalog, schema, name }: Slot): boolean {
  return catalog.type(schema, name) !== undefined;
}

/** Statements that put a unit's functions in place and record that. None if they are there already. */
export function build(slot: Slot, data: UnitData, body?: UnitData, isNew = false): string[] {
  const holder = storedUnit(slot.kind, slot, slot.catalog);
  const own = slot.catalog.from(slot.schema);
  const [specification, implementation] = [parseStored(data, own), body && parseStored(body, own)];
  const {
    sql,
    once = [],
    routines,
  } = withSparseTables(() => compileUnit(holder, specification, implementation, slot.catalog));
  const fingerprint = digest(32, sql, routines);
  // A view loses its triggers when a change to one of its tables has it created again.
  const attaches = isNew || specification.trigger?.sections[0]?.timing === 'INSTEAD OF';
  if (fingerprint === data.fingerprint && !attaches) return [];
  const sparse = collectionsOf(specification).flatMap(([name, definition]) => (isSparse(definition) ? [name] : []));
  const record: UnitData = { source: data.source, origin: data.origin, fingerprint, routines, sparse };
  return [...sql, ...(attaches ? once : []), storeDefinition(slot.kind, slot, record)];
}

export interface Recompilation {
  readonly sql: readonly string[];
  /** The units that have never compiled and still do not. An error's place is in the script that holds the source. */
  readonly failures: readonly { readonly name: string; readonly source: string; readonly error: DialectError }[];
}

/**
 * Brings translations into step with the schema, as Oracle compiles invalid units again: %ROWTYPE follows its table,
 * and callers follow a changed specification. A unit that no longer compiles keeps its last translation.
 */
export function recompileUnits(catalog: Catalog, which: 'pending' | 'all'): Recompilation {
  const sql: string[] = [];
  const failures: Recompilation['failures'][number][] = [];
  for (const object of catalog.contents.objects) {
    if (object.kind !== 'definition' || ![...SPECIFICATIONS, 'trigger'].includes(object.category)) continue;
    const data = object.data as UnitData;
    if (object.schema === SUPPLIER || (which === 'pending' && !data.pending)) continue;
    const slot = { catalog, schema: object.schema, name: object.name, kind: object.category as UnitKind };
    const body = stored(slot, `${slot.kind} body`);
    try {
      // A type that was waiting is made first, and its methods in the next round.
      if (slot.kind === 'type' && !isInPlace(slot)) sql.push(createType(parseStored(data), slot, catalog));
      else sql.push(...build(slot, data, body));
    } catch (error) {
      if (!(error instanceof DialectError)) throw error;
      if (data.pending) failures.push({ name: object.name, source: (body ?? data).source, error });
    }
  }
  return { sql, failures };
}
