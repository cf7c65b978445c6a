import type { Call, Case, Expression, IsTest, Logical } from '@rowgate/syntax';
import { calledName, isTreatment, refuse, type Special, type Treatment } from '@rowgate/syntax';
import { compare } from '../../sql/comparisons.ts';
import { relatedType } from '../../sql/subtypes.ts';
import { commonType, convert } from '../../types/conversions.ts';
import { narrowed } from '../../types/hierarchy.ts';
import { BOOLEAN, isText, STRING } from '../../types/oracle-type.ts';
import { NULL_VALUE, type Typed } from '../../types/typed.ts';
import type { Environment } from '../scopes/symbols.ts';
import type { Step } from '../steps/step.ts';
import { comparison } from './comparisons.ts';
import { contextFor, evaluate, evaluateCondition } from './evaluate.ts';
import { onElements, withoutGaps } from './list-operands.ts';

const evaluated = new WeakMap<Expression, Typed>();

/** A node for a value that is translated already, to go where the SQL emitter expects syntax. */
export function standIn(value: Typed, { at }: Pick<Expression, 'at'>): Expression {
  const node: Expression = { kind: 'name', at, parts: ['\0'], quoted: true };
  evaluated.set(node, value);
  return node;
}

export function standInValue(expression: Expression): Typed | undefined {
  return evaluated.get(expression);
}

/**
 * The operators that PL/SQL treats otherwise than SQL. A call of the user's function is a step of its own, so where
 * Oracle would not reach the call, neither may the step.
 */
export function interceptOperator(expression: Expression, environment: Environment): Typed | undefined {
  if (expression.kind === 'logical') return logical(expression, environment);
  if (expression.kind === 'case') return caseExpression(expression, environment);
  if (expression.kind === 'is' && expression.test === 'NULL') return isNull(expression, environment);
  if (expression.kind === 'call' && calledName(expression) === 'COALESCE') return coalesce(expression, environment);
  if (expression.kind === 'member-of' || (expression.kind === 'is' && ['EMPTY', 'SET'].includes(expression.test)))
    return onElements(expression, environment);
  if (expression.kind === 'comparison' || expression.kind === 'quantified') return comparison(expression, environment);
  if (expression.kind === 'multiset' || expression.kind === 'call') return withoutGaps(expression, environment);
  if (isTreatment(expression, 'TREAT')) return treated(expression, environment);
  if (expression.kind === 'subquery')
    refuse('A subquery outside a SQL statement (PLS-00405)', 'Use SELECT INTO', expression.at);
  return undefined;
}

/** Where SQL gives null for an instance of another type, PL/SQL raises VALUE_ERROR. */
function treated({ data, at }: Special<Treatment>, environment: Environment): Typed {
  const value = evaluate(data.operand, environment);
  return narrowed(value, relatedType(value, data.type, contextFor(environment), at));
}

function logical({ operator, operands }: Logical, environment: Environment): Typed {
  const { frame } = environment;
  const word = operator.toLowerCase();
  let terms: string[] = [];
  for (const operand of operands) {
    const { steps, result } = frame.capture(() => evaluateCondition(operand, environment));
    if (steps.length === 0 || terms.length === 0) {
      frame.steps.push(...steps);
      terms.push(result);
      continue;
    }
    const { sql } = frame.hold({ sql: `(${terms.join(` ${word} `)})`, type: BOOLEAN });
    frame.when(`${sql} is not ${operator === 'OR'}`, () => {
      frame.steps.push(...steps);
      frame.code(`${sql} := ${sql} ${word} ${result}`);
    });
    terms = [sql];
  }
  return { sql: `(${terms.join(` ${word} `)})`, type: BOOLEAN };
}

interface Lowered<Result> {
  readonly steps: readonly Step[];
  readonly result: Result;
}

