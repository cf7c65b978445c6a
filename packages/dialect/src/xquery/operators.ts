import type { ComparisonOperator } from '@rowgate/syntax';
import { compare } from '../sql/comparisons.ts';
import type { Typed } from '../types/typed.ts';
import { atomic, atomOf, castAtom, isTextual, SQL_TYPES, truthValue } from './atomics.ts';
import type { Compilation } from './compilation.ts';
import { type Atomic, loop, type Sequence } from './sequence.ts';
import { anyItem, singleValue, truthOf } from './streams.ts';

type Operator = (left: Sequence, right: Sequence, run: Compilation) => Sequence;

function arithmetic(emit: (left: string, right: string) => string): Operator {
  return (left, right, run) => {
    const [a, b] = [singleValue(left, run, 'number'), singleValue(right, run, 'number')];
    return [atomic('number', emit(a.sql, b.sql), a.optional || b.optional)];
  };
}

/** True if it holds for any pair. */
function general(operator: ComparisonOperator): Operator {
  return (left, right, run) =>
    truthValue(
      anyItem(left, (a) => anyItem(right, (b) => compareAtoms(operator, atomOf(a, run), atomOf(b, run), run))),
    );
}

function single(operator: ComparisonOperator): Operator {
  return (left, right, run) => {
    const condition = compareAtoms(operator, singleValue(left, run), singleValue(right, run), run);
    return [{ ...atomic('boolean', condition, true), condition }];
  };
}

/** Text gives way to the other side's type: a URI parameter is text, and is compared with columns of any type. */
export function compareAtoms(operator: ComparisonOperator, left: Atomic, right: Atomic, run: Compilation): string {
  const type = isTextual(left) || right.type === 'dateTime' ? right.type : left.type;
  const operand = (value: Atomic): Typed => {
    const cast = isTextual(value) && SQL_TYPES[type].kind === 'string' ? value : castAtom(value, type, run);
    if (type === 'date') return { sql: `date_trunc('day', ${cast.sql})`, type: SQL_TYPES.date };
    return cast.origin ?? { sql: cast.sql, type: SQL_TYPES[type] };
  };
  const condition = `(${compare(operator, operand(left), operand(right), run.context, run.source.at)})`;
  // PostgreSQL has NaN equal to itself and above every number.
  const computed = [left, right].filter((value) => value.type === 'number' && !value.origin);
  const eitherIsNaN = computed.map(({ sql }) => `${sql} = 'NaN'`).join(' or ');
  if (!eitherIsNaN) return condition;
  return operator === '<>' ? `(${condition} or ${eitherIsNaN})` : `(${condition} and not (${eitherIsNaN}))`;
}

function logical(operator: string): Operator {
  return (left, right, run) => truthValue(`(${truthOf(left, run)} ${operator} ${truthOf(right, run)})`);
}

function range(first: Sequence, last: Sequence, run: Compilation): Sequence {
  const alias = run.context.freshName('range');
  const bounds = [first, last].map((bound) => singleValue(bound, run, 'number').sql).join(', ');
  return loop({ from: [`generate_series(${bounds}) ${alias}(n)`], order: [`${alias}.n`] }, [
    atomic('number', `${alias}.n`),
  ]);
}

export function concatenation(parts: readonly Sequence[], run: Compilation): Sequence {
  const texts = parts.map((part) => singleValue(part, run, 'string').sql);
  return [atomic('string', `array_to_string(array[${texts.join(', ')}], '')`)];
}

function union(_left: Sequence, _right: Sequence, run: Compilation): never {
  return run.refuse('the union of paths', 'Use *[self::a or self::b], or a comma if document order does not matter');
}

const OPERATORS: Readonly<Record<string, Operator>> = {
  or: logical('or'),
  and: logical('and'),
  '=': general('='),
  '!=': general('<>'),
  '<': general('<'),
  '<=': general('<='),
  '>': general('>'),
  '>=': general('>='),
  eq: single('='),
  ne: single('<>'),
  lt: single('<'),
  le: single('<='),
  gt: single('>'),
  ge: single('>='),
  '||': (left, right, run) => concatenation([left, right], run),
  to: range,
  '+': arithmetic((a, b) => `(${a} + ${b})`),
  '-': arithmetic((a, b) => `(${a} - ${b})`),
  '*': arithmetic((a, b) => `(${a} * ${b})`),
  div: arithmetic((a, b) => `rowgate.xq_divide(${a}, ${b})`),
  idiv: arithmetic((a, b) => `div(${a}, ${b})`),
  mod: arithmetic((a, b) => `mod(${a}, ${b})`),
};

export function applyOperator(operator: string, left: Sequence, right: Sequence, run: Compilation): Sequence {
  return (OPERATORS[operator] ?? union)(left, right, run);
}
