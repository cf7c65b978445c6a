import type { TableAction } from '@rowgate/syntax';
import { fail, type Place } from '@rowgate/syntax';
import type { Table, TableConstraint } from '../../catalog/catalog.ts';
import { postgresName, qualifiedName, quoteName, quoteText } from '../../names.ts';
import type { Context } from '../context.ts';
import { enable, isNotNull, nullsIndex } from './constraints.ts';
import { disabledConstraints, dropDisabled, keepDisabled } from './disabled-constraints.ts';
import { indexPlace } from './step.ts';

type Switch = Extract<TableAction, { constraint: unknown }>;

/** A named NOT NULL takes the column's own with it, unless the primary key needs that. */
function nullability(verb: 'set' | 'drop', constraint: TableConstraint, table: Table): string[] {
  const [column = ''] = constraint.columns;
  const isKey = table.constraints.some(({ type, columns }) => type === 'primary' && columns.includes(column));
  return isNotNull(constraint) && !isKey
    ? [`alter table ${qualifiedName(table)} alter column ${quoteName(column)} ${verb} not null`]
    : [];
}

/** DROP, ENABLE and DISABLE. */
export function switchConstraint(
  { action, constraint: wanted, cascade, novalidate }: Switch,
  table: Table,
  context: Context,
  at: Place,
): string[] {
  const matches = ({ name, type, columns }: TableConstraint): boolean =>
    'name' in wanted
      ? [wanted.name, indexPlace({ ...table, name: wanted.name }, context).name].some(
          (each) => postgresName(each) === postgresName(name),
        )
      : type === wanted.rule && (wanted.columns ?? columns).join() === columns.join();
  const active = table.constraints.find(matches);
  const constraint =
    active ??
    disabledConstraints(table, context).find(matches) ??
    fail(`${table.name} has no such constraint (ORA-02443).`, at);
  if (action === 'enable') {
    const sql = [
      ...enable(constraint, novalidate, table, context),
      ...(novalidate ? [] : nullability('set', constraint, table)),
    ];
    return active ? [] : [...sql, dropDisabled(table, constraint)];
  }
  const removal = [
    ...(action === 'disable' && cascade
      ? [
          `select rowgate.disable_references(${quoteText(qualifiedName(table))}, ${quoteText(postgresName(constraint.name))})`,
        ]
      : []),
    ...nullability('drop', constraint, table),
    `alter table ${qualifiedName(table)} drop constraint ${quoteName(constraint.name)}${cascade ? ' cascade' : ''}`,
    `drop index if exists ${qualifiedName(nullsIndex(table.schema, constraint.name))}`,
  ];
  return [
    ...(active ? removal : []),
    action === 'drop' ? dropDisabled(table, constraint) : keepDisabled(table, constraint),
  ];
}

/** `MODIFY column NULL` takes the column's NOT NULL away, whatever its name. */
export function dropNamedNotNull(table: Table, column: string): string[] {
  return table.constraints
    .filter((constraint) => isNotNull(constraint) && constraint.columns[0] === column)
    .map(({ name }) => `alter table ${qualifiedName(table)} drop constraint ${quoteName(name)}`);
}