/** Adds IF, ELSIF and ELSE. A condition that needs steps of its own starts a new IF inside the ELSE before it. */
export function addDecision(
  arms: readonly { readonly condition: Lowered<string>; readonly body: readonly Step[] }[],
  otherwise: readonly Step[],
  { frame }: Environment,
): void {
  let rest = otherwise;
  let chain: { condition: string; body: readonly Step[] }[] = [];
  for (const [index, { condition, body }] of [...arms.entries()].reverse()) {
    chain.unshift({ condition: condition.result, body });
    if (condition.steps.length === 0 && index > 0) continue;
    rest = [...condition.steps, { kind: 'if', arms: chain, otherwise: rest }];
    chain = [];
  }
  frame.steps.push(...rest);
}

/** The test of a WHEN, in a CASE with or without an operand. */
export function whenTest(
  operand: Expression | undefined,
  environment: Environment,
): (when: Expression) => Lowered<string> {
  const { frame } = environment;
  const given = operand && evaluate(operand, environment);
  // Each test repeats the operand, and one that calls a function may give another value each time.
  const subject = given && /\w\(/.test(given.sql) ? frame.hold(given) : given;
  const context = contextFor(environment);
  return (when) =>
    frame.capture(() =>
      subject
        ? compare('=', subject, evaluate(when, environment), context, when.at)
        : evaluateCondition(when, environment),
    );
}

function caseExpression({ operand, branches, otherwise, at }: Case, environment: Environment): Typed {
  const { frame } = environment;
  const test = whenTest(operand, environment);
  const conditions = branches.map(({ when }) => test(when));
  const outcomes = [...branches.map(({ result }) => result), otherwise].map((outcome) =>
    frame.capture(() => (outcome ? evaluate(outcome, environment) : NULL_VALUE)),
  );
  const common = commonType(outcomes.map(({ result }) => result.type));
  const isMixed =
    common.kind === 'number' &&
    outcomes.some(({ result }) => isText(result.type) && Number.isNaN(Number(result.constant ?? 0)));
  const type = common.kind === 'char' || isMixed ? STRING : common;
  const values = outcomes.map(({ result }) => convert(result, type, at).sql);
  if ([...conditions, ...outcomes].every(({ steps }) => steps.length === 0)) {
    const arms = conditions.map(({ result }, index) => `when ${result} then ${values[index]}`);
    return { sql: `(case ${arms.join(' ')} else ${values.at(-1)} end)`, type };
  }
  const { sql } = frame.declare('case', type);
  const bodies = outcomes.map(({ steps }, index): Step[] => [
    ...steps,
    { kind: 'code', sql: `${sql} := ${values[index]}` },
  ]);
  const arms = conditions.map((condition, index) => ({ condition, body: bodies[index] ?? [] }));
  addDecision(arms, bodies.at(-1) ?? [], environment);
  return { sql, type };
}

function coalesce({ args, at }: Call, environment: Environment): Typed {
  const { frame } = environment;
  const parts = args.map(({ value }) => frame.capture(() => evaluate(value, environment)));
  const first = parts.find(({ result }) => result.type.kind !== 'null')?.result.type ?? STRING;
  const type = isText(first) && first.kind !== 'clob' ? STRING : commonType([first]);
  const values = parts.map(({ result }) => convert(result, type, at).sql);
  if (parts.every(({ steps }) => steps.length === 0)) return { sql: `coalesce(${values.join(', ')})`, type };
  const { sql } = frame.declare('coalesce', type);
  frame.safely(`${sql} := null`);
  for (const [index, { steps }] of parts.entries()) {
    frame.when(`${sql} is null`, () => {
      frame.steps.push(...steps);
      frame.code(`${sql} := ${values[index]}`);
    });
  }
  return { sql, type };
}

/** To PostgreSQL a composite whose fields are all null is null itself. An associative array never is. */
function isNull({ operand }: IsTest, environment: Environment): Typed {
  const { sql, type } = evaluate(operand, environment);
  if ('key' in type && type.key) return { sql: 'false', type: BOOLEAN };
  return { sql: `(${sql} ${type.kind === 'object' ? 'is not distinct from' : 'is'} null)`, type: BOOLEAN };
}
