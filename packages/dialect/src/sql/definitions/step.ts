import type { ObjectName } from '@rowgate/syntax';
import { fail } from '@rowgate/syntax';
import type { SchemaObject } from '../../catalog/catalog.ts';
import { qualifiedName, quoteName } from '../../names.ts';
import type { Context } from '../context.ts';

/** What a DDL statement comes to. With no SQL, the summary says why it is passed over. */
export interface Step {
  readonly sql: readonly string[];
  readonly summary: string;
  /** A promise that nothing in the catalog changes but these tables and their indexes. */
  readonly onlyTables?: readonly SchemaObject[] | undefined;
  /** For a DROP of nothing, which a script passes over: the error that Oracle raises, and PL/SQL can catch. */
  readonly missing?: { readonly code: number; readonly message: string };
}

export function skipped(reason: string): Step {
  return { sql: [], summary: `skipped: ${reason}` };
}

/** DDL names an object itself, never through a synonym. */
export function placeOf({ schema, name }: ObjectName, { catalog }: Context): SchemaObject {
  return { schema: schema ?? catalog.defaultSchema, name };
}

/** Where a new object goes. */
export function newPlace(name: ObjectName, context: Context): SchemaObject {
  const place = placeOf(name, context);
  if (!context.catalog.hasSchema(place.schema))
    fail(
      `There is no schema ${place.schema} (ORA-01918). Make it with CREATE USER ${place.schema}, or make it the project's with the schema setting.`,
      name.at,
    );
  return place;
}

export function isTaken(place: SchemaObject, { catalog }: Context): boolean {
  return catalog.named(place).some(({ kind }) => kind !== 'index');
}

export function nameTaken({ name, at }: ObjectName): never {
  return fail(`The name ${name} is already used (ORA-00955).`, at);
}

/** Oracle's indexes have names of their own, where PostgreSQL's share those of tables, such as one being created. */
export function indexPlace({ schema, name }: SchemaObject, context: Context, created?: SchemaObject): SchemaObject {
  return { schema, name: name === created?.name || isTaken({ schema, name }, context) ? `${name}$INDEX` : name };
}

/** Moves an index out of the way of a new table, view or sequence of the same name, to where `indexPlace` finds it. */
export function makeRoom(place: SchemaObject, context: Context): string[] {
  if (!context.catalog.named(place).some(({ kind }) => kind === 'index')) return [];
  return [`alter index ${qualifiedName(place)} rename to ${quoteName(indexPlace(place, context, place).name)}`];
}
