import type { CommonTable, FromItem, OrderItem, QueryBody } from '@rowgate/syntax';
import { fail, findNodes } from '@rowgate/syntax';
import { quoteText } from '../../names.ts';
import { convert } from '../../types/conversions.ts';
import { NUMBER, postgresType, STRING } from '../../types/oracle-type.ts';
import { NULL_VALUE, type Typed } from '../../types/typed.ts';
import type { Context, OutputColumn } from '../context.ts';
import { emitOrderBy, joinClauses } from '../ordering.ts';
import { aliased, closeDraft, columnLabels, type Draft } from './draft.ts';
import { draftBody, draftQuery, unifiedColumns } from './query.ts';
import { renamed } from './relations.ts';
import { givesOneRow } from './single-rows.ts';

interface Defined {
  /** The entries of the WITH clause. */
  readonly definitions: readonly string[];
  readonly sql: string;
  readonly columns: readonly OutputColumn[];
  readonly singleRow?: boolean;
}

/** The context after a WITH clause, and the SQL that goes before the query. */
export function withCommonTables(tables: readonly CommonTable[], outer: Context): { context: Context; prefix: string } {
  let context = outer;
  let recursive = false;
  const definitions: string[] = [];
  for (const table of tables) {
    const recurs =
      table.columns !== undefined && refersTo(table.query, table.name) && table.query.body.kind === 'set-operation';
    const defined = recurs ? defineRecursive(table, context) : definePlain(table, context);
    recursive ||= recurs;
    definitions.push(...defined.definitions);
    context = seeing(context, table.name, defined);
  }
  return {
    context,
    prefix: tables.length === 0 ? '' : `with ${recursive ? 'recursive ' : ''}${definitions.join(',\n')}\n`,
  };
}

function seeing(context: Context, name: string, table: Omit<Defined, 'definitions'>): Context {
  return { ...context, commonTables: new Map([...(context.commonTables ?? []), [name, table]]) };
}

function refersTo(body: QueryBody, name: string): boolean {
  const isReference = (node: unknown): boolean => {
    const item = node as FromItem;
    return item.kind === 'table' && item.table.schema === undefined && item.table.name === name;
  };
  return findNodes(body, isReference, { subqueries: true }).length > 0;
}

function definePlain(table: CommonTable, context: Context): Defined {
  if (table.search || table.cycle)
    fail('SEARCH and CYCLE need a recursive query with a list of columns (ORA-32480).', table.at);
  if (
    refersTo(table.query, table.name) &&
    !context.catalog.table(undefined, table.name) &&
    !context.commonTables?.has(table.name)
  ) {
    fail(
      `A recursive WITH query needs a list of columns and UNION ALL: ${table.name} (a, b) AS ... (ORA-32039).`,
      table.at,
    );
  }
  const body = closeDraft(draftQuery(table.query, context));
  const sql = context.freshName(table.name);
  return {
    sql,
    columns: renamed(body.columns, table.columns, table),
    definitions: [`${sql} as (${body.sql})`],
    singleRow: givesOneRow(table.query, context),
  };
}

function splitMembers({ query, name, at }: CommonTable): { anchors: QueryBody[]; step: QueryBody } {
  const { body } = query;
  const members = body.kind === 'set-operation' ? [body.first, ...body.rest.map(({ operand }) => operand)] : [];
  const [step, second] = members.filter((member) => refersTo(member, name));
  const unionAll = body.kind === 'set-operation' && body.rest.every(({ operator }) => operator === 'UNION ALL');
  if (!step || second || !unionAll)
    fail('A recursive WITH query is a start and one recursive part, joined by UNION ALL (ORA-32041).', at);
  return { anchors: members.filter((member) => member !== step), step };
}

