import { fail, type Place, refuse } from '@rowgate/syntax';
import { quoteName } from '../../names.ts';
import { objectRow, recast, stepsUp } from '../../types/hierarchy.ts';
import { held } from '../../types/holding.ts';
import { type Field, type ObjectType, type OracleType, postgresType, typeName } from '../../types/oracle-type.ts';
import { JSON_ARRAY, JSON_ELEMENT, JSON_OBJECT } from '../../types/supplied-types.ts';
import { NULL_VALUE, type Typed } from '../../types/typed.ts';
import type { Environment } from '../scopes/symbols.ts';
import { evaluate } from './evaluate.ts';
import { type Collection, type Constraints, isRecord, nullOf, variableType } from './plsql-types.ts';
import { differInGaps, withGaps } from './sparse-tables.ts';

/** Converts a value as an assignment does, and holds it to the constraints of the variable's type. */
export function fit(value: Typed, type: OracleType, at: Place): Typed {
  const sql = value.type.kind === 'null' ? nullOf(type) : fitted(value, type, at);
  return { sql: (type as Constraints).notNull ? `rowgate.not_null(${sql})` : sql, type };
}

function fitted(value: Typed, type: OracleType, at: Place): string {
  if (value.type.kind === 'number' && type.kind === 'string' && type.length !== undefined) {
    return `rowgate.number_within_length(${value.sql}, ${type.length})`;
  }
  return withinSize(converted(value, type, at), type);
}

function isComposite({ kind }: OracleType): boolean {
  return kind === 'object' || kind === 'collection' || kind === 'cursor';
}

/** A JSON object or array is an element too. */
export function isJsonElement(from: OracleType, to: OracleType): boolean {
  const isOf = (type: OracleType, ...among: OracleType[]): boolean =>
    among.map(postgresType).includes(postgresType(type));
  return isOf(to, JSON_ELEMENT) && isOf(from, JSON_OBJECT, JSON_ARRAY);
}

/** In SQL a cursor is the JSON of its rows. */
export function refuseCursorFromSql(at: Place): never {
  return refuse('Taking a cursor out of a SQL statement', 'Open a cursor variable with OPEN ... FOR', at);
}

function converted(value: Typed, type: OracleType, at: Place): Typed {
  if (isJsonElement(value.type, type)) return { sql: `${value.sql}::${variableType(type)}`, type };
  if (type.kind === 'cursor' && value.isJson) refuseCursorFromSql(at);
  if (!isComposite(type) && !isComposite(value.type)) return held(value, type, at);
  if (variableType(value.type) === variableType(type)) return value;
  if (type.kind === 'object' && stepsUp(value.type, type)) return recast(value, type);
  if (differInGaps(value.type, type)) return withGaps(value, type as Collection, at);
  if (isRecord(type) && isRecord(value.type) && type.fields.length === value.type.fields.length) {
    return compose(type, fieldValues(value, value.type), at);
  }
  return fail(`Expected ${typeName(type)} but this is ${typeName(value.type)} (PLS-00382).`, at);
}

/** `value` is of the right kind already. A literal that plainly fits is left alone. */
function withinSize({ sql, constant }: Typed, type: OracleType): string {
  const { range, whole } = type as Constraints;
  if (whole) return /^\d{1,18}$/.test(constant ?? '') ? sql : `${sql}::bigint::numeric`;
  if (range) {
    const fits = /^\d+$/.test(constant ?? '') && Number(constant) >= range[0] && Number(constant) <= range[1];
    return fits ? sql : `rowgate.within_range(${sql}, ${range[0]}, ${range[1]})`;
  }
  if (type.kind === 'number' && type.precision !== undefined) {
    return `rowgate.within_precision(${sql}, ${type.precision}, ${type.scale ?? 0})`;
  }
  // PostgreSQL's arithmetic keeps every digit, so a variable that a loop multiplies would grow without end.
  if (type.kind === 'number' && / [*+-] /.test(sql)) return `rowgate.as_number(${sql})`;

  if (!('length' in type) || type.length === undefined) return sql;
  const fits =
    type.kind !== 'raw' && constant !== undefined && constant.length <= type.length && sql.endsWith("'::text");
  const checked = fits ? sql : `rowgate.within_length(${sql}, ${type.length})`;
  return type.kind === 'char' ? `rpad(${checked}, ${type.length})` : checked;
}

/** A record or an object from the values of its fields. */
export function compose(type: ObjectType, values: readonly Typed[], at: Place): Typed {
  const fields = type.fields.map((field, index) => fit(values[index] ?? NULL_VALUE, field.type, at).sql);
  return { sql: objectRow(type, fields), type };
}

export function fieldValue(value: Typed, { name, type }: Field): Typed {
  const sql = `(${value.sql}).${quoteName(name)}`;
  if (isRecord(value.type) || isComposite(type)) return { sql, type };
  // An object's attributes have the types of columns, and CHAR loses its padding on the way to text.
  return { sql: type.kind === 'char' ? `rpad(${sql}, ${type.length ?? 1})` : `${sql}::${postgresType(type)}`, type };
}

export function fieldValues(value: Typed, type: ObjectType): Typed[] {
  return type.fields.map((field) => fieldValue(value, field));
}

/** What a record's fields start as: their own defaults, and those of the records within. */
export function defaultFields(type: ObjectType, environment: Environment): Typed[] {
  if (!isRecord(type)) return type.fields.map(() => NULL_VALUE);
  return type.fields.map(({ initial, type: own }) =>
    initial ? evaluate(initial.value, { ...environment, scope: initial.scope }) : defaultValue(own, environment),
  );
}

/** What a variable without an initial value starts as. */
export function defaultValue(type: OracleType, environment: Environment): Typed {
  if (!isRecord(type)) return NULL_VALUE;
  const values = defaultFields(type, environment);
  const at = type.fields.find(({ initial }) => initial)?.initial?.value.at ?? { line: 1, column: 1 };
  return values.every((value) => value === NULL_VALUE) ? NULL_VALUE : compose(type, values, at);
}
