import type { AlterTable, ColumnDefinition, TableAction } from '@rowgate/syntax';
import { fail, type Place, refuse } from '@rowgate/syntax';
import type { Table } from '../../catalog/catalog.ts';
import { qualifiedName, quoteName, quoteText } from '../../names.ts';
import { convert } from '../../types/conversions.ts';
import { postgresType } from '../../types/oracle-type.ts';
import { sizedColumnType } from '../../types/sized-types.ts';
import { columnValue } from '../columns.ts';
import type { Context } from '../context.ts';
import { findTable } from '../queries/relations.ts';
import { resolveType } from '../resolve-type.ts';
import {
  columnNamed,
  defaultOf,
  emitColumn,
  identityStatements,
  markedDefault,
  newColumn,
  withColumns,
} from './columns.ts';
import { nullsIndex } from './constraints.ts';
import { sequenceClauses } from './sequences.ts';
import { type Step, skipped } from './step.ts';
import { dropNamedNotNull, switchConstraint } from './switch-constraints.ts';
import { columnsAmong, constraintStatements } from './tables.ts';
import { releaseViews } from './views.ts';

export function emitAlterTable({ name, actions, at }: AlterTable, context: Context): Step {
  // Generated scripts start by dropping the keys of tables that they have yet to create.
  const drops = actions.length > 0 && actions.every(({ action }) => action === 'drop');
  if (drops && !context.catalog.table(name.schema, name.name))
    return {
      ...skipped(`there is no table ${name.name}`),
      missing: { code: 942, message: 'table or view does not exist' },
    };
  let table = findTable(name, context);
  if (actions.length === 0) return skipped('storage is left to PostgreSQL');
  const sql: string[] = [];
  for (const action of actions) {
    const before = table;
    if (action.action === 'add') table = withColumns(table, columnsAmong(action.elements), context);
    if (action.action === 'modify') table = retyped(table, columnsAmong(action.elements), context);
    sql.push(...emitAction(action, before, table, context, at));
  }
  return { sql, summary: 'table altered' };
}

function retyped(table: Table, definitions: readonly ColumnDefinition[], context: Context): Table {
  const columns = table.columns.map((column) => {
    const type = definitions.find(({ name }) => name === column.name)?.type;
    return type ? { ...column, ...newColumn(column.name, resolveType(type, context), column.nullable) } : column;
  });
  return { ...table, columns };
}

function emitAction(action: TableAction, before: Table, table: Table, context: Context, at: Place): string[] {
  const alter = `alter table ${qualifiedName(table)}`;
  switch (action.action) {
    case 'add': {
      const columns = columnsAmong(action.elements);
      const identities = identityStatements(columns, table, context);
      const added = columns.map((column) => `${alter} add column ${emitColumn(column, table, context)}`);
      return [
        ...identities.before,
        ...added,
        ...identities.after,
        ...constraintStatements(action.elements, table, context),
      ];
    }
    case 'modify':
      return [
        ...columnsAmong(action.elements).flatMap((column) => modifyColumn(column, before, table, context)),
        ...constraintStatements(action.elements, table, context),
      ];
    case 'drop-columns': {
      const drops = action.columns.map(
        (name) => `drop column ${quoteName(columnNamed(table, name, { at }).name)}${action.cascade ? ' cascade' : ''}`,
      );
      return [releaseViews(table, action.columns), `${alter} ${drops.join(', ')}`];
    }
    case 'rename': {
      const companion = `alter index if exists ${qualifiedName(nullsIndex(table.schema, action.from))} rename to ${quoteName(nullsIndex(table.schema, action.to).name)}`;
      return [
        `${alter} rename ${action.part} ${quoteName(action.from)} to ${quoteName(action.to)}`,
        ...(action.part === 'CONSTRAINT' ? [companion] : []),
      ];
    }
    case 'triggers':
      return [`${alter} ${action.enabled ? 'enable' : 'disable'} trigger user`];
    default:
      return switchConstraint(action, table, context, at);
  }
}

function modifyColumn(definition: ColumnDefinition, before: Table, table: Table, context: Context): string[] {
  const { name, at, nullable } = definition;
  const [old, column] = [columnNamed(before, name, definition), columnNamed(table, name, definition)];
  if (definition.virtual) refuse('Changing a virtual column', 'Drop the column and add it again', at);
  const alter = `alter table ${qualifiedName(table)} alter column ${quoteName(name)}`;
  const sql: string[] = [];
  if (definition.type && sizedColumnType(old.type) !== sizedColumnType(column.type)) {
    const converts = postgresType(old.type) !== postgresType(column.type) || old.storage === 'bpchar';
    const using = converts ? ` using ${convert(columnValue(quoteName(name), old), column.type, at).sql}` : '';
    sql.push(
      releaseViews(table, [name]),
      `select rowgate.detach_triggers(${quoteText(qualifiedName(table))})`,
      `${alter} type ${sizedColumnType(column.type)}${using}`,
      'select rowgate.reattach_triggers()',
    );
  }
  if (definition.identity) sql.push(...modifyIdentity(definition, table, alter));
  else if (definition.default) sql.push(`${alter} set default ${defaultOf(definition, table, context)}`);
  if (nullable) sql.push(...dropNamedNotNull(table, name));
  if (nullable !== undefined) sql.push(`${alter} ${nullable ? 'drop' : 'set'} not null`);
  return sql;
}

function modifyIdentity(definition: ColumnDefinition, table: Table, alter: string): string[] {
  const { name, identity = {}, at } = definition;
  const literal =
    /nextval\(('(?:[^']|'')+')/.exec(columnNamed(table, name, definition).default ?? '')?.[1] ??
    fail(`${name} is not an identity column (ORA-30673).`, at);
  const sequence = literal.slice(1, -1).replaceAll("''", "'");
  const atLimit = identity.START === 'LIMIT';
  const clauses = sequenceClauses(identity.START && !atLimit ? { ...identity, RESTART: '' } : identity);
  return [
    `${alter} set default ${markedDefault(`nextval(${quoteText(sequence)})`, definition)}`,
    ...(clauses ? [`alter sequence ${sequence} ${clauses}`] : []),
    ...(atLimit
      ? [`select setval(${quoteText(sequence)}, max(${quoteName(name)})::bigint) from ${qualifiedName(table)}`]
      : []),
  ];
}
