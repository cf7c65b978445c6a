import type { UnitKind } from '@rowgate/syntax/plsql';
import { type Catalog, type Definition, type SchemaObject, storeDefinition } from '../../catalog/catalog.ts';
import { digest } from '../digest.ts';
import { collectionsOf, parseStored, storedUnit, type UnitData } from '../scopes/stored.ts';
import { isSparse, withSparseTables } from '../values/sparse-tables.ts';
import { compileUnit } from './compile-unit.ts';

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
