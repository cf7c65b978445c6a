import { fail } from '@rowgate/syntax';
import type { Block, StatementOf } from '@rowgate/syntax/plsql';
import type { ObjectType } from '../../types/oracle-type.ts';
import { Declarations, type Environment, type Routine, type Variable } from '../scopes/symbols.ts';
import type { Frame } from '../steps/frame.ts';
import { appending } from '../values/collections.ts';
import { evaluateAs } from '../values/evaluate.ts';
import { compose } from '../values/fit.ts';
import { type Collection, isCollection } from '../values/plsql-types.ts';
import { raising } from '../values/variables.ts';
import { attempt, closing, lowerBlockIn } from './blocks.ts';
import { handOver } from './transactions.ts';

/** Fills the frame with a routine's body. `prologue` is code that sets up the routine's package. */
export function lowerRoutine(routine: Routine, frame: Frame, outer: Declarations, prologue?: string): void {
  const { declaration, parameters, returns } = routine;
  const scope = new Declarations(outer, [declaration.name]);
  for (const { name, type, mode } of parameters) scope.meanings.set(name, frame.parameter(name, type, mode));
  frame.result = returns && frame.declare('result', returns);
  const caught = attempt(frame, () => {
    if (prologue) frame.code(prologue, { writes: true });
    if (frame.result) startResult(frame.result, routine, { scope, frame });
    const endsWithoutValue = returns && !declaration.pipelined ? raising(-6503) : undefined;
    lowerBody(declaration.block as Block, { scope, frame, routine }, endsWithoutValue);
  });
  closeCursors(frame);
  frame.safely(`_error := ${caught}`);
}

export function closeCursors(frame: Frame): void {
  for (const { sql } of frame.cursors) frame.safely(closing(sql));
}

/** A pipelined function gathers its rows in the result, and a constructor's SELF is the result. */
function startResult(result: Variable, { declaration }: Routine, { scope, frame }: Environment): void {
  if (declaration.pipelined) {
    if (!isCollection(result.type) || result.type.key)
      fail('A pipelined function returns a nested table or a varray (PLS-00630).', declaration.at);
    frame.safely(`${result.sql} := '{}'`);
  } else if (declaration.method === 'CONSTRUCTOR') {
    scope.meanings.set('SELF', result);
    frame.code(`${result.sql} := ${compose(result.type as ObjectType, [], declaration.at).sql}`);
  }
}

export function isAutonomous({ declarations }: Block): boolean {
  return declarations.some(({ kind, name }) => kind === 'pragma' && name === 'AUTONOMOUS_TRANSACTION');
}

/** The outermost block of a routine, a trigger or a handler: what RETURN leaves. `atEnd` runs if nothing returned. */
export function lowerBody(block: Block, environment: Environment, atEnd?: string): void {
  const { frame } = environment;
  const lower = (): void => {
    const label = frame.freshName('body');
    const body = frame.collect(() => {
      lowerBlockIn(block, { ...environment, body: label });
      if (atEnd) frame.code(atEnd);
    });
    frame.add({ kind: 'scope', label, body });
  };
  if (isAutonomous(block)) autonomously(frame, lower);
  else lower();
}

/** The driver moves the call to another connection and back. Cursors belong to a connection, so they close first. */
function autonomously(frame: Frame, lower: () => void): void {
  frame.autonomous = true;
  handOver('autonomous', frame);
  const caught = attempt(frame, () => {
    lower();
    frame.when('rowgate.has_pending_work()', () =>
      frame.code("perform rowgate.raise_error(6519, 'active autonomous transaction detected and rolled back')"),
    );
  });
  closeCursors(frame);
  handOver('end autonomous', frame);
  frame.add({
    kind: 'if',
    arms: [{ condition: `${caught} is not null`, body: [{ kind: 'rethrow', error: caught }] }],
    otherwise: [],
    settled: true,
  });
}

export function lowerReturn({ value, at }: StatementOf<'return'>, environment: Environment): void {
  const { frame, routine, body } = environment;
  const needsValue = routine?.returns && !routine.declaration.pipelined && routine.declaration.method !== 'CONSTRUCTOR';
  if (needsValue && !value) fail('RETURN needs a value in a function (PLS-00503).', at);
  if (value && !needsValue) fail('RETURN takes no value here (PLS-00372).', at);
  if (value && frame.result)
    frame.code(`${frame.result.sql} := ${evaluateAs(value, frame.result.type, environment).sql}`);
  frame.safely(`exit ${body}`);
}

export function lowerPipe({ value, at }: StatementOf<'pipe'>, environment: Environment): void {
  const { frame, routine } = environment;
  if (!routine?.declaration.pipelined || !frame.result)
    fail('PIPE ROW belongs in a pipelined function (PLS-00629).', at);
  const { sql, type } = frame.result;
  frame.code(appending(sql, type as Collection, evaluateAs(value, (type as Collection).element, environment).sql));
}