function defineRecursive(table: CommonTable, context: Context): Defined {
  const sql = context.freshName(table.name);
  const { anchors, step } = splitMembers(table);
  const starts = anchors.map((anchor) => draftBody(anchor, context));
  const typed = (drafts: readonly Draft[]): OutputColumn[] =>
    renamed(unifiedColumns(drafts, table), table.columns, table).map((column) =>
      column.type.kind === 'char' ? { ...column, type: STRING } : column,
    );
  const draftStep = (columns: readonly OutputColumn[]): Draft =>
    draftBody(step, seeing(context, table.name, { sql, columns }));
  // A column that starts as NULL takes its type from the recursive part.
  const initial = typed(starts);
  const guess = initial.some(({ type }) => type.kind === 'null') ? typed([...starts, draftStep(initial)]) : initial;
  const next = draftStep(guess);
  const columns = typed([...starts, next]);
  // PostgreSQL wants both parts of one type, down to length and scale.
  const converted = (draft: Draft): Typed[] =>
    columns.map(({ type }, index) => ({
      sql: `${convert(draft.columns[index]?.value ?? NULL_VALUE, type, table.at).sql}::${postgresType(type)}`,
      type,
    }));
  const render = (draft: Draft, ...more: string[]): string =>
    `(${draft.render([...converted(draft).map((value) => value.sql), ...more])})`;
  const labels = columnLabels(columns);
  const first = starts.map((draft) => render(draft)).join('\nunion all ');
  if (!table.search) {
    const definition = `${sql}(${labels.join(', ')}) as (${first}\nunion all ${render(next)})`;
    return withSearchAndCycle({ sql, columns, definitions: [definition] }, table, context);
  }
  const roots = aliased(`(${first})`, columns, 'roots', context);
  const rank = (values: readonly Typed[]): string => searchRank(table, columns, values, context);
  const members = `select *, ${rank(roots.columns.map(({ value }) => value))} from ${roots.sql}\nunion all ${render(next, rank(converted(next)))}`;
  return withSearchAndCycle(
    { sql, columns, definitions: [`${sql}(${labels.join(', ')}, "#rank") as (${members})`] },
    table,
    context,
  );
}

function positionOf(name: string | undefined, columns: readonly OutputColumn[], { at }: CommonTable): number {
  const index = columns.findIndex((column) => column.name === name);
  return index < 0 ? fail('SEARCH and CYCLE take columns of the WITH query (ORA-32486).', at) : index;
}

/** PostgreSQL's SEARCH has no DESC, NULLS or COLLATE, so it goes by each row's rank within its level. */
function searchRank(
  table: CommonTable,
  columns: readonly OutputColumn[],
  values: readonly Typed[],
  context: Context,
): string {
  const key = ({ value }: OrderItem): Typed =>
    values[positionOf(value.kind === 'name' ? value.parts.at(-1) : undefined, columns, table)] ?? NULL_VALUE;
  return `row_number() over (order by ${emitOrderBy(table.search?.by ?? [], context, key)})`;
}

/** PostgreSQL's clauses give an array to sort by and a path; a second query turns them into Oracle's columns. */
function withSearchAndCycle(defined: Defined, table: CommonTable, context: Context): Defined {
  const { search, cycle } = table;
  if (!search && !cycle) return defined;
  const labels = columnLabels(defined.columns);
  const label = (name: string): string | undefined => labels[positionOf(name, defined.columns, table)];
  const clauses = [
    search && `search ${search.depthFirst ? 'depth' : 'breadth'} first by "#rank" set "#order"`,
    cycle &&
      `cycle ${cycle.columns.map(label).join(', ')} set "#cycle" to ${quoteText(cycle.to)} default ${quoteText(cycle.otherwise)} using "#path"`,
  ];
  const list = [...labels, search && 'row_number() over (order by "#order")::numeric', cycle && '"#cycle"'];
  const sql = context.freshName('searched');
  return {
    sql,
    columns: [
      ...defined.columns,
      ...(search ? [{ name: search.set, type: NUMBER }] : []),
      ...(cycle ? [{ name: cycle.set, type: STRING }] : []),
    ],
    definitions: [
      joinClauses([...defined.definitions, ...clauses], '\n'),
      `${sql} as (select ${joinClauses(list, ', ')} from ${defined.sql})`,
    ],
  };
}
