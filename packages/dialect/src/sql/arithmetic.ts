import type { Binary, Expression, Unary } from '@rowgate/syntax';
import { fail, type Place } from '@rowgate/syntax';
import { asText, commonType, convert } from '../types/conversions.ts';
import {
  CLOB,
  FLOAT,
  isDatetime,
  isInterval,
  isNumeric,
  NUMBER,
  type OracleType,
  RAW,
  STRING,
} from '../types/oracle-type.ts';
import { numberValue, type Typed } from '../types/typed.ts';
import { callBuiltIn } from './calls.ts';
import type { Context } from './context.ts';
import { datetimeArithmetic } from './datetime-arithmetic.ts';
import { emitExpression } from './expressions.ts';

/** Walks a chain in a loop, since `a || b || c...` can be longer than the stack is deep. */
export function emitBinary(node: Binary, context: Context): Typed {
  const steps: Binary[] = [];
  let first: Expression = node;
  for (; first.kind === 'binary'; first = first.left) steps.push(first);
  let pieces = [emitExpression(first, context)];
  for (const { operator, right, at } of steps.reverse()) {
    const operand = emitExpression(right, context);
    if (operator === '||') pieces.push(operand);
    else pieces = [calculate(operator, concatenate(pieces, at), operand, at, context)];
  }
  return concatenate(pieces, node.at);
}

/** PostgreSQL's `||` nests one level for each operand, within a limited stack. */
const PIECES_IN_A_RUN = 100;

/** NULL counts as nothing, and a result of nothing is NULL. */
export function concatenate(values: readonly Typed[], at: Place): Typed {
  if (values.length === 1 && values[0]) return values[0];
  const known = values.filter(({ type }) => type.kind !== 'null');
  if (known.length > 1 && known.every(({ type }) => type.kind === 'raw')) {
    return { sql: `nullif(${joined(known.map(({ sql }) => `coalesce(${sql}, '')`))}, '')`, type: RAW };
  }
  const pieces = known.map((value) =>
    value.constant === undefined ? `coalesce(${asText(value, at)}, '')` : asText(value, at),
  );
  const sql = pieces.length === 0 ? 'null::text' : joined(pieces);
  const neverEmpty = known.some(({ constant }) => constant !== undefined);
  return { sql: neverEmpty ? `(${sql})` : `nullif(${sql}, '')`, type: concatenatedType(known) };
}

function joined(pieces: readonly string[]): string {
  if (pieces.length <= PIECES_IN_A_RUN) return pieces.join(' || ');
  const middle = pieces.length >> 1;
  return `(${joined(pieces.slice(0, middle))}) || (${joined(pieces.slice(middle))})`;
}

function concatenatedType(values: readonly Typed[]): OracleType {
  if (values.some(({ type }) => type.kind === 'clob')) return CLOB;
  return values.length > 0 && values.every(({ type }) => type.kind === 'char') ? { kind: 'char' } : STRING;
}

function calculate(
  operator: Exclude<Binary['operator'], '||'>,
  left: Typed,
  right: Typed,
  at: Place,
  context: Context,
): Typed {
  if (operator === '**' || operator === 'MOD')
    return callBuiltIn(operator === 'MOD' ? 'MOD' : 'POWER', [left, right], at, context);
  const types = [left.type, right.type];
  if (types.some((type) => isDatetime(type) || isInterval(type))) return datetimeArithmetic(operator, left, right, at);
  if (types.some(({ kind }) => kind === 'float')) return floating(operator, left, right, at);
  const type = NUMBER;
  const [a, b] = [convert(left, type, at), convert(right, type, at)];
  // The planner would divide constants at once, even in a branch that is never taken.
  if (operator === '/' && Number(b.constant) === 0) return quotient(a.sql, 'rowgate.late_zero()');
  if (operator === '/') return quotient(a.sql, b.sql);
  // One numeric operand is enough to keep the operation exact.
  const sql = `(${a.sql} ${operator} ${b.constant ? (b.native ?? b).sql : b.sql})`;
  return a.wide || b.wide ? { sql: `rowgate.as_number${sql}`, type, wide: true } : { sql, type };
}

function floating(operator: string, left: Typed, right: Typed, at: Place): Typed {
  const type = commonType([left.type, right.type].filter(isNumeric));
  const [a, b] = [left, right].map((value) => convert(convert(value, type, at), FLOAT, at).sql);
  const sql = operator === '/' ? `rowgate.float_quotient(${a}, ${b})` : `(${a} ${operator} ${b})`;
  return convert({ sql, type: FLOAT }, type, at);
}

/** Both operands are SQL for numbers. */
export function quotient(dividend: string, divisor: string): Typed {
  return { sql: `rowgate.divide(${dividend}, ${divisor})`, type: NUMBER, wide: true };
}

export function emitSign({ operator, operand, at }: Unary, context: Context): Typed {
  if (operator !== '+' && operator !== '-')
    fail(`${operator} needs a CONNECT BY clause, and cannot be nested (ORA-01788).`, at);
  const given = emitExpression(operand, context);
  const value = isInterval(given.type) || given.type.kind === 'float' ? given : convert(given, NUMBER, at);
  if (operator === '+') return value;
  if (value.constant && !value.constant.startsWith('-')) return numberValue(`-${value.constant}`);
  return { sql: `(- ${value.sql})`, type: value.type.kind === 'number' ? NUMBER : value.type, wide: value.wide };
}
