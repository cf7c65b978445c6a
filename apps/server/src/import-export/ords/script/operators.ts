import { compare, firstUnknown, textValue, toText, Unknown, type Value } from './values.ts';

const ARITHMETIC: Readonly<Record<string, (a: bigint, b: bigint) => bigint>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
};
const MAX_NUMBER = 10n ** 38n;

const COMPARISONS: Readonly<Record<string, readonly number[]>> = {
  '=': [0],
  '<>': [-1, 1],
  '<': [-1],
  '<=': [-1, 0],
  '>': [1],
  '>=': [0, 1],
};

/** `||`, arithmetic, a comparison or LIKE. */
export function operate(operator: string, left: Value, right: Value): Value {
  const unknown = firstUnknown([left, right]);
  if (unknown) return unknown;
  if (operator === '||') return textValue(toText(left) + toText(right));
  if (left === null || right === null) return null;
  if (operator === 'LIKE') return isLike(toText(left), toText(right));
  const outcomes = COMPARISONS[operator];
  if (outcomes) return outcomes.includes(compare(left, right));
  const whole = typeof left === 'bigint' && typeof right === 'bigint';
  const result = whole ? ARITHMETIC[operator]?.(left, right) : undefined;
  return result !== undefined && -MAX_NUMBER < result && result < MAX_NUMBER ? result : new Unknown('a calculation');
}

/** AND is decided by a false operand, and OR by a true one, whatever the others are. */
export function junction(decisive: boolean, operands: Iterable<Value>): Value {
  let result: Value = !decisive;
  for (const operand of operands) {
    if (operand === decisive) return decisive;
    if (operand instanceof Unknown || (operand === null && !(result instanceof Unknown))) result = operand;
  }
  return result;
}

function isLike(text: string, pattern: string): Value {
  const pieces = pattern.split('%');
  if (pieces.length > 3) return new Unknown('a LIKE pattern');
  const source = pieces.map((piece) => piece.replace(/[^\w\s]/g, '\\$&').replaceAll('_', '.')).join('.*');
  return new RegExp(`^${source}$`, 's').test(text);
}
