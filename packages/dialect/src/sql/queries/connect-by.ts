import type { Expression, Hierarchy, OrderItem, Query, Select, Unary } from '@rowgate/syntax';
import { contains, findNodes, isWord, refuse } from '@rowgate/syntax';
import { integerValue, NULL_VALUE } from '../../types/typed.ts';
import { columnValue, outputColumn, storedSql } from '../columns.ts';
import type { Context, Scope } from '../context.ts';
import { emitCondition, emitExpression } from '../expressions.ts';
import { clause, joinClauses } from '../ordering.ts';
import { within } from '../scopes.ts';
import { aliased, type NamedValue } from './draft.ts';
import { type Rows, relationsNamed } from './from-clause.ts';
import { isRownum } from './rownum.ts';
import { isSingleRow } from './single-rows.ts';
import { carriedColumns, restaged } from './stage.ts';
import {
  inherit,
  inheritedName,
  isInherited,
  isPrior,
  loopTracks,
  pathTrack,
  type Track,
  type Views,
} from './tree-tracks.ts';

/**
 * CONNECT BY as a recursive query. Each row carries its path, the ranks of its ancestors among their siblings, and
 * sorting by that gives Oracle's depth-first order. What the block's other clauses need of the tree comes out as columns.
 */
export function connect(
  rows: Rows,
  select: Select,
  hierarchy: Hierarchy,
  query: Query,
  outer: Context,
): { rows: Rows; intercept: Scope['intercept'] } {
  // Conditions that join tables apply before the tree is built, and the others after.
  const tables = rows.sources.map((source) => ({ sources: [source] }));
  const joins = rows.where.filter(
    (each) =>
      !contains(each, isInherited) &&
      relationsNamed(
        findNodes(each, ({ kind }) => kind === 'name'),
        tables,
      ).length > 1,
  );
  const where = rows.where.filter((condition) => !joins.includes(condition));
  const later = [
    select.items,
    where,
    select.groupBy,
    select.having,
    select.windows,
    query.siblings ? [] : query.orderBy,
  ];
  const single = select.from.every((item) => isSingleRow(item, outer));
  const carried = carriedColumns(rows, [later, hierarchy]);
  const views = createViews(rows, carried, single, outer);
  const inherited = [...new Map(findNodes(later, isInherited).map((node) => [inheritedName(node), node])).values()].map(
    (node, index) => inherit(node, `${views.tree}.v${carried.length + index}`, views),
  );
  const values = [...carried.map(({ value }) => ({ root: storedSql(value), child: storedSql(value) })), ...inherited];
  const tracks: Record<string, Track> = {
    ...Object.fromEntries(values.map((track, index) => [`v${index}`, track])),
    level: { root: '1', child: `${views.tree}.level + 1` },
    path: pathTrack(single, siblingOrder(select, query), views),
    ...loopTracks(hierarchy, views),
  };
  const marks = markers(later, hierarchy, views.tree);
  const list = [...values.map((_, index) => `v${index}`), ...marks.map(([, sql]) => sql)];
  const sql = `${recursion(rows, joins, hierarchy, tracks, views)}\nselect ${list.join(', ')} from ${views.tree} where not loops order by path`;
  const columns = [
    ...carried,
    ...inherited,
    ...marks.map(([name]) => ({ name, value: { ...integerValue(name), column: true } })),
  ];
  const result = aliased(
    `(${sql})`,
    columns.map(({ name, value }) => outputColumn(name, value)),
    'h',
    outer,
  );
  // As columns they pass through a later stage, and subqueries can see LEVEL.
  const extras = result.columns.slice(carried.length);
  const staged = restaged(rows, carried, result.columns);
  return {
    rows: { ...staged, sources: [...staged.sources, { columns: extras }], sql: result.sql, where },
    intercept: (node, context) =>
      isInherited(node)
        ? emitExpression({ kind: 'name', at: node.at, parts: [inheritedName(node)] }, context)
        : undefined,
  };
}

function createViews(rows: Rows, carried: readonly NamedValue[], single: boolean, outer: Context): Views {
  const tree = outer.freshName('tree');
  const view = (sources: Rows['sources'], level: string, prior?: Context): Context =>
    within(outer, [...sources, { columns: [{ name: 'LEVEL', value: integerValue(level) }] }], {
      intercept(node) {
        if (isPrior(node)) return prior ? emitExpression((node as Unary).operand, prior) : NULL_VALUE;
        if (!isRownum(node)) return undefined;
        return single ? integerValue(level) : refuse('ROWNUM in CONNECT BY over several rows', 'Use LEVEL', node.at);
      },
    });
  const above = carried.map(({ name, value }, index) => ({
    name,
    value: columnValue(`${tree}.v${index}`, outputColumn(name, value)),
  }));
  const parent = view(restaged(rows, carried, above).sources, `${tree}.level`);
  return { tree, parent, root: view(rows.sources, '1'), child: view(rows.sources, `(${tree}.level + 1)`, parent) };
}

/** ORDER SIBLINGS BY may name a column of the select list by alias or position. */
function siblingOrder({ items }: Select, { siblings, orderBy }: Query): OrderItem[] {
  return (siblings ? orderBy : []).map((item) => {
    const { value } = item;
    const named = items.find((each, index) =>
      value.kind === 'literal'
        ? value.value === String(index + 1)
        : each.kind === 'item' && value.kind === 'name' && value.parts.join('.') === each.alias,
    );
    if (named?.kind === 'star') refuse('ORDER SIBLINGS BY a position within *', 'Name the column', value.at);
    return named && !contains(named, isInherited) ? { ...item, value: named.value } : item;
  });
}

/** The pseudocolumns, as SQL over the finished tree. */
function markers(later: unknown, { noCycle }: Hierarchy, tree: string): (readonly [name: string, sql: string])[] {
  const optional = [
    ['CONNECT_BY_ISLEAF', 'coalesce(lead(level) over (order by path) <= level, true)::int'],
    ...(noCycle
      ? [['CONNECT_BY_ISCYCLE', `(path in (select trim_array(path, 1) from ${tree} where loops))::int`] as const]
      : []),
  ] as const;
  return [
    ['LEVEL', 'level'],
    ...optional.filter(([name]) => findNodes(later, (node) => isWord(node, name), { subqueries: true }).length > 0),
  ];
}

function recursion(
  rows: Rows,
  joins: readonly Expression[],
  { startWith, connectBy }: Hierarchy,
  tracks: Readonly<Record<string, Track>>,
  views: Views,
): string {
  const { tree } = views;
  const member = (
    side: 'root' | 'child',
    from: readonly string[],
    conditions: readonly Expression[],
    more: readonly string[],
  ): string =>
    joinClauses(
      [
        `select ${Object.values(tracks)
          .map((track) => track[side])
          .join(', ')}`,
        clause('from', joinClauses(from, ', ')),
        clause(
          'where',
          [...more, ...conditions.map((condition) => emitCondition(condition, views[side]))].join(' and '),
        ),
      ],
      '\n',
    );
  const roots = member('root', [rows.sql], [...joins, ...(startWith ? [startWith] : [])], []);
  const children = member('child', [tree, rows.sql], [...joins, connectBy], [`not ${tree}.loops`]);
  return `with recursive ${tree}(${Object.keys(tracks).join(', ')}) as (${roots}\nunion all\n${children})`;
}
