import type { Name } from '@rowgate/syntax';
import { fail, recovering } from '@rowgate/syntax';
import type { Block, Declaration, StatementOf, VariableDeclaration } from '@rowgate/syntax/plsql';
import { quoteText } from '../../names.ts';
import { declare, eachDeclaration, type Holder } from '../scopes/declare.ts';
import { requireBodies, routineOf } from '../scopes/declare-routines.ts';
import { findException, USER_DEFINED } from '../scopes/look-up.ts';
import { Declarations, type Environment, type Routine, type Variable } from '../scopes/symbols.ts';
import type { Frame } from '../steps/frame.ts';
import type { Step } from '../steps/step.ts';
import { noteAssignment } from '../values/assignments.ts';
import { evaluate } from '../values/evaluate.ts';
import { defaultValue, fit } from '../values/fit.ts';
import { raising, writeVariable } from '../values/variables.ts';
import { lowerRoutine } from './routines.ts';
import { lowerStatements } from './statements.ts';

export function lowerBlock(block: Block, environment: Environment): void {
  lowerBlockIn(block, { ...environment, scope: new Declarations(environment.scope, block.labels) });
}

/** The block's names go into the environment's own scope, which for a routine has its parameters too. */
export function lowerBlockIn({ declarations, body, handlers }: Block, environment: Environment): void {
  const { frame, scope } = environment;
  lowerDeclarations(declarations, environment);
  if (handlers.length === 0) {
    lowerStatements(body, environment);
    return;
  }
  const handling = attempt(frame, () => lowerStatements(body, environment));
  const arms = handlers.map(({ exceptions, body: statements }) => ({
    condition:
      exceptions.map((name) => recovering(() => matches(handling, name, scope)) ?? 'false').join(' or ') ||
      `${handling} is not null`,
    body: frame.collect(() => lowerStatements(statements, { ...environment, handling })),
  }));
  const passOn: Step = { kind: 'rethrow', error: handling };
  if (handlers.at(-1)?.exceptions.length) arms.push({ condition: `${handling} is not null`, body: [passOn] });
  frame.add({ kind: 'if', arms, otherwise: [], settled: true });
}

/** Adds steps whose exception, if any, is then in the variable that this gives. */
export function attempt(frame: Frame, lower: () => void): string {
  const caught = frame.declare('caught', { kind: 'other', postgres: 'jsonb' }).sql;
  frame.add({ kind: 'attempt', label: frame.freshName('attempt'), body: frame.collect(lower) });
  frame.safely(`${caught} := _error; _error := null`);
  return caught;
}

function matches(caught: string, name: Name, scope: Declarations): string {
  const { code, identity } = findException(name, scope);
  return code === USER_DEFINED ? `${caught}->>'detail' = ${quoteText(identity)}` : `${caught}->>'code' = '${code}'`;
}

export function lowerRaise({ exception, at }: StatementOf<'raise'>, { frame, scope, handling }: Environment): void {
  if (!exception) {
    frame.add({
      kind: 'rethrow',
      error: handling ?? fail('RAISE needs an exception, except in a handler (PLS-00367).', at),
    });
    return;
  }
  const { code, identity } = findException(exception, scope);
  frame.code(code === USER_DEFINED ? raising(-6510, identity) : raising(code));
}

export function lowerDeclarations(declarations: readonly Declaration[], environment: Environment): void {
  const { frame, scope } = environment;
  const defined = new Set<Routine>();
  eachDeclaration(declarations, scope, (declaration) => {
    if (declaration.kind === 'variable') declareAndInitialize(declaration, environment, frame);
    else {
      const meaning = declare(declaration, scope, frame);
      if (meaning?.kind === 'cursor') closeOnLeaving(meaning.state, frame);
    }
    if (declaration.kind !== 'routine' || !declaration.block) return;
    const routine = routineOf(declaration, scope, frame) as Routine;
    defined.add(routine);
    lowerRoutine({ ...routine, declaration }, routine.callee as Frame, scope);
  });
  requireBodies(scope, defined);
}

/** A cursor that its block left open is closed when the block is entered again, or else when the routine ends. */
export function closeOnLeaving(cursor: Variable, frame: Frame): void {
  frame.safely(closing(cursor.sql));
  frame.cursors.push(cursor);
}

export function closing(cursor: string): string {
  return `if ${cursor}.portal is not null then ${cursor} := rowgate.close_cursor(${cursor}); end if`;
}

/** The initial value is worked out before the name is declared, so it may use an outer variable of that name. */
export function declareAndInitialize(declaration: VariableDeclaration, environment: Environment, holder: Holder): void {
  const given = declaration.initial && evaluate(declaration.initial, environment);
  const variable = declare(declaration, environment.scope, holder) as Variable;
  if (variable.literal) return;
  const { sql } = fit(given ?? defaultValue(variable.type, environment), variable.type, declaration.at);
  if (!/^null::\S+$/.test(sql)) writeVariable(variable, sql, environment);
  else if (variable.frame) environment.frame.safely(`${variable.sql} := null`);
  if (declaration.initial) noteAssignment(variable, declaration.initial, environment);
}
