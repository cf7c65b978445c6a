import type { Expression } from '@rowgate/syntax';
import { fail, recovering } from '@rowgate/syntax';
import type { Iteration, Loop, StatementOf } from '@rowgate/syntax/plsql';
import { asNumber } from '../../types/conversions.ts';
import { NUMBER, typeName } from '../../types/oracle-type.ts';
import type { Typed } from '../../types/typed.ts';
import type { Environment, Variable } from '../scopes/symbols.ts';
import type { Step } from '../steps/step.ts';
import { keyOf, unwrap } from '../values/collections.ts';
import { evaluate, evaluateAs, evaluateCondition } from '../values/evaluate.ts';
import { INTEGER, isCollection } from '../values/plsql-types.ts';
import { lowerCursorLoop } from './cursor-loops.ts';
import { lowerStatements } from './statements.ts';

/** Lowers a loop's body, given the label of the PL/pgSQL loop and what the loop adds to the environment. */
export type LoopBody = (label: string, added?: Partial<Environment>, index?: Variable) => void;

export function withVariables(
  { labels }: Pick<Loop, 'labels'>,
  variables: readonly Variable[],
  { scope }: Environment,
): Pick<Environment, 'scope'> {
  return { scope: variables.reduce((outer, variable) => outer.with(variable.name, variable, labels), scope) };
}

export function lowerLoop(loop: Loop, environment: Environment): void {
  const { iteration, labels: names = [] } = loop;
  const body: LoopBody = (label, added) => {
    lowerStatements(loop.body, { ...environment, ...added, loops: [...(environment.loops ?? []), { names, label }] });
  };
  if (iteration.over === 'query' || iteration.over === 'cursor') lowerCursorLoop(iteration, loop, body, environment);
  else iterate(loop, body, environment);
}

/** Any loop but one over a cursor. A range with a null end is an error for FOR, and empty for FORALL. */
export function iterate(loop: Loop | StatementOf<'forall'>, body: LoopBody, environment: Environment): void {
  const { frame } = environment;
  const { iteration } = loop;
  const inside = (label: string, variables: readonly Variable[]): void =>
    body(label, withVariables(loop, variables, environment), variables[0]);
  if (iteration.over === 'range') {
    const bound = (end: Expression): string => {
      const sql = recovering(() => asNumber(evaluate(end, environment), end.at)) ?? 'null';
      return loop.kind === 'loop' && !/^\d+::numeric$/.test(sql) ? `rowgate.not_null(${sql})` : sql;
    };
    const index = frame.declare(iteration.index, NUMBER, true);
    const { low, high, step, reverse } = iteration;
    const range = { low: bound(low), high: bound(high), reverse, step: step && bound(step) };
    count(index, range, (label) => inside(label, [index]), environment);
  } else if ('collection' in iteration) overCollection(iteration, inside, environment);
  else {
    frame.loop((label) => {
      if (iteration.over === 'condition') {
        const condition = recovering(() => evaluateCondition(iteration.condition, environment));
        frame.code(`exit ${label} when ${condition} is not true`);
      }
      body(label);
    });
  }
}

interface Range {
  readonly low: string;
  readonly high: string;
  readonly reverse?: boolean;
  readonly step?: string | undefined;
}

/** Not PL/pgSQL's FOR, which cannot be resumed in the middle. As on Oracle, the ends must fit in 32 bits. */
function count(
  counter: Variable,
  { low, high, reverse = false, step }: Range,
  body: LoopBody,
  { frame }: Environment,
): void {
  const held = (sql: string, stem: string): string =>
    /^\d{1,9}::numeric$/.exec(sql)?.[0].replace('::numeric', '') ??
    frame.hold({ sql: `${sql}::integer`, type: INTEGER }, stem).sql;
  const [least, most] = [held(low, 'low'), held(high, 'high')];
  const by = step ? held(`rowgate.not_null(rowgate.within_range(${step}, 1, ${2 ** 31 - 1}))`, 'by') : '1';
  const [first, last, forward, back, within] = reverse ? [most, least, '-', '+', '>='] : [least, most, '+', '-', '<='];
  const label = frame.freshName('loop');
  const serving = (sql: string): Step => ({ kind: 'code', sql: `${counter.sql} := ${sql}`, safe: true, serves: label });
  const advance = serving(
    `${counter.sql} ${forward} ${by}; exit ${label} when (${counter.sql} ${within} ${last}) is not true`,
  );
  frame.add(serving(`${first}::numeric ${back} ${by}`));
  const steps = frame.collect(() => body(label));
  frame.add({ kind: 'loop', label, body: [advance, ...steps], over: { counter, first, last, by, reverse } });
}

/** INDICES OF, VALUES OF and PAIRS OF */
function overCollection(
  iteration: Extract<Iteration, { collection: Expression }>,
  body: (label: string, variables: readonly Variable[]) => void,
  environment: Environment,
): void {
  const { frame } = environment;
  const { sql, type } = frame.hold(evaluate(iteration.collection, environment), 'collection');
  if (!isCollection(type))
    fail(`Expected a collection but this is ${typeName(type)} (PLS-00382).`, iteration.collection.at);
  const bounds = iteration.bounds?.map((end) => frame.hold(evaluateAs(end, NUMBER, environment)).sql);
  const position = frame.declare('position', NUMBER);
  const slot = `${sql}[${position.sql}]`;
  const key = type.key ? keyOf(slot, type) : position;
  const values: [string, Typed][] = [[iteration.index, iteration.over === 'values' ? unwrap(slot, type) : key]];
  if (iteration.element) values.push([iteration.element, unwrap(slot, type)]);
  const each: LoopBody = (label) => {
    if (type.sparse) frame.code(`continue ${label} when (${slot}).gone`);
    if (bounds) frame.code(`continue ${label} when (${key.sql} between ${bounds.join(' and ')}) is not true`);
    const variables = values.map(([name, value]) => {
      const variable = frame.declare(name, value.type, true);
      frame.code(`${variable.sql} := ${value.sql}`);
      return variable;
    });
    body(label, variables);
  };
  count(position, { low: '1::numeric', high: `cardinality(${sql})` }, each, environment);
}

export function lowerJump({ kind, loop, when, at }: StatementOf<'exit' | 'continue'>, environment: Environment): void {
  const { frame, loops = [] } = environment;
  const target = loops.findLast(({ names }) => loop === undefined || names.includes(loop));
  if (!target) fail(`${kind.toUpperCase()} is not inside a loop${loop ? ` labelled ${loop}` : ''} (PLS-00376).`, at);
  if (when) frame.code(`${kind} ${target.label} when ${evaluateCondition(when, environment)}`);
  else frame.safely(`${kind} ${target.label}`);
}
