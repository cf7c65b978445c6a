import type { Expression } from '@rowgate/syntax';
import { fail, findNodes, recovering } from '@rowgate/syntax';
import type { Iteration, Loop } from '@rowgate/syntax/plsql';
import { CURSOR, isZoned, type ObjectType } from '../../types/oracle-type.ts';
import type { Typed } from '../../types/typed.ts';
import type { Cursor, Environment } from '../scopes/symbols.ts';
import type { Step } from '../steps/step.ts';
import { compose } from '../values/fit.ts';
import { recordType } from '../values/generated-types.ts';
import { raising } from '../values/variables.ts';
import { closeOnLeaving } from './blocks.ts';
import { cursorRow, cursorRows, type Rows, rowsOf } from './cursor-queries.ts';
import { fetchedRow, fetchedValues, fetchNext, handleOf, openInBody, openRows } from './cursors.ts';
import { type LoopBody, withVariables } from './loops.ts';

type CursorIteration = Extract<Iteration, { over: 'query' | 'cursor' }>;

interface Source {
  readonly record: ObjectType;
  /** Absent for a cursor whose query is in its package's body. */
  readonly rows?: Rows;
  readonly declared?: Cursor;
  /** Gives the value of a cursor that has been opened. */
  open(): string;
}

function sourceOf(iteration: CursorIteration, loop: Loop, environment: Environment): Source {
  const { frame, scope } = environment;
  if (iteration.over === 'query') {
    const rows = rowsOf(iteration.query, environment);
    return {
      rows,
      record: recordType(iteration.index, rows.columns, scope.catalog),
      open: () => openRows(rows, frame),
    };
  }
  const { at } = iteration.cursor;
  const { declared, args, sql } = handleOf(iteration.cursor, environment);
  if (!declared) fail('FOR cannot loop over a cursor variable (PLS-00221). Use FETCH.', loop.at);
  frame.when(`(${sql}).portal is not null`, () => frame.code(raising(-6511)));
  const record = cursorRow(declared) as ObjectType;
  if (!declared.declaration.query) return { record, declared, open: () => openInBody(declared, args, environment, at) };
  const rows = cursorRows(declared, args, environment, at);
  return { rows, record, declared, open: () => openRows(rows, frame) };
}

function mentions({ body }: Loop, { declaration }: Cursor): boolean {
  const isName = (node: Expression): boolean => node.kind === 'name' && node.parts.at(-1) === declaration.name;
  return findNodes(body, isName, { subqueries: true }).length > 0;
}

/**
 * The loop has a cursor of its own, so that a declared one is closed to other code however the loop is left; unless a
 * local routine uses that one too.
 */
export function lowerCursorLoop(
  iteration: CursorIteration,
  loop: Loop,
  lowerBody: LoopBody,
  environment: Environment,
): void {
  const { frame } = environment;
  const source = recovering(() => sourceOf(iteration, loop, environment));
  const label = frame.freshName('loop');
  if (!source) {
    lowerBody(label, { scope: environment.scope.with(iteration.index, { kind: 'invalid' }) });
    return;
  }
  const { rows, record, declared } = source;
  const index = frame.declare(iteration.index, record);
  const isShared = declared && frame.root.locals.some(({ borrowed }) => borrowed.has(declared.state));
  const state = isShared ? declared.state : frame.declare('cursor', CURSOR);
  const looping = new Map([
    ...(environment.looping ?? []),
    ...(declared ? [[declared.state.sql, state] as const] : []),
  ]);
  const body = frame.collect(() => lowerBody(label, { ...withVariables(loop, [index], environment), looping }));
  const isOwnShape = record.fields.every(({ type }, place) => {
    const given = rows?.columns[place]?.type;
    return type.kind === given?.kind && isZoned(type) === isZoned(given);
  });
  const handle = { sql: state.sql, store: (sql: string): void => frame.code(`${state.sql} := ${sql}`) };
  const serving = (lower: () => void): Step[] =>
    frame.collect(lower).map((step) => (step.kind === 'code' ? { ...step, serves: label } : step));
  const opening = serving(() => {
    if (isShared) frame.use(state);
    else closeOnLeaving(state, frame);
    handle.store(source.open());
  });
  const first = serving(() => {
    fetchNext(handle, frame);
    frame.code(`exit ${label} when not (${state.sql}).found`);
    const wanted = record.fields.map(({ type }) => type);
    const values = rows ? fetchedValues(state.sql, rows.columns) : fetchedRow(state.sql, frame)(wanted, loop.at);
    const whole = isOwnShape ? `row(${listed(values)})::${record.postgres}` : compose(record, values, loop.at).sql;
    frame.code(`${index.sql} := ${whole}`);
  });
  const isPlain = rows && isOwnShape && !rows.locks && !isShared && !(declared && mentions(loop, declared));
  const over = isPlain && { record: index, cursor: state, query: `select ${listed(rows.valuesIn('q'))} ${rows.from}` };
  frame.steps.push(
    ...opening,
    { kind: 'loop', label, body: [...first, ...body], ...(over && { over }) },
    ...serving(() => handle.store(`rowgate.close_cursor(${state.sql})`)),
  );
}

function listed(values: readonly Typed[]): string {
  return values.map(({ sql }) => sql).join(', ');
}
