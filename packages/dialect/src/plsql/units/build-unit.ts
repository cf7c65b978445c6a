import { DialectError } from '@rowgate/syntax';
import type { Unit, UnitKind } from '@rowgate/syntax/plsql';
import { type Catalog, type Definition, type SchemaObject, storeDefinition } from '../../catalog/catalog.ts';
import type { ObjectType } from '../../types/oracle-type.ts';
import { digest } from '../digest.ts';
import { collectionsOf, parseStored, storedUnit, type UnitData } from '../scopes/stored.ts';
import { isSparse } from '../values/sparse-tables.ts';
import { type Compiled, compileUnit } from './compile-unit.ts';
import { type Findings, Ledger, mayHeal, stopsItsRoutine, type UnitFault } from './findings.ts';
import { createType, tellSupertypes } from './stored-types.ts';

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

export interface Built {
  readonly sql: string[];
  readonly faults: readonly UnitFault[];
}

/** Statements that put a unit's functions in place and record that. None if they are there already. */
export function build(slot: Slot, data: UnitData, body?: UnitData): string[] {
  if (slot.kind === 'type' && !isInPlace(slot)) {
    // A type that was waiting is made first, and its methods in the next round.
    const { sql, definition } = buildType(slot, data);
    return definition ? [definition, ...sql] : sql;
  }
  const { sql, faults } = buildUnit(slot, data, body);
  // A translation without findings is from a release that refused nothing in it, and it goes on working.
  const wasSound = data.fingerprint !== undefined && data.links === undefined && !data.pending;
  return wasSound && faults.some(stopsItsRoutine) ? [] : sql;
}

export function buildUnit(slot: Slot, data: UnitData, body?: UnitData, isNew = false): Built {
  const { specification, compiled } = compileStored(slot, data, body);
  const { sql, once = [], ...found } = compiled;
  const { faults } = found;
  const fingerprint = digest(32, sql, found);
  // A view loses its triggers when a change to one of its tables has it created again.
  const attaches = isNew || specification.trigger?.sections[0]?.timing === 'INSTEAD OF';
  if (fingerprint === data.fingerprint && !attaches) return { sql: [], faults };
  const sparse = collectionsOf(specification).flatMap(([name, definition]) => (isSparse(definition) ? [name] : []));
  const record: UnitData = { ...recordOf(data, faults), ...found, fingerprint, sparse };
  return { sql: [...sql, ...(attaches ? once : []), storeDefinition(slot.kind, slot, record)], faults };
}

/** A type comes before its methods, which need it in the catalog. One that cannot be made is only recorded. */
export function buildType(slot: Slot, data: UnitData): Built & { readonly definition?: string } {
  const unit = parseStored(data);
  const ledger = new Ledger();
  let definition: string | undefined;
  let told: string[] = [];
  ledger.translate({ routine: slot.name, part: 'specification', file: unit.file }, () => {
    if (unit.unreadable) throw unit.unreadable;
    definition = createType(unit, slot, slot.catalog);
    const supertype =
      unit.under && slot.catalog.from(slot.schema).type(unit.under.parts.at(-2), unit.under.parts.at(-1) ?? '');
    told = tellSupertypes(supertype?.type as ObjectType | undefined, slot.catalog);
  });
  const { faults } = ledger;
  const record: UnitData = { ...recordOf(data, faults), faults, ...(definition && { pending: data.pending }) };
  const store = JSON.stringify(data.faults) === JSON.stringify(faults) ? [] : [storeDefinition('type', slot, record)];
  return { sql: [...store, ...told], faults, ...(definition && { definition }) };
}

function recordOf({ source, origin, unproven, disabled }: UnitData, faults: readonly UnitFault[]): UnitData {
  const mistaken = unproven?.filter((part) => faults.some((fault) => fault.part === part && fault.kind === 'mistake'));
  return {
    source,
    origin,
    disabled,
    ...(faults.some(mayHeal) && { pending: true }),
    ...(mistaken?.length && { unproven: mistaken }),
  };
}

/** What was stored with a unit's translation. An earlier release stored none, so its units are read again. */
export function findingsOf({ schema, name, category, data }: Definition<UnitData>, catalog: Catalog): Findings {
  const slot = { catalog, schema, name, kind: category as UnitKind };
  if (data.links || (category === 'type' && !isInPlace(slot)))
    return { links: data.links ?? {}, faults: data.faults ?? [] };
  try {
    const { links, faults } = compileStored(slot, data, stored(slot, `${category} body`)).compiled;
    return {
      links,
      faults: data.fingerprint && !data.pending ? faults.filter((fault) => !stopsItsRoutine(fault)) : faults,
    };
  } catch (error) {
    if (error instanceof DialectError) return { links: {}, faults: [] };
    throw error;
  }
}

function compileStored(slot: Slot, data: UnitData, body?: UnitData): { specification: Unit; compiled: Compiled } {
  const holder = storedUnit(slot.kind, slot, slot.catalog);
  const own = slot.catalog.from(slot.schema);
  const specification = parseStored(data, own);
  return { specification, compiled: compileUnit(holder, specification, body && parseStored(body, own), slot.catalog) };
}
