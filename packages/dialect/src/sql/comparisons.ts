import type { ComparisonOperator } from '@rowgate/syntax';
import { fail, type Place } from '@rowgate/syntax';
import { commonType, convert } from '../types/conversions.ts';
import { isText, type OracleType, STRING, typeName, withoutZone } from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';
import { isEnum } from './columns.ts';
import type { Context } from './context.ts';

export function compare(operator: ComparisonOperator, left: Typed, right: Typed, context: Context, at: Place): string {
  const [a, b] = operands(operator, left, right, context, at);
  return `(${a} ${operator} ${b})`;
}

function comparedAs(values: readonly Typed[], at: Place): OracleType {
  const type = commonType(values.map((value) => value.type));
  if (type.kind === 'xml' || type.kind === 'cursor')
    fail(`Values of type ${typeName(type)} cannot be compared (ORA-22950).`, at);
  return type.kind === 'null' ? STRING : withoutZone(type);
}

/** Values as SQL that `=` compares as Oracle does. */
export function comparable(values: readonly Typed[], at: Place): string[] {
  const type = comparedAs(values, at);
  return values.map((value) => (type.kind === 'char' ? padded(value) : convert(value, type, at).sql));
}

/** Beside a SQL value, a JSON value is the scalar that it holds. */
function scalarBeside(value: Typed, other: Typed): Typed {
  return value.type.kind === 'json' && other.type.kind !== 'json'
    ? { sql: `nullif(${value.sql} #>> '{}', '')`, type: STRING }
    : value;
}

/** Trailing spaces do not count in PostgreSQL's bpchar. */
function padded(value: Typed): string {
  return value.native?.type === 'bpchar' ? value.native.sql : `${(value.native ?? value).sql}::bpchar`;
}

/** The two sides of a comparison. A column is left bare wherever the answer stays the same, so that its index is used. */
export function operands(
  operator: ComparisonOperator,
  first: Typed,
  second: Typed,
  context: Context,
  at: Place,
): readonly [string, string] {
  const { orderedValue } = context.catalog.language;
  const [left, right] = [
    orderedValue(scalarBeside(first, second), context, at),
    orderedValue(scalarBeside(second, first), context, at),
  ];
  const type = comparedAs([left, right], at);
  const isOrdering = operator !== '=' && operator !== '<>';
  const ownOrder = [left, right].map(({ native }) => native?.type).find(isEnum);
  if (isOrdering && isText(type) && ownOrder) return [storedAs(left, ownOrder), storedAs(right, ownOrder)];
  if (isOrdering && isText(type) && [left, right].some(({ native }) => native?.type === 'uuid'))
    return [left, right].map(({ sql }) => binaryOrder(`lower(${sql})`, context)) as [string, string];
  const [a, b] =
    type.kind === 'char'
      ? [padded(left), padded(right)]
      : nativeSides(operator, convert(left, type, at), convert(right, type, at));
  return isText(type) && isOrdering ? [binaryOrder(a, context), binaryOrder(b, context)] : [a, b];
}

function storedAs({ sql, native }: Typed, storage: string): string {
  return native?.type === storage ? native.sql : `${sql}::${storage}`;
}

/** Text that sorts by code point, as Oracle's does by default. */
export function binaryOrder(sql: string, { catalog }: Context): string {
  return catalog.contents.binaryCollation ? sql : `(${sql} collate "C")`;
}

export const MIRRORED: Readonly<Record<ComparisonOperator, ComparisonOperator>> = {
  '=': '=',
  '<>': '<>',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};

function nativeSides(operator: ComparisonOperator, left: Typed, right: Typed): readonly [string, string] {
  if (left.native && left.native.type === right.native?.type && left.native.type !== 'json')
    return [left.native.sql, right.native.sql];
  const leftKey = keyFor(left, operator, right);
  if (left.native && leftKey) return [left.native.sql, leftKey];
  const rightKey = keyFor(right, MIRRORED[operator], left);
  return right.native && rightKey ? [rightKey, right.native.sql] : [brief(left), brief(right)];
}

/** A constant needs no cast beside a typed value. */
function brief(value: Typed): string {
  return value.constant !== undefined && value.native ? value.native.sql : value.sql;
}

/** For `column <operator> value`, the whole number that gives the same answer. */
const ROUNDING: Readonly<Partial<Record<ComparisonOperator, string>>> = {
  '<': 'ceil',
  '>=': 'ceil',
  '<=': 'floor',
  '>': 'floor',
};

/** The other side in the type that a ROWID, or a column made in PostgreSQL, is stored in. */
function keyFor(column: Typed, operator: ComparisonOperator, other: Typed): string | undefined {
  const storage = column.column ? column.native?.type : undefined;
  const rounding = ROUNDING[operator];
  if (storage === 'numeric' && !rounding) return `${other.sql}::numeric`;
  if (storage === 'date') return other.sql;
  if (storage === 'integer') return `rowgate.integer_key(${rounding ? `${rounding}(${other.sql})` : other.sql})`;
  return storage === 'uuid' && !rounding ? `rowgate.uuid_key(${other.sql})` : undefined;
}

/** A CHAR column equals a VARCHAR2 only with its padding. This weaker test beside that one lets its index be used. */
export function paddedKeyTest(left: Typed, right: Typed): string | undefined {
  const [column, other] = left.native?.type === 'bpchar' ? [left, right] : [right, left];
  const applies = column.column && column.native?.type === 'bpchar' && other.type.kind === 'string' && !other.column;
  return applies ? `${padded(column)} = ${other.sql}::bpchar` : undefined;
}
