import { fail, type Place, refuse } from '@rowgate/syntax';
import type { TriggerDefinition, TriggerSection } from '@rowgate/syntax/plsql';
import type { Catalog, Table } from '../../catalog/catalog.ts';
import { type Event, tableUse } from '../../catalog/uses.ts';
import { quoteText } from '../../names.ts';
import { BOOLEAN, STRING } from '../../types/oracle-type.ts';
import type { Typed } from '../../types/typed.ts';
import type { Use } from '../calls/built-ins.ts';
import type { Lowered } from '../phases.ts';
import type { StoredUnit } from '../scopes/stored.ts';
import { Declarations, type Environment, type Variable } from '../scopes/symbols.ts';
import { lowerDeclarations } from '../statements/blocks.ts';
import { closeCursors, isAutonomous, lowerBody } from '../statements/routines.ts';
import { Frame } from '../steps/frame.ts';
import { OUTERMOST_VARIABLES, type Shell } from '../steps/print-function.ts';
import { evaluate, evaluateCondition } from '../values/evaluate.ts';
import type { Compiled } from './compile-unit.ts';
import { Ledger, refusing } from './findings.ts';
import { attach, columnFlags, isAt, START, triggerFunction } from './trigger-points.ts';
import { declareRows, withoutColons } from './trigger-rows.ts';

interface Firing {
  readonly event: Variable;
  /** The columns that UPDATING asks about. */
  readonly watched: Set<string>;
}

const firings = new WeakMap<Frame, Firing>();

export function isTrigger({ root }: Frame): boolean {
  return firings.has(root);
}

export function refuseAutonomous(at: Place): never {
  const wayRound = 'Remove the pragma and the COMMIT, so that its changes are part of the statement';
  return refuse('An autonomous transaction in a trigger', wayRound, at);
}

/** INSERTING, UPDATING and DELETING. A routine cannot tell which statement fired the trigger that called it. */
export function triggerPredicate(event: string, { args, environment, at }: Use): Typed {
  const { frame } = environment;
  const firing = firings.get(frame.root);
  if (!firing) refuse('INSERTING, UPDATING or DELETING outside a trigger', 'Pass it to the routine as an argument', at);
  const isEvent = `${frame.use(firing.event)} = '${event}'`;
  if (!args[0]) return { sql: `(${isEvent})`, type: BOOLEAN };
  const column = evaluate(args[0].value, environment).constant?.toUpperCase();
  if (!column) refuse('UPDATING with a computed column name', 'Write the name as a literal', at);
  firing.watched.add(column);
  return { sql: `(${isEvent} and rowgate.kept(${quoteText(`${frame.unit} ${column}`)}) is not null)`, type: BOOLEAN };
}

function triggerTable({ table }: TriggerDefinition, catalog: Catalog): Table {
  return (
    catalog.table(table.schema, table.name) ?? fail(`There is no table or view ${table.name} (ORA-00942).`, table.at)
  );
}

/**
 * One function serves every section, and the statement triggers that UPDATING needs. A trigger that is refused fails
 * every statement that fires it, since it may be what guards the table.
 */
export function lowerTrigger(trigger: TriggerDefinition, holder: StoredUnit, outer: Declarations): Lowered<Compiled> {
  const table = triggerTable(trigger, outer.catalog);
  const name = triggerFunction(holder);
  const subject = { routine: `trigger ${holder.name}`, node: name, part: 'specification', file: holder.file } as const;
  const ledger = new Ledger();
  const watched = new Set<string>();
  let frame = triggerFrame(holder);
  let ending: string[] = [];
  const fault = ledger.translate(subject, () => {
    const scope = new Declarations(outer, [holder.name]);
    const event = frame.declare('event', STRING, true);
    firings.set(frame, { event, watched });
    frame.safely(`${event.sql} := tg_op`);
    const copyBack = declareRows(trigger, table, frame, scope);
    const environment = { scope: new Declarations(scope, [holder.name]), frame };
    const save = declareShared(trigger, environment);
    for (const section of trigger.sections) lowerSection(section, trigger, environment);
    closeCursors(frame);
    ending = [...save, "if tg_op = 'DELETE' or tg_level = 'STATEMENT' then return old; end if;", ...copyBack];
  });
  if (fault) {
    frame = triggerFrame(holder);
    frame.code(refusing(`The trigger ${holder.name}`, fault), { writes: true });
  }
  for (const { event } of trigger.events) ledger.link(tableUse(event as Event, table), [name]);
  const shell: Shell = {
    heading: '() returns trigger',
    suspension: 'trigger',
    own: OUTERMOST_VARIABLES,
    ending: [...(fault ? [] : ending), 'return new;'],
  };
  return {
    program: [{ frame, name, shell }],
    finish: (functions) => ({
      sql: [...functions.map(({ sql }) => sql), ...columnFlags(holder, table, watched)],
      routines: {},
      faults: ledger.faults,
      links: ledger.links,
      once: attach(trigger, holder, table, outer.catalog),
    }),
  };
}

function triggerFrame({ prefix }: StoredUnit): Frame {
  const frame = new Frame(prefix);
  frame.safely('if tg_nargs > 0 then perform rowgate.keep(tg_argv[0], tg_argv[1]); return null; end if');
  return frame;
}

/** The variables of a compound trigger are kept from one firing to the next. Gives the code that saves them. */
function declareShared({ shared }: TriggerDefinition, environment: Environment): string[] {
  const { scope, frame } = environment;
  lowerDeclarations(shared, environment);
  return [...scope.meanings.values()].flatMap((meaning) => {
    if (meaning.kind !== 'variable' || meaning.readOnly) return [];
    const key = quoteText(`${frame.unit} shared ${meaning.name}`);
    frame.safely(`if not (${isAt(START)}) then ${meaning.sql} := rowgate.kept(${key}); end if`);
    return [`perform rowgate.keep(${key}, ${meaning.sql}::text);`];
  });
}

function lowerSection(section: TriggerSection, trigger: TriggerDefinition, { scope, frame }: Environment): void {
  const { block, eachRow } = section;
  if (isAutonomous(block)) refuseAutonomous(block.at);
  const run = (): void => lowerBody(block, { scope: new Declarations(scope, scope.names), frame });
  frame.when(isAt(section), () => {
    if (trigger.when && eachRow)
      frame.when(evaluateCondition(trigger.when, { scope: withoutColons(trigger, scope), frame }), run);
    else run();
  });
}
