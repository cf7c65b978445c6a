import { DialectError, Faults, fail, type Place } from '@rowgate/syntax';
import type { Unit, UnitKind, UnitStatement } from '@rowgate/syntax/plsql';
import { salvageUnitStatement } from '@rowgate/syntax/plsql';
import { type Catalog, dropDefinition, storeDefinition } from '../../catalog/catalog.ts';
import { type Step, skipped } from '../../sql/definitions/step.ts';
import { constantsIn, SPECIFICATIONS, storedUnit, type UnitData } from '../scopes/stored.ts';
import { codeName } from '../steps/print-function.ts';
import { type Built, buildType, buildUnit, isInPlace, type Slot, stored } from './build-unit.ts';
import { dropRoutines } from './compile-unit.ts';
import { mayHeal, type UnitFault } from './findings.ts';
import { dropType, tellSupertypes } from './stored-types.ts';
import { switchTrigger, triggerFunction } from './trigger-points.ts';

function missingCode(kind: UnitKind): number {
  return kind === 'trigger' ? 4080 : 4043;
}

function specificationOf(slot: Slot): Slot {
  return { ...slot, kind: slot.kind.replace(' body', '') as UnitKind };
}

/** With this line in a script, a mistake in stored code costs only its routine, as a refusal always does. */
export function keepsInvalidCode(script: string): boolean {
  return /^[ \t]*--[ \t]*rowgate:[ \t]*keep invalid code[ \t]*\r?$/im.test(script);
}

/**
 * CREATE, DROP or ALTER of stored code. `origin` is where the statement starts in its script. Unless `keepsInvalid`, a
 * mistake that nothing later in the script can mend fails the statement.
 */
export function translateUnit(
  source: string,
  origin: UnitData['origin'],
  catalog: Catalog,
  keepsInvalid = false,
): Step {
  const statement = salvageUnitStatement(source, origin, constantsIn(catalog));
  const { kind, name } = statement.verb === 'create' ? statement.unit : statement;
  const slot = { kind, catalog, schema: name.schema ?? catalog.defaultSchema, name: name.name };
  if (statement.verb === 'announce') return skipped(`type ${name.name} is created with its attributes`);
  const done = { create: 'created', drop: 'dropped' }[statement.verb as string] ?? 'altered';
  const summary = `${kind} ${name.name} ${done}`;
  if (statement.verb === 'drop' && !stored(slot)) {
    const missing = { code: missingCode(kind), message: `${kind} ${name.name} does not exist` };
    return { ...skipped(`there is no ${kind} ${name.name}`), missing: statement.ifExists ? undefined : missing };
  }
  if (statement.verb !== 'create') return { sql: change(statement, slot), summary };
  const part = kind.endsWith(' body') ? 'body' : 'specification';
  const { sql, faults } = create(statement, { source, origin, unproven: keepsInvalid ? [] : [part] }, slot);
  if (!keepsInvalid) requireSound(faults.filter((fault) => fault.part === part));
  return { sql, summary };
}

function requireSound(faults: readonly UnitFault[]): void {
  if (!faults.some((fault) => fault.kind === 'mistake' && !mayHeal(fault))) return;
  const [first, ...others] = faults
    .filter(({ kind }) => kind === 'mistake')
    .sort((a, b) => a.line - b.line || a.column - b.column)
    .map((fault) => new DialectError(fault.message, fault));
  throw new Faults(first as DialectError, others);
}

function create({ unit, existing }: Extract<UnitStatement, { verb: 'create' }>, data: UnitData, slot: Slot): Built {
  const isTrigger = slot.kind === 'trigger';
  const earlier = stored(slot);
  if (earlier && existing === 'keep') return { sql: [], faults: [] };
  if (slot.kind.endsWith(' body')) return createBody(data, slot, unit.at);
  const rivals = slot.catalog.named(slot).filter((object) => {
    if (object.kind === 'definition') return object.category === 'synonym' || SPECIFICATIONS.includes(object.category);
    return object.kind !== 'index' && object.kind !== 'type';
  });
  if (!isTrigger && rivals.length > (earlier && existing === 'replace' ? 1 : 0)) {
    fail(`The name ${slot.name} is already in use (ORA-00955).`, unit.name.at);
  }
  if (slot.kind === 'type') return replaceType(unit, data, slot);
  if (!unit.trigger) return buildUnit(slot, data, stored(slot, `${slot.kind} body`));
  const built = buildUnit(slot, { ...data, disabled: !unit.trigger.enabled }, undefined, true);
  return after(existing === 'replace' ? [dropTrigger(slot)] : [], built);
}

function after(first: readonly string[], { sql, faults }: Built): Built {
  return { sql: [...first, ...sql], faults };
}

/** The findings of both parts are kept with the specification. */
function createBody({ source, origin, unproven = [] }: UnitData, slot: Slot, at: Place): Built {
  const owner = specificationOf(slot);
  const earlier = stored(owner) ?? fail(`Create the ${owner.kind} ${slot.name} before its body (PLS-00304).`, at);
  const body = { source, origin };
  const store = [storeDefinition(slot.kind, slot, body)];
  if (owner.kind === 'type' && !isInPlace(owner)) return { sql: store, faults: [] };
  const specification = {
    ...earlier,
    unproven: [...(earlier.unproven ?? []).filter((part) => part !== 'body'), ...unproven],
  };
  return after(store, buildUnit(owner, specification, body));
}

/** Its methods are translated with the body, or after the script. */
function replaceType(unit: Unit, data: UnitData, slot: Slot): Built {
  const { definition, ...built } = buildType(slot, data);
  const earlier = stored(slot);
  const isSame = definition && earlier && isInPlace(slot) && buildType(slot, earlier).definition === definition;
  return after(
    isSame ? [] : [...(earlier ? [dropType(slot, unit.force)] : []), ...(definition ? [definition] : [])],
    built,
  );
}

/** SQL that creates a unit which has failed its script for a mistake, so that the rest of it can still be checked. */
export function keepOutline(source: string, origin: Place, catalog: Catalog): string[] {
  try {
    return [...translateUnit(source, origin, catalog, true).sql];
  } catch (error) {
    if (error instanceof DialectError) return [];
    throw error;
  }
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
  if (statement.verb !== 'drop') {
    const record = storeDefinition('trigger', slot, { ...data, disabled: statement.verb === 'disable' });
    return [switchTrigger(statement.verb, holder), record];
  }
  const forget = dropDefinition(slot.kind, slot);
  if (slot.kind.endsWith(' body'))
    return [forget, ...buildUnit(specificationOf(slot), stored(specificationOf(slot)) as UnitData).sql];
  const supertype = holder.type?.kind === 'object' ? holder.type.under : undefined;
  const type = [dropType(slot, statement.force), ...tellSupertypes(supertype, slot.catalog)];
  const own = { trigger: [dropTrigger(slot)], type }[slot.kind as string] ?? [];
  return [dropRoutines(holder, true), ...own, forget, dropDefinition(`${slot.kind} body`, slot)];
}
