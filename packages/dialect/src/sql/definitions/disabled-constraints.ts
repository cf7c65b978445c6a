import { dropDefinition, type SchemaObject, storeDefinition, type TableConstraint } from '../../catalog/catalog.ts';
import type { Context } from '../context.ts';

/** PostgreSQL cannot switch a constraint off, so a disabled one is dropped and kept as a definition. */
const DISABLED = 'disabled constraint';

function disabledPlace(table: SchemaObject, name: string): SchemaObject {
  return { schema: table.schema, name: `${table.name} ${name}` };
}

export function disabledConstraints(table: SchemaObject, { catalog }: Context): TableConstraint[] {
  return catalog.contents.objects.flatMap((object) =>
    object.kind === 'definition' &&
    object.category === DISABLED &&
    object.schema === table.schema &&
    object.name.startsWith(`${table.name} `)
      ? [object.data as TableConstraint]
      : [],
  );
}

export function keepDisabled(table: SchemaObject, constraint: TableConstraint): string {
  return storeDefinition(DISABLED, disabledPlace(table, constraint.name), constraint);
}

export function dropDisabled(table: SchemaObject, { name }: TableConstraint): string {
  return dropDefinition(DISABLED, disabledPlace(table, name));
}

export function forgetDisabled(table: SchemaObject, context: Context): string[] {
  return disabledConstraints(table, context).map((each) => dropDisabled(table, each));
}

export function moveDisabled(table: SchemaObject, renamed: SchemaObject, context: Context): string[] {
  const kept = disabledConstraints(table, context).map((each) => keepDisabled(renamed, each));
  return [...forgetDisabled(table, context), ...kept];
}
