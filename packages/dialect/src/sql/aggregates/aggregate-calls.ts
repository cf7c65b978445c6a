import type { Call, Expression } from '@rowgate/syntax';
import { AGGREGATE_FORMS, calledName, fail } from '@rowgate/syntax';
import { convert } from '../../types/conversions.ts';
import { STRING } from '../../types/oracle-type.ts';
import type { Typed } from '../../types/typed.ts';
import { arrangeArguments, checkArity } from '../arguments.ts';
import type { Context } from '../context.ts';
import { ANALYTICS } from './analytics.ts';
import type { GroupFunction } from './invocation.ts';
import { ORDERED_AGGREGATES } from './ordered-aggregates.ts';
import { STATISTICS } from './statistics.ts';
import { TOTALS } from './totals.ts';
import { completeWindow } from './windows.ts';

const CLAUSES = {
  distinct: 'DISTINCT',
  star: '*',
  keep: 'KEEP',
  withinGroup: 'WITHIN GROUP',
  ignoreNulls: 'IGNORE NULLS',
  fromLast: 'FROM LAST',
} as const;

function aggregateNamed(name = ''): GroupFunction | undefined {
  return TOTALS[name] ?? ORDERED_AGGREGATES[name] ?? STATISTICS[name];
}

/** Whether the node folds the rows of a group into one. */
export function isAggregate(node: Expression): boolean {
  if (node.kind === 'special') return AGGREGATE_FORMS.has(node.form);
  return node.kind === 'call' && !node.over && aggregateNamed(calledName(node)) !== undefined;
}

export function isAnalytic(node: Expression): boolean {
  return node.kind === 'call' && node.over !== undefined;
}

/** Undefined when the call is of a scalar function. */
export function emitAggregate(call: Call, context: Context): Typed | undefined {
  const name = calledName(call) ?? '';
  const entry = (call.over && ANALYTICS[name]) || aggregateNamed(name);
  if (!entry && ANALYTICS[name]) fail(`${name} needs an OVER clause (ORA-30484).`, call.at);
  if (!entry && (call.over || call.filter))
    fail(`${name || 'This'} is not an aggregate or analytic function that is supported on PostgreSQL.`, call.at);
  for (const [key, words] of Object.entries(CLAUSES) as [keyof Call, string][]) {
    if (call[key] && !entry?.takes?.includes(key)) fail(`${name || 'This function'} takes no ${words}.`, call.at);
  }
  if (!entry) return undefined;
  const args = arrangeArguments(call, name, [], context).map((value) =>
    value.type.kind === 'null' ? { ...convert(value, STRING, call.at), type: value.type } : value,
  );
  checkArity(name, entry.arity, call.star ? 1 : args.length, call);
  return entry.emit({
    name,
    call,
    args,
    context,
    window: call.over && completeWindow(call.over, context.scope?.windows, call.at),
  });
}
