import type { DefaultValue, Expression, Name, Returning, Target } from '@rowgate/syntax';
import { contains, fail, type Place, refuse } from '@rowgate/syntax';
import type { Table, TableColumn } from '../../catalog/catalog.ts';
import { noteUse, tableUse } from '../../catalog/uses.ts';
import { qualifiedName, quoteName, quoteText } from '../../names.ts';
import { held } from '../../types/holding.ts';
import { isText } from '../../types/oracle-type.ts';
import type { Typed } from '../../types/typed.ts';
import { isAggregate } from '../aggregates/aggregate-calls.ts';
import { storable } from '../columns.ts';
import type { Context, EmittedChange, Source } from '../context.ts';
import { emitExpression } from '../expressions.ts';
import { attributeOf } from '../objects.ts';
import { findTable, tableSource } from '../queries/relations.ts';
import { checkLasting } from '../queries/rowid.ts';
import { within } from '../scopes.ts';

/** The table or view that a statement changes. */
export interface Changed {
  readonly table: Table;
  /** Its name and alias. */
  readonly sql: string;
  readonly alias: string;
  readonly source: Source;
}

const READS_CLOCK = /\browgate\.(?:clock|sysdate|now)\(/;

export function resolveTarget(target: Target, context: Context): Changed {
  if (target.kind === 'derived') refuse('MERGE or INSERT ALL into a subquery', 'Name the table', target.at);
  const table = findTable(target.table, context);
  for (const event of context.events ?? []) noteUse(tableUse(event, table));
  if (table.columns.some((column) => READS_CLOCK.test(column.default ?? ''))) context.host.readsClock?.();
  const alias = context.freshName(target.alias ?? table.name);
  return { table, alias, sql: `${qualifiedName(table)} as ${alias}`, source: tableSource(table, target, alias) };
}

/** What SET assigns to: a column, or `alias.column.attribute` of an object. */
export function assignedPlace(changed: Changed, name: Name): { sql: string; column: TableColumn; position: number } {
  const nested = name.parts.length > 2 && name.parts[0] === changed.source.name;
  const outer = targetColumn(changed, nested ? { ...name, parts: name.parts.slice(0, 2) } : name);
  const path = nested ? name.parts.slice(2) : [];
  const column = path.reduce((owner, part): TableColumn => {
    const field = owner.type.kind === 'object' ? owner.type.fields.find((each) => each.name === part) : undefined;
    return field ? { ...field, nullable: true } : fail(`${owner.name} has no attribute ${part} (ORA-00904).`, name.at);
  }, outer);
  return {
    sql: [outer.name, ...path].map(quoteName).join('.'),
    column,
    position: changed.table.columns.indexOf(outer),
  };
}

export function targetColumn({ table, source }: Changed, { parts, at }: Name): TableColumn {
  const column =
    parts.length === 1 || parts.at(-2) === source.name
      ? table.columns.find(({ name }) => name === parts.at(-1))
      : undefined;
  return column ?? fail(`${table.name} has no column ${parts.join('.')} (ORA-00904).`, at);
}

/** The SQL that stores a value in a column. PostgreSQL then checks its precision. */
export function storedValue(value: Typed, column: TableColumn, at: Place): string {
  if (column.generated === 'virtual') fail(`${column.name} is a virtual column and takes no value (ORA-54013).`, at);
  if (column.generated === 'always') fail(`${column.name} is GENERATED ALWAYS and takes no value (ORA-32795).`, at);
  checkLasting([value], at);
  return storable(withinLength(held(value, column.type, at), value, column), column);
}

/** PostgreSQL would drop trailing spaces to make text fit. */
function withinLength({ sql }: Typed, given: Typed, { name, type }: TableColumn): string {
  if ((type.kind !== 'string' && type.kind !== 'char') || !type.length || given.type.kind === 'null') return sql;
  const known = isText(given.type) && 'length' in given.type && (given.column || given.constant !== undefined);
  const fits = known && (given.type.length ?? Number.POSITIVE_INFINITY) <= type.length;
  return fits ? sql : `rowgate.within_length(${sql}, ${type.length}, ${quoteText(name)})`;
}

export function emitStored(value: Expression | DefaultValue, column: TableColumn, context: Context): string {
  return value.kind === 'default' ? 'default' : storedValue(emitExpression(value, context), column, value.at);
}

/** The fields of a PL/SQL record, one for each column of the table. */
export function recordValues(record: Expression, { table }: Changed, context: Context): Typed[] {
  const value = emitExpression(record, context);
  const fields =
    value.type.kind === 'object' ? value.type.fields : fail('Expected a record, or values in parentheses.', record.at);
  checkCount(fields.length, table.columns.length, record.at);
  return fields.flatMap(({ name }) => attributeOf(value, name) ?? []);
}

export function checkCount(values: number, columns: number, at: Place): void {
  if (values !== columns)
    fail(`There are ${values} values for ${columns} columns (${values > columns ? 'ORA-00913' : 'ORA-00947'}).`, at);
}

export function withReturning(
  sql: string,
  returning: Returning | undefined,
  { source }: Pick<Changed, 'source'>,
  context: Context,
): EmittedChange {
  if (!returning) return { sql, returning: [] };
  const values = returning.values.map((expression) => {
    if (contains(expression, isAggregate))
      refuse('An aggregate in RETURNING', 'Use BULK COLLECT INTO, and total the collection', expression.at);
    const value = emitExpression(expression, within(context, [source]));
    checkLasting([value], expression.at);
    return value;
  });
  return {
    sql: `${sql}\nreturning ${values.map((value) => value.sql).join(', ')}`,
    returning: values.map(({ type }) => type),
  };
}
