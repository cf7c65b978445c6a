import type { ColumnDefinition, Constraint, CreateTable, Query } from '@rowgate/syntax';
import type { Table } from '../../catalog/catalog.ts';
import { qualifiedName } from '../../names.ts';
import { held } from '../../types/holding.ts';
import type { Context } from '../context.ts';
import { checkOutput, draftQuery } from '../queries/query.ts';
import { renamed } from '../queries/relations.ts';
import { emitColumn, identityStatements, newColumn, typeToHold, withColumns } from './columns.ts';
import { addConstraint } from './constraints.ts';
import { isTaken, makeRoom, nameTaken, newPlace, type Step, skipped } from './step.ts';

type Elements = CreateTable['elements'];

export function columnsAmong(elements: Elements): ColumnDefinition[] {
  return elements.filter((element) => element.kind === 'column');
}

/** Keys come before the foreign keys that may refer to them. */
export function constraintStatements(elements: Elements, table: Table, context: Context): string[] {
  const constraints = elements.flatMap((element): readonly Constraint[] =>
    element.kind === 'column' ? element.constraints : [element],
  );
  const ordered = constraints.toSorted((a, b) => Number(a.rule === 'foreign') - Number(b.rule === 'foreign'));
  return ordered.flatMap((constraint) => addConstraint(constraint, table, context));
}

export function emitCreateTable(node: CreateTable, context: Context): Step {
  const place = newPlace(node.name, context);
  if (isTaken(place, context)) return node.ifAbsent ? skipped(`${place.name} exists`) : nameTaken(node.name);
  const empty: Table = { kind: 'table', ...place, columns: [], constraints: [] };
  const given = columnsAmong(node.elements);
  const { table, columns, filling } = node.query
    ? fromQuery(node.query, given, empty, context)
    : { table: withColumns(empty, given, context), columns: given, filling: [] };
  const { before, after } = identityStatements(columns, table, context);
  const name = qualifiedName(table);
  const list = columns.map((column) => emitColumn(column, table, context)).join(',\n  ');
  const sql = [
    ...makeRoom(place, context),
    ...before,
    `create ${node.temporary ? 'unlogged ' : ''}table ${name} (\n  ${list}\n)`,
    ...after,
    // A temporary table is empty again after the commit that ends its creation.
    ...(node.temporary ? [emptiedOnCommit(name)] : filling),
    ...constraintStatements(node.elements, table, context),
  ];
  return { sql, summary: 'table created' };
}

/** Nobody else sees a transaction's rows until it commits, and by then they are gone. */
function emptiedOnCommit(table: string): string {
  return `create constraint trigger rowgate_temporary after insert or update on ${table}
deferrable initially deferred for each row execute function rowgate.delete_temporary_row()`;
}

function fromQuery(
  query: Query,
  given: readonly ColumnDefinition[],
  empty: Table,
  context: Context,
): { table: Table; columns: readonly ColumnDefinition[]; filling: string[] } {
  const draft = draftQuery(query, context);
  checkOutput(draft, query);
  const named = renamed(draft.columns, given.length > 0 ? given.map(({ name }) => name) : undefined, query);
  const table = { ...empty, columns: named.map(({ name, value }) => newColumn(name, typeToHold(value))) };
  const rows = draft.render(named.map(({ value }) => held(value, typeToHold(value), query.at).sql));
  return {
    table,
    columns: named.map(({ name }, index) => given[index] ?? { kind: 'column', at: query.at, name, constraints: [] }),
    filling: [`insert into ${qualifiedName(table)}\n${rows}`],
  };
}
