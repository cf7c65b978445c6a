import type { Assignment, Delete, Update } from '@rowgate/syntax';
import { conjuncts, contains, fail, refuse } from '@rowgate/syntax';
import { quoteName } from '../../names.ts';
import { integerValue, NULL_VALUE } from '../../types/typed.ts';
import type { Context, EmittedChange } from '../context.ts';
import { clause, joinClauses } from '../ordering.ts';
import { draftQuery } from '../queries/query.ts';
import { rowKey } from '../queries/rowid.ts';
import { isRownum, splitRownum } from '../queries/rownum.ts';
import { intercepting, within } from '../scopes.ts';
import { forOneRow } from '../sequences.ts';
import { valuesOf } from '../subqueries.ts';
import { type ChangedRows, changedRows } from './inline-view.ts';
import { assignedPlace, type Changed, emitStored, recordValues, storedValue, withReturning } from './target.ts';

export function emitAssignments(assignments: readonly Assignment[], changed: Changed, context: Context): string {
  const rowContext = forOneRow(assignments, context);
  // PostgreSQL evaluates the values in the table's order, which decides where a sequence advances.
  const place = ({ columns: [name] }: Assignment): number => (name ? assignedPlace(changed, name).position : 0);
  return assignments
    .toSorted((a, b) => place(a) - place(b))
    .map((assignment) => emitAssignment(assignment, changed, rowContext))
    .join(', ');
}

function emitAssignment({ columns: names, value }: Assignment, changed: Changed, context: Context): string {
  const places = names.map((name) => assignedPlace(changed, name));
  const columns = places.map(({ column }) => column);
  const [place] = places;
  if (place && places.length === 1) return `${place.sql} = ${emitStored(value, place.column, context)}`;
  if (!place && value.kind !== 'default') {
    const fields = recordValues(value, changed, context);
    const set = changed.table.columns.map((each, index) =>
      each.generated === 'virtual'
        ? ''
        : `${quoteName(each.name)} = ${storedValue(fields[index] ?? NULL_VALUE, each, value.at)}`,
    );
    return joinClauses(set, ', ');
  }
  if (value.kind !== 'subquery') fail('A list of columns is set from a subquery (ORA-01767).', value.at);
  const draft = draftQuery(value.query, context);
  const values = valuesOf(draft, columns.length, value.query);
  return `(${places.map(({ sql }) => sql).join(', ')}) = (${draft.render(columns.map((each, index) => storedValue(values[index] ?? NULL_VALUE, each, value.at)))})`;
}

interface Filter {
  /** Further tables, and the WHERE clause. */
  readonly tables: string;
  readonly where: string;
  readonly context: Context;
}

function emitFilter(change: Update | Delete, rows: ChangedRows, outer: Context): Filter {
  const { changed, others, conditions } = rows;
  const { currentOf } = change;
  const context = within(outer, [rows.source]);
  const { where, limit } = splitRownum(conjuncts(change.where), context);
  const current =
    currentOf &&
    (context.host.currentOf?.(currentOf, changed.alias, context) ??
      fail('WHERE CURRENT OF needs a PL/SQL cursor.', currentOf.at));
  const filter = { tables: others.join(', '), where: joinClauses([...conditions, where, current], ' and '), context };
  if (!limit && !contains(rows.assignments, isRownum)) return filter;
  if (others.length > 0 || changed.table.kind === 'view')
    refuse('ROWNUM in a change of a view or a join', 'Change the table itself', change.at);
  return numbered(filter, limit, changed);
}

/** With ROWNUM, a subquery locks and numbers the rows first, and is joined to the table. */
function numbered({ where, context }: Filter, limit: string | undefined, { table, alias, sql }: Changed): Filter {
  const name = context.freshName('r');
  const key = rowKey(table, alias);
  const labels = key.map((_, index) => `k${index}`);
  const chosen = joinClauses([
    `select ${key.join(', ')} from ${sql}`,
    clause('where', where),
    clause('limit', limit),
    'for update',
  ]);
  return {
    tables: `(select *, row_number() over () from (${chosen}) chosen) ${name}(${labels.join(', ')}, place)`,
    where: key.map((column, index) => `${column} = ${name}.${labels[index]}`).join(' and '),
    context: intercepting(context, (node) => (isRownum(node) ? integerValue(`${name}.place`) : undefined)),
  };
}

export function emitUpdate(update: Update, outer: Context): EmittedChange {
  const rows = changedRows(update, outer);
  const { tables, where, context } = emitFilter(update, rows, outer);
  const set = emitAssignments(rows.assignments, rows.changed, context);
  const clauses = [`update ${rows.changed.sql}`, `set ${set}`, clause('from', tables), clause('where', where)];
  return withReturning(joinClauses(clauses, '\n'), update.returning, rows, outer);
}

export function emitDelete(deletion: Delete, outer: Context): EmittedChange {
  const rows = changedRows(deletion, outer);
  const { tables, where } = emitFilter(deletion, rows, outer);
  const clauses = [`delete from ${rows.changed.sql}`, clause('using', tables), clause('where', where)];
  return withReturning(joinClauses(clauses, '\n'), deletion.returning, rows, outer);
}
