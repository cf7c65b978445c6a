import { postgresName, quoteText } from '../names.ts';
import type { ObjectType, OracleType } from './oracle-type.ts';
import type { Typed } from './typed.ts';

// Every object type is a composite type with all its attributes, inherited ones first. Two more may follow them.

/** In a subtype. It is always null: its type is the supertype, which PostgreSQL's catalog so records. */
export const UNDER = '$under';

/** In a type that is NOT FINAL: the rest of a subtype's instance, as JSON. Null in an instance of the type itself. */
export const MORE = '$more';

/** Starts the name of the composite type that holds each element of a collection of collections. */
export const ELEMENT_OF = '$OF ';

/** The type, then its supertypes. */
export function ancestry(type: ObjectType): ObjectType[] {
  return type.under ? [type, ...ancestry(type.under)] : [type];
}

/** How many times UNDER leads from one type to the other. Undefined where it never does. */
export function stepsUp(from: OracleType, to: OracleType): number | undefined {
  if (from.kind !== 'object' || to.kind !== 'object') return undefined;
  const steps = ancestry(from).findIndex(({ postgres }) => postgres === to.postgres);
  return steps < 0 ? undefined : steps;
}

/** The nearest type that they all are. */
export function commonAncestor(first: ObjectType, types: readonly OracleType[]): ObjectType {
  const objects = types.filter(({ kind }) => kind === 'object');
  return ancestry(first).find((each) => objects.every((type) => stepsUp(type, each) !== undefined)) ?? first;
}

/** An object or a record, from SQL for each of its fields. */
export function objectRow({ postgres, under, open }: ObjectType, fields: readonly string[]): string {
  return `row(${[...fields, ...(under ? ['null'] : []), ...(open ? ['null'] : [])].join(', ')})::${postgres}`;
}

/** What an instance's JSON calls a type. */
function tagOf({ postgres }: ObjectType): string {
  return postgres.replaceAll('"', '');
}

function lineageOf(type: ObjectType): string {
  return `${quoteText(JSON.stringify(ancestry(type).map(tagOf)))}::jsonb`;
}

/** SQL for all the attributes of an instance as JSON, with its type and supertypes under `$type`. */
export function wholeObject(sql: string, type: ObjectType): string {
  return `rowgate.whole_object(${sql}, ${lineageOf(type)})`;
}

/** The way back. Null unless the instance is of this type. */
export function objectFrom(whole: string, type: ObjectType): string {
  const names = type.fields.map(({ name }) => quoteText(postgresName(name)));
  return `rowgate.object_from(${whole}, null::${type.postgres}, ${quoteText(tagOf(type))}, array[${names.join(', ')}]::text[])`;
}

/** The same instance as a supertype or as a subtype of its declared type. */
export function recast({ sql, type: from }: Typed, type: ObjectType): Typed {
  return stepsUp(from, type) === 0
    ? { sql, type }
    : { sql: objectFrom(wholeObject(sql, from as ObjectType), type), type };
}

/** The same, but an instance that is not of the subtype is an error. */
export function narrowed(value: Typed, type: ObjectType): Typed {
  if (stepsUp(value.type, type) !== undefined) return recast(value, type);
  const whole = `rowgate.of_type(${wholeObject(value.sql, value.type as ObjectType)}, ${quoteText(tagOf(type))})`;
  return { sql: objectFrom(whole, type), type };
}

/** SQL for IS OF, which is null for a null object. */
export function isOf(
  sql: string,
  declared: ObjectType,
  types: readonly { type: ObjectType; only?: boolean }[],
): string {
  const lineage = `rowgate.lineage(${sql}, ${lineageOf(declared)})`;
  const own = declared.open ? lineage : `(case when num_nulls(${sql}) = 0 then ${lineageOf(declared)} end)`;
  const tests = types.map(({ type, only }) => `${own} ${only ? '->> 0 =' : '?'} ${quoteText(tagOf(type))}`);
  return `(${tests.join(' or ')})`;
}
