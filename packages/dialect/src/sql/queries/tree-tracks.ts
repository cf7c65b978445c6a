import type { Expression, Hierarchy, OrderItem, Unary } from '@rowgate/syntax';
import { calledName, contains, findNodes, shapeOf } from '@rowgate/syntax';
import { fingerprint } from '../../names.ts';
import { asText } from '../../types/conversions.ts';
import { postgresType, STRING } from '../../types/oracle-type.ts';
import type { Typed } from '../../types/typed.ts';
import { checkArity } from '../arguments.ts';
import type { Context } from '../context.ts';
import { emitExpression } from '../expressions.ts';
import { clause, emitOrderBy } from '../ordering.ts';
import type { NamedValue } from './draft.ts';

/** A column of the recursive query: its SQL for a root row and for a child row. */
export interface Track {
  readonly root: string;
  readonly child: string;
}

/** The contexts in which an expression is about a root row, a child row, or that child's parent. */
export interface Views {
  readonly root: Context;
  readonly child: Context;
  readonly parent: Context;
  /** The recursive query's name. */
  readonly tree: string;
}

export const isPrior = (node: Expression): boolean => node.kind === 'unary' && node.operator === 'PRIOR';
export const isInherited = (node: Expression): boolean =>
  isPrior(node) ||
  (node.kind === 'unary' && node.operator === 'CONNECT_BY_ROOT') ||
  calledName(node) === 'SYS_CONNECT_BY_PATH';

/** Equal expressions share a name, so that one in GROUP BY matches one in the select list. */
export function inheritedName(node: Expression): string {
  return `#${fingerprint(shapeOf(node))}`;
}

/** A value that comes from a row's ancestors. `previous` is the parent's value of it. */
export function inherit(node: Expression, previous: string, { root, child, parent }: Views): Track & NamedValue {
  const name = inheritedName(node);
  if (node.kind === 'call') {
    checkArity('SYS_CONNECT_BY_PATH', [2, 2], node.args.length, node);
    const step = (context: Context): string =>
      node.args
        .map(({ value }) => `coalesce(${asText(emitExpression(value, context), node.at)}, '')`)
        .reverse()
        .join(' || ');
    return { name, value: { sql: '', type: STRING }, root: step(root), child: `${previous} || ${step(child)}` };
  }
  const { operand } = node as Unary;
  const { sql, type } = emitExpression(operand, isPrior(node) ? parent : root);
  const cast = (value: string): string => `${value}::${postgresType(type)}`;
  return {
    name,
    value: { sql: '', type },
    root: cast(isPrior(node) ? 'null' : sql),
    child: isPrior(node) ? cast(sql) : previous,
  };
}

/** One row gives a chain, whose order is that of its levels: a path would make a long one quadratic. */
export function pathTrack(single: boolean, order: readonly OrderItem[], { root, child, tree }: Views): Track {
  if (single) return { root: 'array[1]', child: `array[${tree}.level + 1]` };
  const rank = (context: Context): string => `row_number() over (${clause('order by', emitOrderBy(order, context))})`;
  return { root: `array[${rank(root)}]`, child: `${tree}.path || ${rank(child)}` };
}

/** A row closes a loop when its values of the PRIOR expressions are those of an ancestor. */
export function loopTracks({ connectBy, noCycle }: Hierarchy, { root, child, tree }: Views): Record<string, Track> {
  const operands = findNodes(connectBy, isPrior).map((node) => (node as Unary).operand);
  // `PRIOR SYS_GUID() IS NOT NULL` is the usual way to tell Oracle that there is no loop.
  const random = contains(
    operands,
    (node) => node.kind === 'name' && node.parts.some((part) => part === 'SYS_GUID' || part === 'DBMS_RANDOM'),
  );
  if (operands.length === 0 || random) return { loops: { root: 'false', child: 'false' } };
  const spelt = (value: Typed): string => (value.type.kind === 'number' ? `trim_scale(${value.sql})` : value.sql);
  const key = (context: Context): string =>
    `row(${operands.map((operand) => spelt(emitExpression(operand, context))).join(', ')})::text`;
  const loops = `${key(child)} = any(${tree}.keys)`;
  return {
    keys: { root: `array[${key(root)}]`, child: `${tree}.keys || ${key(child)}` },
    loops: { root: 'false', child: noCycle ? loops : `not rowgate.no_loop(${loops})` },
  };
}
