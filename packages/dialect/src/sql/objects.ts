import type { Call } from '@rowgate/syntax';
import { fail, type Place } from '@rowgate/syntax';
import { quoteName } from '../names.ts';
import { convert } from '../types/conversions.ts';
import { objectRow } from '../types/hierarchy.ts';
import { held } from '../types/holding.ts';
import {
  type CollectionType,
  type Field,
  type ObjectType,
  type OracleType,
  postgresType,
} from '../types/oracle-type.ts';
import { NULL_VALUE, type Typed } from '../types/typed.ts';
import { arrangeArguments } from './arguments.ts';
import { columnValue } from './columns.ts';
import type { Context } from './context.ts';

/** A call of a type's own constructor. */
export function construct(type: OracleType, call: Call, context: Context): Typed | undefined {
  if (type.kind === 'object') {
    const values = arrangeArguments(
      call,
      type.name,
      type.fields.map(({ name }) => name),
      context,
    );
    return { sql: objectOf(type, values, call.at), type };
  }
  if (type.kind !== 'collection') return undefined;
  const items = arrangeArguments(call, type.name, [], context).map((value) =>
    slotOf(type, held(value, type.element, call.at).sql),
  );
  return { sql: `array[${items.join(', ')}]::${type.entry ?? postgresType(type.element)}[]::${type.postgres}`, type };
}

function slotOf({ entry }: CollectionType, element: string): string {
  return entry ? `row(${element})::${entry}` : element;
}

/** A query of a collection's elements, in one column: `item`. */
export function elementsOf(sql: string, { entry }: CollectionType): string {
  return `select ${entry ? `(unnest(${sql})).value` : `unnest(${sql})`} as item`;
}

function objectOf(object: ObjectType, values: readonly Typed[], at: Place): string {
  const { name, fields } = object;
  if (values.length !== fields.length)
    fail(`${name} has ${fields.length} attributes, but ${values.length} values are given (ORA-02315).`, at);
  const attributes = fields.map(({ type }, index) => {
    const { sql } = held(values[index] ?? NULL_VALUE, type, at);
    // The cast of a row would cut text that is too long without a word.
    return (type.kind === 'string' || type.kind === 'char') && type.length
      ? `rowgate.fitting(${sql}, ${type.length})`
      : sql;
  });
  return objectRow(object, attributes);
}

/** An element of a collection from the columns of a row. */
export function elementOf(collection: CollectionType, values: readonly Typed[], at: Place): string {
  const { element } = collection;
  const [first = NULL_VALUE] = values;
  if (element.kind === 'object' && (values.length > 1 || first.type.kind !== 'object'))
    return objectOf(element, values, at);
  if (values.length > 1) fail('A collection of scalars takes one column (ORA-00913).', at);
  return slotOf(collection, convert(first, element, at).sql);
}

/** How a field is stored, given only its Oracle type. */
export function storageOf({ type }: Field): string | undefined {
  return type.kind === 'char' && type.length ? 'bpchar' : undefined;
}

export function attributeOf({ sql, type }: Typed, name: string): Typed | undefined {
  const field = type.kind === 'object' ? type.fields.find((each) => each.name === name) : undefined;
  return field && columnValue(`(${sql}).${quoteName(name)}`, { type: field.type, storage: storageOf(field) });
}
