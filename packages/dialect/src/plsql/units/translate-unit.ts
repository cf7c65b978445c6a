import { DialectError, fail, faultsOf, type Place } from '@rowgate/syntax';
import type { Unit, UnitKind, UnitStatement } from '@rowgate/syntax/plsql';
import { parseUnitStatement } from '@rowgate/syntax/plsql';
import { type Catalog, dropDefinition, storeDefinition } from '../../catalog/catalog.ts';
import { type Step, skipped } from '../../sql/definitions/step.ts';
import { constantsIn, parseStored, SPECIFICATIONS, storedUnit, type UnitData } from '../scopes/stored.ts';
import { codeName } from '../steps/print-function.ts';
import { build, isInPlace, type Slot, stored } from './build-unit.ts';
import { dropRoutines } from './compile-unit.ts';
import { createType, dropType } from './stored-types.ts';
import { switchTrigger, triggerFunction } from './trigger-points.ts';

function missingCode(kind: UnitKind): number {
  return kind === 'trigger' ? 4080 : 4043;
}

function specificationOf(slot: Slot): Slot {
  return { ...slot, kind: slot.kind.replace(' body', '') as UnitKind };
}

/** CREATE, DROP or ALTER of stored code. `origin` is where the statement starts in its script. */
export function translateUnit(source: string, origin: Place, catalog: Catalog): Step {
  const statement = parseUnitStatement(source, origin, constantsIn(catalog));
  const { kind, name } = statement.verb === 'create' ? statement.unit : statement;
  const slot = { kind, catalog, schema: name.schema ?? catalog.defaultSchema, name: name.name };
  if (statement.verb === 'announce') return skipped(`type ${name.name} is created with its attributes`);
  const done = { create: 'created', drop: 'dropped' }[statement.verb as string] ?? 'altered';
  if (statement.verb === 'drop' && !stored(slot)) {
    const missing = { code: missingCode(kind), message: `${kind} ${name.name} does not exist` };
    return { ...skipped(`there is no ${kind} ${name.name}`), missing: statement.ifExists ? undefined : missing };
  }
  const sql = statement.verb === 'create' ? create(statement, { source, origin }, slot) : change(statement, slot);
  return { sql, summary: `${kind} ${name.name} ${done}` };
}

function create({ unit, existing }: Extract<UnitStatement, { verb: 'create' }>, data: UnitData, slot: Slot): string[] {
  const isTrigger = slot.kind === 'trigger';
  const earlier = stored(slot);
  if (earlier && existing === 'keep') return [];
  if (slot.kind.endsWith(' body')) return createBody(data, slot, unit.at);
  const rivals = slot.catalog.named(slot).filter((object) => {
    if (object.kind === 'definition') return object.category === 'synonym' || SPECIFICATIONS.includes(object.category);
    return object.kind !== 'index' && object.kind !== 'type';
  });
  if (!isTrigger && rivals.length > (earlier && existing === 'replace' ? 1 : 0)) {
    fail(`The name ${slot.name} is already in use (ORA-00955).`, unit.name.at);
  }
  if (slot.kind === 'type')
    return orPending(() => replaceType(unit, data, slot), slot, data, [dropType(slot, unit.force)]);
  if (isTrigger) return [...(existing === 'replace' ? [dropTrigger(slot)] : []), ...build(slot, data, undefined, true)];
  const body = stored(slot, `${slot.kind} body`);
  return (body && orUndefined(() => build(slot, data, body))) ?? orPending(() => build(slot, data), slot, data);
}

function createBody(data: UnitData, slot: Slot, at: Place): string[] {
  const owner = specificationOf(slot);
  const specification = stored(owner) ?? fail(`Create the ${owner.kind} ${slot.name} before its body (PLS-00304).`, at);
  const built = orPending(() => build(owner, specification, data), owner, specification);
  return [storeDefinition(slot.kind, slot, data), ...built];
}

/** Its methods need the type to be in the catalog, so they are translated with the body, or after the script. */
function replaceType(unit: Unit, data: UnitData, slot: Slot): string[] {
  const definition = createType(unit, slot, slot.catalog);
  const earlier = stored(slot);
  const isSame =
    earlier &&
    isInPlace(slot) &&
    orUndefined(() => createType(parseStored(earlier), slot, slot.catalog)) === definition;
  const remake = isSame ? [] : [...(earlier ? [dropType(slot, unit.force)] : []), definition];
  return [...remake, storeDefinition('type', slot, data)];
}

function orUndefined<Result>(translate: () => Result): Result | undefined {
  try {
    return translate();
  } catch (error) {
    if (error instanceof DialectError) return undefined;
    throw error;
  }
}

const UNKNOWN_NAME = /ORA-00942|ORA-00904|ORA-02289|ORA-00902|PLS-00201/;

/** Oracle keeps a unit that names what does not exist yet, and scripts rely on it. `recompileUnits` has the last word. */
function orPending(
  translate: () => string[],
  slot: Slot,
  { source, origin }: UnitData,
  first: readonly string[] = [],
): string[] {
  try {
    return translate();
  } catch (error) {
    const mayHeal = error instanceof DialectError && faultsOf(error).some(({ message }) => UNKNOWN_NAME.test(message));
    if (!mayHeal) throw error;
    return [...first, storeDefinition(slot.kind, slot, { source, origin, pending: true })];
  }
}

/** SQL that records a routine or a package which did not translate, so that its callers can still be checked. */
export function keepOutline(source: string, origin: Place, catalog: Catalog): string[] {
  const statement = orUndefined(() => parseUnitStatement(source, origin));
  if (statement?.verb !== 'create' || !['procedure', 'function', 'package'].includes(statement.unit.kind)) return [];
  const { kind, name } = statement.unit;
  const slot = { schema: name.schema ?? catalog.defaultSchema, name: name.name };
  return catalog.named(slot).length > 0 ? [] : [storeDefinition(kind, slot, { source, origin })];
}

function dropTrigger(slot: Slot): string {
  return `drop function if exists ${codeName(triggerFunction(storedUnit('trigger', slot, slot.catalog)))}() cascade`;
}

function change(statement: Exclude<UnitStatement, { verb: 'create' | 'announce' }>, slot: Slot): string[] {
  const data = stored(slot);
  const holder = storedUnit(slot.kind, slot, slot.catalog);
  if (!data) {
    fail(`There is no ${slot.kind} ${slot.name} (ORA-0${missingCode(slot.kind)}).`, statement.name.at);
  }
  if (statement.verb === 'compile') return [];
  if (statement.verb !== 'drop') return [switchTrigger(statement.verb, holder)];
  const forget = dropDefinition(slot.kind, slot);
  if (slot.kind.endsWith(' body'))
    return [forget, ...build(specificationOf(slot), stored(specificationOf(slot)) as UnitData)];
  const own = { trigger: [dropTrigger(slot)], type: [dropType(slot, statement.force)] }[slot.kind as string] ?? [];
  return [dropRoutines(holder, true), ...own, forget, dropDefinition(`${slot.kind} body`, slot)];
}
