import type { Assignment, Delete, DerivedTable, Expression, FromItem, InsertInto, Name, Update } from '@rowgate/syntax';
import { conjuncts, contains, fail, type Place, parseQuery, refuse, TokenCursor } from '@rowgate/syntax';
import { isAggregate, isAnalytic } from '../aggregates/aggregate-calls.ts';
import type { Context, Source } from '../context.ts';
import { VIEW, type ViewSource } from '../definitions/views.ts';
import { emitCondition, emitExpression } from '../expressions.ts';
import { combine } from '../queries/joins.ts';
import { emitFromItem, type Relation, renamed } from '../queries/relations.ts';
import { isRownum } from '../queries/rownum.ts';
import { emitItem } from '../queries/select.ts';
import { isPlain } from '../queries/tail.ts';
import { within } from '../scopes.ts';
import { type Changed, resolveTarget } from './target.ts';

/** What UPDATE or DELETE works on. */
export interface ChangedRows {
  readonly changed: Changed;
  /** What the statement's own clauses can name. */
  readonly source: Source;
  /** The other tables of a subquery, and its conditions. */
  readonly others: readonly string[];
  readonly conditions: readonly string[];
  /** With the table's own names for the columns. */
  readonly assignments: readonly Assignment[];
}

export function changedRows(change: Update | Delete, context: Context): ChangedRows {
  const assignments = change.kind === 'update' ? change.assignments : [];
  if (change.target.kind === 'derived') return throughSubquery(change.target, assignments, context);
  const changed = resolveTarget(change.target, context);
  const view = joinView(changed, change.target.at, context);
  if (view)
    return throughSubquery(view, assignments, { ...context, catalog: context.catalog.from(changed.table.schema) });
  return { changed, source: changed.source, others: [], conditions: [], assignments };
}

/** An INSERT into a subquery or a view of a join, as one into the table whose columns it fills. */
export function intoTable<Into extends InsertInto>(into: Into, outer: Context): Into {
  const { target, columns } = into;
  const changed = target.kind === 'table' ? resolveTarget(target, outer) : undefined;
  const view = target.kind === 'derived' ? target : changed && joinView(changed, target.at, outer);
  if (!view) return into;
  const context = changed ? { ...outer, catalog: outer.catalog.from(changed.table.schema) } : outer;
  const { at } = target;
  const names =
    columns ??
    throughSubquery(view, [], context).source.columns.map(({ name }): Name => ({ kind: 'name', at, parts: [name] }));
  const rows = throughSubquery(view, [{ columns: names, value: { kind: 'default', at } }], context);
  const { schema, name } = rows.changed.table;
  return { ...into, target: { kind: 'table', at, table: { schema, name, at } }, columns: rows.assignments[0]?.columns };
}

/** PostgreSQL changes rows only through a view of one table, or through its triggers. Any other is read from its source. */
function joinView({ table, source }: Changed, at: Place, { catalog }: Context): DerivedTable | undefined {
  const view =
    table.kind === 'view' && !table.hasTriggers
      ? catalog.definition<ViewSource>(VIEW, table.schema, table.name)?.data
      : undefined;
  if (!view || view.restriction) return undefined;
  const query = parseQuery(new TokenCursor(view.source));
  const joins = query.body.kind === 'select' && query.body.from.flatMap((item) => flatten(item).items).length > 1;
  return joins ? { kind: 'derived', at, query, lateral: false, alias: source.name, columns: view.columns } : undefined;
}

/** Inner joins as a list of tables and conditions. */
function flatten(item: FromItem): { items: FromItem[]; conditions: Expression[] } {
  if (item.kind !== 'join' || item.using || item.natural || (item.type !== 'INNER' && item.type !== 'CROSS'))
    return { items: [item], conditions: [] };
  const sides = [flatten(item.left), flatten(item.right)];
  return {
    items: sides.flatMap(({ items }) => items),
    conditions: [...sides.flatMap(({ conditions }) => conditions), ...conjuncts(item.on)],
  };
}

/** `UPDATE (SELECT ...) SET` changes the table whose columns it sets, and DELETE the first table. */
function throughSubquery(
  { query, alias, columns: names, at }: DerivedTable,
  assignments: readonly Assignment[],
  outer: Context,
): ChangedRows {
  const unsupported = (): never =>
    refuse('Changing rows through this subquery', 'Name the table, and use MERGE to join it with another', at);
  const { body } = query;
  if (body.kind !== 'select' || query.with.length > 0 || !isPlain({ ...query, orderBy: [] })) return unsupported();
  const reworks = (node: Expression): boolean =>
    isAggregate(node) || isAnalytic(node) || isRownum(node) || (node.kind === 'name' && node.outer === true);
  if (body.distinct || body.groupBy || body.hierarchy || contains([body.items, body.where], reworks)) unsupported();
  const parts = body.from.map(flatten);
  const tables = parts
    .flatMap(({ items }) => items)
    .map((item) => {
      const changed =
        item.kind === 'table' && outer.catalog.table(item.table.schema, item.table.name)
          ? resolveTarget(item, outer)
          : undefined;
      const relation: Relation = changed
        ? { sql: changed.sql, sources: [changed.source], star: changed.source.columns.filter(({ hidden }) => !hidden) }
        : emitFromItem(item, [], outer);
      return { changed, relation };
    });
  const all = combine(
    'tables',
    tables.map(({ relation }) => relation),
  );
  const inside = within(outer, all.sources);
  const source = {
    name: alias,
    columns: renamed(
      body.items.flatMap((item) => emitItem(item, all, inside)),
      names,
      { at },
    ),
  };
  const stored = (name: Name, { source: { columns } }: Changed): string | undefined => {
    const value = emitExpression(name, within(outer, [source]));
    return columns.find((column) => column.value === value)?.name;
  };
  const [first] = assignments[0]?.columns ?? [];
  const changed =
    (first ? tables.find((table) => table.changed && stored(first, table.changed)) : tables[0])?.changed ??
    unsupported();
  const ownName = (name: Name): Name => ({
    ...name,
    parts: [
      stored(name, changed) ?? fail('One statement can change the columns of only one table (ORA-01776).', name.at),
    ],
  });
  return {
    changed,
    source,
    others: tables.filter((table) => table.changed !== changed).map(({ relation }) => relation.sql),
    conditions: [...parts.flatMap(({ conditions }) => conditions), ...conjuncts(body.where)].map((condition) =>
      emitCondition(condition, inside),
    ),
    assignments: assignments.map((assignment) => ({ ...assignment, columns: assignment.columns.map(ownName) })),
  };
}
