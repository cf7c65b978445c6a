import type { Member, Name } from '@rowgate/syntax';
import { fail, findNodes, type Place } from '@rowgate/syntax';
import type { TriggerDefinition } from '@rowgate/syntax/plsql';
import type { Table } from '../../catalog/catalog.ts';
import { quoteName } from '../../names.ts';
import { columnValue } from '../../sql/columns.ts';
import { Declarations } from '../scopes/symbols.ts';
import type { Frame } from '../steps/frame.ts';
import { fieldValues } from '../values/fit.ts';
import { recordType } from '../values/generated-types.ts';
import type { RecordType } from '../values/plsql-types.ts';

/** WHEN writes `new.id` for `:new.id`. */
export function withoutColons({ rows }: TriggerDefinition, scope: Declarations): Declarations {
  const inner = new Declarations(scope);
  for (const name of Object.values(rows)) {
    const row = scope.find(`:${name}`);
    if (row) inner.meanings.set(name, row);
  }
  return inner;
}

/** Each column that the trigger names as a field of one of its rows, with a place where it does. */
function mentionedColumns({ sections, when }: TriggerDefinition, row: string): Map<string, Place> {
  const inBlock = findNodes(
    sections,
    (node) => node.kind === 'member' && node.object.kind === 'bind' && node.object.name.toUpperCase() === row,
    { subqueries: true },
  );
  const inWhen = findNodes(when, (node) => node.kind === 'name' && node.parts.length > 1 && node.parts[0] === row);
  return new Map([
    ...(inBlock as Member[]).map(({ name, at }) => [name, at] as const),
    ...(inWhen as Name[]).map(({ parts, at }) => [parts[1] ?? '', at] as const),
  ]);
}

/** :NEW and :OLD are records of just the columns in use. Gives the code that copies :NEW back. */
export function declareRows(trigger: TriggerDefinition, table: Table, frame: Frame, scope: Declarations): string[] {
  const rowSections = trigger.sections.filter(({ eachRow }) => eachRow);
  if (rowSections.length === 0) return [];
  return Object.entries(trigger.rows).flatMap(([row, name]) => {
    const columns = [...mentionedColumns(trigger, name)].map(
      ([column, at]) =>
        table.columns.find((each) => each.name === column) ??
        fail(`${table.name} has no column ${column} (PLS-00049).`, at),
    );
    if (columns.length === 0) return [];
    const writable = row === 'NEW' && rowSections.some(({ timing }) => timing === 'BEFORE');
    const variable = frame.declare(name, recordType(name, columns, scope.catalog), !writable);
    const record = variable.type as RecordType;
    const places = columns.map((column) => `${row.toLowerCase()}.${quoteName(column.name)}`);
    const values = columns.map((column, index) => columnValue(places[index] ?? '', column).sql);
    scope.meanings.set(`:${name}`, variable);
    frame.code(`${variable.sql} := row(${values.join(', ')})::${record.postgres}`);
    const copies = fieldValues(variable, record).map(({ sql }, index) => `${places[index]} := ${sql};`);
    return writable ? copies : [];
  });
}
