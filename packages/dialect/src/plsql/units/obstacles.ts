import { DialectError, type Fault, fail, gatheringWarnings, START } from '@rowgate/syntax';
import type { Catalog, Definition, Table } from '../../catalog/catalog.ts';
import { type Event, gatheringUses, tableUse } from '../../catalog/uses.ts';
import { swapCase } from '../../names.ts';
import { createContext } from '../../sql/context.ts';
import { draftView, VIEW, type ViewSource } from '../../sql/definitions/views.ts';
import { perCatalog, type UnitData } from '../scopes/stored.ts';
import { resolveStored } from '../values/references.ts';
import { findingsOf } from './build-unit.ts';
import { unitsIn } from './unit-faults.ts';

/** Why some code that may be reached will fail. `routine` names that code for people. */
export interface Obstacle extends Fault {
  readonly routine: string;
}

/** What running a function or a `tableUse` leads to. */
interface Node {
  readonly uses: string[];
  readonly obstacles: Obstacle[];
}

const EVENTS: readonly Event[] = ['INSERT', 'UPDATE', 'DELETE'];

/** What can set what going in a database. A view is read when it is first reached. */
class Graph {
  readonly #catalog: Catalog;
  readonly #nodes = new Map<string, Node>();
  readonly #unread = new Map<string, Definition<ViewSource>>();

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
    for (const unit of unitsIn(catalog)) this.#addUnit(unit);
    const tables = catalog.contents.objects.filter((object) => 'constraints' in object);
    for (const table of tables) this.#addCascades(table);
    for (const object of catalog.contents.objects) {
      if (object.kind !== 'definition' || object.category !== VIEW) continue;
      for (const verb of ['SELECT', ...EVENTS] as const)
        this.#unread.set(tableUse(verb, object), object as Definition<ViewSource>);
    }
  }

  find(use: string): Node | undefined {
    const view = this.#unread.get(use);
    if (view) this.#addView(view);
    return this.#nodes.get(use);
  }

  #node(use: string): Node {
    const node = this.#nodes.get(use) ?? { uses: [], obstacles: [] };
    this.#nodes.set(use, node);
    return node;
  }

  #addUnit(unit: Definition<UnitData>): void {
    if (unit.data.disabled) return;
    const { links, faults } = findingsOf(unit, this.#catalog);
    for (const [name, uses] of Object.entries(links)) this.#node(name).uses.push(...uses);
    for (const { node, kind, routine, file, line, column, message } of faults) {
      if (node && kind !== 'warning') this.#node(node).obstacles.push({ routine, file, line, column, message });
    }
  }

  /** Deleting a parent deletes or updates its children, which fires their triggers. */
  #addCascades(child: Table): void {
    for (const { definition } of child.constraints) {
      const [, schema, name = '', action] = CASCADE.exec(definition) ?? [];
      const parent = action && this.#catalog.table(schema && oracleName(schema), oracleName(name));
      if (parent)
        this.#node(tableUse('DELETE', parent)).uses.push(tableUse(action === 'CASCADE' ? 'DELETE' : 'UPDATE', child));
    }
  }

  #addView(view: Definition<ViewSource>): void {
    for (const verb of ['SELECT', ...EVENTS] as const) this.#unread.delete(tableUse(verb, view));
    const reading = this.#node(tableUse('SELECT', view));
    const context = createContext(this.#catalog, {
      bind: () => fail('A view has no parameters.', START),
      resolve: resolveStored,
    });
    try {
      reading.uses.push(...gatheringUses(() => gatheringWarnings(() => draftView(view, context, START))).uses);
    } catch (error) {
      if (!(error instanceof DialectError)) throw error;
      reading.obstacles.push({ ...START, routine: `view ${view.name}`, message: error.message });
    }
    const sources = reading.uses.filter((use) => use.startsWith('SELECT '));
    for (const event of EVENTS) {
      const { uses } = this.#node(tableUse(event, view));
      // A trigger that is there already takes the change in the tables' stead.
      if (uses.length === 0) uses.push(...sources.map((use) => use.replace('SELECT', event)));
      uses.push(tableUse('SELECT', view));
    }
  }
}

const NAME = '"(?:[^"]|"")+"|[^".(]+';
const CASCADE = new RegExp(
  String.raw`^FOREIGN KEY .* REFERENCES (?:(${NAME})\.)?(${NAME})\(.* ON DELETE (CASCADE|SET)`,
);

function oracleName(sql: string): string {
  return swapCase(sql.startsWith('"') ? sql.slice(1, -1).replaceAll('""', '"') : sql);
}

const graphOf = perCatalog((catalog) => new Graph(catalog));

/** These uses and all that they lead to, the nearest first. */
export function reachedFrom(uses: readonly string[], catalog: Catalog): Set<string> {
  const graph = graphOf(catalog);
  const reached = new Set(uses);
  for (const use of reached) for (const next of graph.find(use)?.uses ?? []) reached.add(next);
  return reached;
}

/** The name of a stored routine's function, which ends with the routine's own. */
const ROUTINE = /^U[0-9A-F]{12}_[0-9A-F]{10} (.+)/;

/** All that stands in the way of code with these uses. */
export function obstaclesFrom(uses: readonly string[], catalog: Catalog): Obstacle[] {
  return [...reachedFrom(uses, catalog)].flatMap((use) => {
    const routine = ROUTINE.exec(use)?.[1];
    const message = 'It was dropped, or has other parameters now (ORA-06508).';
    return graphOf(catalog).find(use)?.obstacles ?? (routine ? [{ ...START, routine, message }] : []);
  });
}
