import type { FrameBound, Window } from '@rowgate/syntax';
import { contains, fail, type Place, refuse } from '@rowgate/syntax';
import { asNumber } from '../../types/conversions.ts';
import { isDatetime, isInterval } from '../../types/oracle-type.ts';
import type { Typed } from '../../types/typed.ts';
import { instantOf } from '../../types/zones.ts';
import type { Context } from '../context.ts';
import { emitExpression } from '../expressions.ts';
import { clause, emitOrderBy, groupKey, joinClauses } from '../ordering.ts';
import { matchColumn } from '../scopes.ts';

export const WHOLE_PARTITION: Window['frame'] = {
  unit: 'ROWS',
  start: { direction: 'PRECEDING' },
  end: { direction: 'FOLLOWING' },
};

/** The window with what it takes from the WINDOW clause filled in. */
export function completeWindow(window: Window, windows: ReadonlyMap<string, Window> | undefined, at: Place): Window {
  if (window.base === undefined) return window;
  const base = windows?.get(window.base) ?? fail(`There is no window ${window.base}.`, at);
  return {
    partitionBy: base.partitionBy,
    orderBy: window.orderBy.length > 0 ? window.orderBy : base.orderBy,
    frame: window.frame ?? base.frame,
  };
}

/** ` over (...)`, or nothing without a window. */
export function emitOver(window: Window | undefined, context: Context): string {
  if (!window) return '';
  const partition = window.partitionBy.map((key) => groupKey(instantOf(emitExpression(key, context)))).join(', ');
  const { frame, orderBy } = window;
  // An offset is added to the sort key, so the key must be of its Oracle type.
  const measured = frame?.unit === 'RANGE' && (frame.start.offset || frame.end.offset) && orderBy[0];
  const key = measured ? { ...emitExpression(measured.value, context), column: false } : undefined;
  const order = emitOrderBy(orderBy, context, key && (() => key));
  const range =
    frame && `${frame.unit} between ${emitBound(frame.start, key, context)} and ${emitBound(frame.end, key, context)}`;
  return ` over (${joinClauses([clause('partition by', partition), clause('order by', order), range, clause('exclude', frame?.exclude)])})`;
}

function emitBound({ direction, offset }: FrameBound, key: Typed | undefined, context: Context): string {
  if (!offset) return direction === 'CURRENT ROW' ? direction : `UNBOUNDED ${direction}`;
  if (contains(offset, (node) => node.kind === 'name' && matchColumn(context.scope?.sources ?? [], node) !== undefined))
    refuse('A window whose size comes from a column', 'Use a correlated subquery', offset.at);
  const value = emitExpression(offset, context);
  if (isInterval(value.type)) return `${value.sql} ${direction}`;
  const amount = asNumber(value, offset.at);
  if (!key) return `trunc(${amount}) ${direction}`;
  return `${isDatetime(key.type) ? `${amount} * interval '1 day'` : amount} ${direction}`;
}
