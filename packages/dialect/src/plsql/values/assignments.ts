import type { Expression } from '@rowgate/syntax';
import type { Environment, Variable } from '../scopes/symbols.ts';
import { evaluate } from './evaluate.ts';
import { noteOrigin } from './json-parts.ts';
import { pathOf } from './paths.ts';

interface Assignment {
  readonly value: Expression;
  readonly environment: Environment;
}

const assignments = new WeakMap<Variable, Assignment[]>();

/** Of a variable that is given more texts than this, the earlier ones are translated when they run. */
const MOST_TEXTS = 8;

/** Called when a whole variable has been given a value. */
export function noteAssignment(variable: Variable, value: Expression, environment: Environment): void {
  noteOrigin(variable, value, environment);
  if (variable.type.kind !== 'string' && variable.type.kind !== 'clob') return;
  assignments.set(variable, [...(assignments.get(variable) ?? []), { value, environment }].slice(-MOST_TEXTS));
}

export function wholeVariable(expression: Expression, { scope }: Environment): Variable | undefined {
  const path = pathOf(expression, scope);
  return path?.meaning.kind === 'variable' && path.selectors.length === 0 ? path.meaning : undefined;
}

/** The text of a literal or a constant, or of several joined. */
export function knownText(text: Expression, environment: Environment): string | undefined {
  const pieces: Expression[] = [];
  let rest = text;
  for (; rest.kind === 'binary' && rest.operator === '||'; rest = rest.left) pieces.unshift(rest.right);
  if (![rest, ...pieces].every(({ kind }) => kind === 'literal' || kind === 'name')) return undefined;
  const values = [rest, ...pieces].map((piece) => environment.frame.capture(() => evaluate(piece, environment)).result);
  return values.every(({ constant, type }) => constant !== undefined && type.kind !== 'number')
    ? values.map(({ constant }) => constant).join('')
    : undefined;
}

/** The known texts that a variable has been given so far. It may hold another. */
export function likelyTexts(text: Expression, environment: Environment): string[] {
  const variable = wholeVariable(text, environment);
  const given = (variable && assignments.get(variable)) ?? [];
  return [...new Set(given.flatMap(({ value, environment: there }) => knownText(value, there) ?? []))];
}
