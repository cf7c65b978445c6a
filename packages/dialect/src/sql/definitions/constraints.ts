import type { Constraint, ObjectName } from '@rowgate/syntax';
import type { SchemaObject, Table, TableConstraint } from '../../catalog/catalog.ts';
import { fingerprint, postgresName, qualifiedName, quoteName, quoteText } from '../../names.ts';
import type { Context } from '../context.ts';
import { emitCondition } from '../expressions.ts';
import { joinClauses } from '../ordering.ts';
import { findTable } from '../queries/relations.ts';
import { columnNamed, onTable } from './columns.ts';
import { keepDisabled } from './disabled-constraints.ts';
import { indexPlace } from './step.ts';

/** PostgreSQL 15 has no name for a NOT NULL, so a check with this mark stands beside it and carries the name. */
const NOT_NULL = 'rowgate.not_null';

export function isNotNull({ definition }: TableConstraint): boolean {
  return definition.includes(`${NOT_NULL}(`);
}

function list(columns: readonly string[]): string {
  return `(${columns.map(quoteName).join(', ')})`;
}

function emitRule(constraint: Constraint, table: Table, context: Context): string {
  if (constraint.rule === 'check') {
    const { condition } = constraint;
    const sql = emitCondition(condition, onTable(table, context));
    return `check (${condition.kind === 'special' && condition.form === 'JSON' ? `rowgate.json_column(${sql})` : sql})`;
  }
  for (const column of constraint.columns) columnNamed(table, column, constraint);
  if (constraint.rule === 'not-null') return `check (${NOT_NULL}(${list(constraint.columns)} is not null))`;
  if (constraint.rule !== 'foreign')
    return `${constraint.rule === 'primary' ? 'primary key' : 'unique'} ${list(constraint.columns)}`;
  const { parent, parentColumns, onDelete } = constraint;
  const target = qualifiedName(parentOf(parent, table, context));
  return joinClauses([
    `foreign key ${list(constraint.columns)} references ${target}`,
    parentColumns && list(parentColumns),
    onDelete && `on delete ${onDelete}`,
  ]);
}

/**
 * Oracle checks a key after the statement and PostgreSQL after each row, unless it is deferrable. That matters for
 * `SET place = place + 1`. A foreign key cannot refer to a deferrable key, so primary keys stay as they are.
 */
function mayShift(constraint: Constraint, { columns }: Table): boolean {
  return (
    constraint.rule === 'unique' &&
    columns.some(({ name, type }) => type.kind === 'number' && constraint.columns.includes(name))
  );
}

/** Makes the unique key that a foreign key refers to immediate again. */
function pinParentKey(constraint: Constraint, table: Table, context: Context): string[] {
  if (constraint.rule !== 'foreign' || !constraint.parentColumns) return [];
  const parent = parentOf(constraint.parent, table, context);
  const columns = constraint.parentColumns.map((name) => quoteText(postgresName(name)));
  return [`select rowgate.pin_key(${quoteText(qualifiedName(parent))}, array[${columns.join(', ')}])`];
}

function parentOf(parent: ObjectName, table: Table, context: Context): Table {
  return parent.name === table.name && (parent.schema ?? table.schema) === table.schema
    ? table
    : findTable(parent, context);
}

/** An export makes the index of a key without a name first, under the name that Oracle made up for both. */
function exportedIndex(constraint: Constraint, table: Table, { catalog }: Context): string | undefined {
  if (constraint.rule !== 'primary' && constraint.rule !== 'unique') return undefined;
  return catalog.contents.objects.find(
    (object) =>
      object.kind === 'index' &&
      object.schema === table.schema &&
      object.table === table.name &&
      /^SYS_C\d+$/.test(object.name) &&
      object.columns.join() === constraint.columns.join() &&
      !table.constraints.some(({ name }) => name === object.name),
  )?.name;
}

/** Oracle lets a table have the same rule twice, so the name also depends on where and when it is added. */
function inventedName(
  definition: string,
  { at }: Constraint,
  { name, constraints }: Table,
  { catalog }: Context,
): string {
  return `SYS_C${fingerprint(JSON.stringify([name, definition, at, constraints.length, catalog.contents.objects.length]))}`;
}

function describe(constraint: Constraint, table: Table, context: Context): TableConstraint {
  const { rule, deferrable, deferred } = constraint;
  const timing =
    (deferrable || mayShift(constraint, table)) && rule !== 'check' && rule !== 'not-null'
      ? `deferrable${deferred ? ' initially deferred' : ''}`
      : '';
  const definition = joinClauses([emitRule(constraint, table, context), timing]);
  const given =
    constraint.name ??
    exportedIndex(constraint, table, context) ??
    inventedName(definition, constraint, table, context);
  const name =
    rule === 'primary' || rule === 'unique'
      ? indexPlace({ schema: table.schema, name: given }, context, table).name
      : given;
  return {
    name,
    type: rule === 'not-null' ? 'check' : rule,
    columns: rule === 'check' ? [] : constraint.columns,
    definition,
  };
}

export function addConstraint(constraint: Constraint, table: Table, context: Context): string[] {
  const described = describe(constraint, table, context);
  const sql = constraint.disabled
    ? [keepDisabled(table, described)]
    : enable(described, constraint.novalidate === true, table, context);
  return [...pinParentKey(constraint, table, context), ...sql];
}

export function enable(
  { name, type, columns, definition }: TableConstraint,
  novalidate: boolean,
  table: Table,
  { catalog }: Context,
): string[] {
  const add = `alter table ${qualifiedName(table)} add constraint ${quoteName(name)}`;
  if (type === 'check' || type === 'foreign') return [`${add} ${definition}${novalidate ? ' not valid' : ''}`];
  // Scripts often make a key's index first, under the key's name. PostgreSQL makes its own.
  const place = { schema: table.schema, name };
  const indexed = catalog.named(place).some((object) => object.kind === 'index' && object.table === table.name);
  return [
    ...(indexed
      ? [place, nullsIndex(table.schema, name)].map((index) => `drop index if exists ${qualifiedName(index)}`)
      : []),
    `${add} ${definition}`,
    ...(type === 'unique' ? partlyNullIndex(name, table, columns.map(quoteName), columns) : []),
  ];
}

export function nullsIndex(schema: string, name: string): SchemaObject {
  return { schema, name: `${name}$NULLS` };
}

/** In Oracle, two keys that are NULL in the same places and equal in the others are duplicates, unless wholly NULL. */
export function partlyNullIndex(
  name: string,
  table: Table,
  keys: readonly string[],
  columns: readonly (string | undefined)[],
): string[] {
  const nullable = columns.some((column) => table.columns.find((each) => each.name === column)?.nullable !== false);
  if (keys.length < 2 || !nullable) return [];
  return [
    `create unique index ${quoteName(nullsIndex(table.schema, name).name)} on ${qualifiedName(table)} (${keys.join(', ')}) nulls not distinct
where num_nulls(${keys.join(', ')}) between 1 and ${keys.length - 1}`,
  ];
}
