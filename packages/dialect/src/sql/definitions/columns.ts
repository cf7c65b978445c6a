import type { ColumnDefinition, Expression } from '@rowgate/syntax';
import { fail, refuse } from '@rowgate/syntax';
import type { SchemaObject, Table, TableColumn } from '../../catalog/catalog.ts';
import { postgresName, qualifiedName, quoteName, quoteText, swapCase } from '../../names.ts';
import { convert } from '../../types/conversions.ts';
import { held } from '../../types/holding.ts';
import { isDatetime, isInterval, type OracleType, STRING, widest, withoutZone } from '../../types/oracle-type.ts';
import { sizedColumnType } from '../../types/sized-types.ts';
import type { Typed } from '../../types/typed.ts';
import { columnValue, storable } from '../columns.ts';
import type { Context } from '../context.ts';
import { emitExpression } from '../expressions.ts';
import { storageOf } from '../objects.ts';
import { clause, joinClauses } from '../ordering.ts';
import { findTable } from '../queries/relations.ts';
import { resolveType } from '../resolve-type.ts';
import { within } from '../scopes.ts';
import { sequenceClauses } from './sequences.ts';
import { isTaken } from './step.ts';

/** The context of a table's checks, indexes and virtual columns. */
export function onTable(table: Table, context: Context, alias = table.name): Context {
  return within({ ...context, immutable: true }, [
    {
      name: alias,
      columns: table.columns.map((column) => ({
        name: column.name,
        value: columnValue(quoteName(column.name), column),
      })),
    },
  ]);
}

export function newColumn(name: string, type: OracleType, nullable = true): TableColumn {
  return { name, type: withoutZone(type), nullable, storage: storageOf({ name, type }) };
}

/** The type of a column that holds this value. */
export function typeToHold({ type, column, constant }: Typed): OracleType {
  if (type.kind === 'null' || (type.kind === 'char' && !type.length)) return STRING;
  if (isDatetime(type) || isInterval(type) || type.kind === 'float') return withoutZone(type);
  return column || constant !== undefined || type.kind === 'char' || 'postgres' in type ? type : widest(type);
}

/** The table with these columns added. */
export function withColumns(table: Table, definitions: readonly ColumnDefinition[], context: Context): Table {
  const describe = (definition: ColumnDefinition, type: OracleType): TableColumn =>
    newColumn(
      definition.name,
      type,
      definition.nullable !== false && !definition.constraints.some(({ rule }) => rule === 'primary'),
    );
  const typed = new Map(
    definitions.flatMap((each) =>
      each.type ? [[each, describe(each, resolveType(each.type, context))] as const] : [],
    ),
  );
  const known = { ...table, columns: [...table.columns, ...typed.values()] };
  return {
    ...table,
    columns: [
      ...table.columns,
      ...definitions.map((each) => typed.get(each) ?? describe(each, impliedType(each, known, context))),
    ],
  };
}

/** A virtual column takes the type of its expression, and a foreign key that of its parent. */
function impliedType({ name, virtual, constraints, at }: ColumnDefinition, table: Table, context: Context): OracleType {
  if (virtual) return typeToHold(emitExpression(virtual, onTable(table, context)));
  const key = constraints.find((constraint) => constraint.rule === 'foreign');
  const parent = key && (key.parent.name === table.name ? table : findTable(key.parent, context));
  const column = key?.parentColumns?.[0] ?? parent?.constraints.find(({ type }) => type === 'primary')?.columns[0];
  return parent?.columns.find((each) => each.name === column)?.type ?? fail(`${name} needs a type (ORA-02263).`, at);
}

export function columnNamed(table: Table, name: string, { at }: Pick<Expression, 'at'>): TableColumn {
  return (
    table.columns.find((column) => column.name === name) ?? fail(`${table.name} has no column ${name} (ORA-00904).`, at)
  );
}

/** A table or a column that has been renamed keeps its sequence, so the first name may be taken. */
function identitySequence({ schema, name }: SchemaObject, column: string, context: Context): string {
  const place = { schema, name: `ISEQ$$_${name}_${column}` };
  while (isTaken(place, context)) place.name += '_';
  return qualifiedName(place);
}

function valueFor(expression: Expression, column: TableColumn, context: Context): string {
  return storable(
    (context.immutable ? convert : held)(emitExpression(expression, context), column.type, expression.at).sql,
    column,
  );
}

/** The marks around a default are read back from the catalog. */
export function markedDefault(sql: string, { generated }: ColumnDefinition): string {
  return generated ? `rowgate.${generated.replace('-', '_')}(${sql})` : sql;
}

export function defaultOf(definition: ColumnDefinition, table: Table, context: Context): string | undefined {
  const column = columnNamed(table, definition.name, definition);
  if (definition.identity)
    return markedDefault(`nextval(${quoteText(identitySequence(table, column.name, context))})`, definition);
  return definition.default && markedDefault(valueFor(definition.default, column, within(context, [])), definition);
}

export function emitColumn(definition: ColumnDefinition, table: Table, context: Context): string {
  const column = columnNamed(table, definition.name, definition);
  const { virtual, name, at } = definition;
  if (postgresName(name) !== swapCase(name))
    refuse('A column name of more than 63 bytes', 'Shorten it, and give it an alias in queries', at);
  return joinClauses([
    `${quoteName(column.name)} ${sizedColumnType(column.type)}`,
    virtual && `generated always as (${valueFor(virtual, column, onTable(table, context))}) stored`,
    clause('default', defaultOf(definition, table, context)),
    definition.nullable === false ? 'not null' : '',
  ]);
}

/**
 * PostgreSQL's identities must be of an integer type, so a NUMBER gets a sequence that it owns. These statements go
 * before and after the one that makes the columns.
 */
export function identityStatements(
  definitions: readonly ColumnDefinition[],
  table: Table,
  context: Context,
): { before: string[]; after: string[] } {
  const identities = definitions.flatMap(({ name, identity }) =>
    identity ? [{ name, identity, sequence: identitySequence(table, name, context) }] : [],
  );
  return {
    before: identities.map(({ sequence, identity }) => `create sequence ${sequence} ${sequenceClauses(identity)}`),
    after: identities.map(
      ({ sequence, name }) => `alter sequence ${sequence} owned by ${qualifiedName(table)}.${quoteName(name)}`,
    ),
  };
}
