import type { Expression, Select } from '@rowgate/syntax';
import { conjuncts, contains, fail, findNodes, replaceNodes } from '@rowgate/syntax';
import type { Context } from '../context.ts';
import { emitCondition } from '../expressions.ts';
import { matchColumn, within } from '../scopes.ts';
import { combine } from './joins.ts';
import { emitFromItem, type Relation } from './relations.ts';

/** The rows that a query block works on, and the conditions that are yet to be applied to them. */
export interface Rows extends Relation {
  readonly where: readonly Expression[];
}

interface OuterCondition {
  readonly condition: Expression;
  /** The table marked `(+)`, and the others that the condition names. */
  readonly optional: Relation;
  readonly others: readonly Relation[];
}

const isMarked = (node: Expression): boolean => node.kind === 'name' && node.outer === true;

/** The FROM clause, with the conditions that have `(+)` turned into left joins. */
export function emitFrom({ from, where }: Select, context: Context): Rows {
  const relations: Relation[] = [];
  for (const item of from)
    relations.push(
      emitFromItem(
        item,
        relations.flatMap(({ sources }) => sources),
        context,
      ),
    );
  const conditions = conjuncts(where);
  const marked = conditions.filter((condition) => contains(condition, isMarked));
  const all = combine(relations.map(({ sql }) => sql).join(', '), relations);
  if (marked.length === 0) return { ...all, where: conditions };
  const outer = marked.map((condition) => readOuterCondition(condition, relations));
  // A table that is joined to no other is not optional, and Oracle ignores its marks.
  const joining = outer.filter(({ optional }) =>
    outer.some((each) => each.optional === optional && each.others.length > 0),
  );
  const remaining = conditions.filter((condition) => !joining.some((each) => each.condition === condition));
  return { ...all, sql: chain(relations, joining, within(context, all.sources)), where: remaining.map(withoutMarks) };
}

function withoutMarks(condition: Expression): Expression {
  if (!contains(condition, isMarked)) return condition;
  return replaceNodes(condition, (node) => (node.kind === 'name' ? { ...node, outer: false } : undefined));
}

/** The relations whose columns these names are. */
export function relationsNamed<Item extends Pick<Relation, 'sources'>>(
  names: readonly Expression[],
  relations: readonly Item[],
): Item[] {
  return relations.filter(({ sources }) => names.some((name) => name.kind === 'name' && matchColumn(sources, name)));
}

function readOuterCondition(condition: Expression, relations: readonly Relation[]): OuterCondition {
  const names = findNodes(condition, ({ kind }) => kind === 'name');
  const [optional, second] = relationsNamed(names.filter(isMarked), relations);
  if (!optional) fail('(+) must follow a column of a table of this query (ORA-01705).', condition.at);
  if (second) fail('One condition can mark only one table with (+) (ORA-01468).', condition.at);
  return { condition, optional, others: relationsNamed(names, relations).filter((relation) => relation !== optional) };
}

/** Joins each table after those that it depends on, otherwise in the order written. */
function chain(relations: readonly Relation[], outer: readonly OuterCondition[], context: Context): string {
  const pending = new Set(relations);
  const parts: string[] = [];
  const conditionsOf = (relation: Relation): OuterCondition[] => outer.filter(({ optional }) => optional === relation);
  while (pending.size > 0) {
    const next = [...pending].find((relation) =>
      conditionsOf(relation).every(({ others }) => !others.some((other) => pending.has(other))),
    );
    if (!next)
      fail(
        'Two tables cannot be outer-joined to each other (ORA-01416).',
        outer[0]?.condition.at ?? { line: 1, column: 1 },
      );
    const on = conditionsOf(next).map(({ condition }) => emitCondition(withoutMarks(condition), context));
    const sql = next.sources.length > 1 ? `(${next.sql})` : next.sql;
    parts.push(
      parts.length === 0 ? sql : on.length > 0 ? `left join ${sql} on ${on.join(' and ')}` : `cross join ${sql}`,
    );
    pending.delete(next);
  }
  return parts.join('\n');
}
