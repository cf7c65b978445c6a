import { fail } from '@rowgate/syntax';
import type { TriggerDefinition, TriggerSection } from '@rowgate/syntax/plsql';
import type { Catalog, Table } from '../../catalog/catalog.ts';
import { qualifiedName, quoteName, quoteText } from '../../names.ts';
import { parseStored, type StoredUnit, type UnitData } from '../scopes/stored.ts';
import { codeName } from '../steps/print-function.ts';

type Point = Omit<TriggerSection, 'block'>;

export const START: Point = { timing: 'BEFORE', eachRow: false };

function levelOf({ eachRow }: Point): string {
  return eachRow ? 'ROW' : 'STATEMENT';
}

export function isAt(point: Point): string {
  return `tg_when = '${point.timing}' and tg_level = '${levelOf(point)}'`;
}

export function triggerFunction({ prefix, name }: StoredUnit): string {
  return `${prefix.slice(0, -1)} ${name.toUpperCase()}`;
}

/** The PostgreSQL triggers that stand for one, by name. */
function pointsOf({ sections, shared }: TriggerDefinition, name: string): Map<string, Point> {
  const starts = shared.length > 0 && !sections.some((section) => isAt(section) === isAt(START));
  const points = starts ? [...sections, START] : sections;
  return new Map(points.map((point, index) => [index === 0 ? name : `${name} ${index + 1}`, point]));
}

function creation(holder: StoredUnit, table: Table) {
  return (verb: string, name: string, when: string, each: string, args: readonly string[] = []): string =>
    `${verb} trigger ${quoteName(name)} ${when} on ${qualifiedName(table)} for each ${each} execute function ${codeName(triggerFunction(holder))}(${args.map(quoteText).join(', ')})`;
}

/**
 * PostgreSQL does not tell a trigger which columns the UPDATE sets. So for each that UPDATING asks about, two statement
 * triggers whose names sort first clear a flag, and set it if the column is named.
 */
export function columnFlags(holder: StoredUnit, table: Table, watched: ReadonlySet<string>): string[] {
  const flag = (order: number, column: string, when: string, value: string): string =>
    creation(holder, table)('create or replace', `!${order} ${holder.name} ${column}`, when, 'statement', [
      `${holder.prefix} ${column}`,
      value,
    ]);
  return table.columns
    .filter(({ name }) => watched.has(name))
    .flatMap(({ name }) => [
      flag(1, name, 'before update', ''),
      flag(2, name, `before update of ${quoteName(name)}`, 'set'),
    ]);
}

export function attach(trigger: TriggerDefinition, holder: StoredUnit, table: Table, catalog: Catalog): string[] {
  const create = creation(holder, table);
  const events = trigger.events.map(
    ({ event, columns }) => `${event}${columns.length > 0 ? ` of ${columns.map(quoteName).join(', ')}` : ''}`,
  );
  const ranked = '~'.repeat(rankOf(trigger, catalog, [holder.name])) + holder.name;
  const own = [...pointsOf(trigger, ranked)].map(([name, point]) => {
    const verb = point.timing === 'INSTEAD OF' ? 'create or replace' : 'create';
    return create(verb, name, `${point.timing} ${events.join(' or ')}`, levelOf(point));
  });
  return [...own, ...(trigger.enabled ? [] : [switchTrigger('disable', holder)])];
}

/** PostgreSQL fires triggers in the order of their names, so a name starts with a tilde for each trigger that it follows. */
function rankOf({ follows }: TriggerDefinition, catalog: Catalog, seen: readonly string[]): number {
  const ranks = follows.map(({ schema, name, at }) => {
    const leader =
      catalog.definition<UnitData>('trigger', schema, name) ?? fail(`There is no trigger ${name} (ORA-04080).`, at);
    if (seen.includes(name)) fail('Triggers cannot follow one another in a circle (ORA-25023).', at);
    return 1 + rankOf(parseStored(leader.data).trigger as TriggerDefinition, catalog, [...seen, name]);
  });
  return Math.max(0, ...ranks);
}

export function switchTrigger(verb: 'enable' | 'disable', holder: StoredUnit): string {
  return `select rowgate.switch_trigger(${quoteText(codeName(triggerFunction(holder)))}, '${verb}')`;
}
