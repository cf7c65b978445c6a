import type { Expression, Merge } from '@rowgate/syntax';
import { refuse } from '@rowgate/syntax';
import { convert } from '../../types/conversions.ts';
import type { Context, EmittedChange, Source } from '../context.ts';
import { emitCondition, emitExpression } from '../expressions.ts';
import { joinClauses } from '../ordering.ts';
import { emitFromItem } from '../queries/relations.ts';
import { within } from '../scopes.ts';
import { emitValues } from './insert.ts';
import { type Changed, resolveTarget, targetColumn } from './target.ts';
import { emitAssignments } from './update.ts';

type Matched = NonNullable<Merge['update']>;

export function emitMerge({ target, source, on, update, insert, at }: Merge, outer: Context): EmittedChange {
  const changed = resolveTarget(target, outer);
  if (changed.table.kind === 'view' && outer.catalog.contents.version < 17)
    refuse('MERGE into a view', 'Name its table, or use PostgreSQL 17 or later', target.at);
  const rows = emitFromItem(source, [], outer);
  const both = within(outer, [changed.source, ...rows.sources]);
  const sourceOnly = within(outer, rows.sources);
  const clauses = [
    `merge into ${changed.sql}`,
    `using ${rows.sql} on ${emitCondition(on, both)}`,
    update?.deleteWhere &&
      `when matched${also(update.where, both)}${also(update.deleteWhere, within(outer, [updatedRow(update, changed, both), ...rows.sources]))} then delete`,
    update &&
      `when matched${also(update.where, both)} then update set ${emitAssignments(update.assignments, changed, both)}`,
    insert &&
      `when not matched${also(insert.where, sourceOnly)} then insert ${emitValues(insert, changed, sourceOnly, at)}`,
  ];
  return { sql: joinClauses(clauses, '\n'), returning: [] };
}

function also(condition: Expression | undefined, context: Context): string {
  return condition ? ` and ${emitCondition(condition, context)}` : '';
}

/** DELETE WHERE looks at the row as the update would leave it. */
function updatedRow({ assignments }: Matched, changed: Changed, context: Context): Source {
  const columns = changed.source.columns.map((column) => {
    const assignment = assignments.find(({ columns: names }) =>
      names.some((name) => targetColumn(changed, name).name === column.name),
    );
    if (!assignment) return column;
    const { value } = assignment;
    if (value.kind === 'default') refuse('DEFAULT in a MERGE with DELETE WHERE', 'Write the value', value.at);
    return { ...column, value: convert(emitExpression(value, context), column.value.type, value.at) };
  });
  return { ...changed.source, columns };
}
