import type { TokenCursor } from '../../lexer/token-cursor.ts';
import type { FrameBound, OrderItem, Window } from '../tree/expressions.ts';
import { parseExpression, parseOperand } from './expressions.ts';

/** Empty when no ORDER BY comes next. */
export function parseOrderBy(cursor: TokenCursor): OrderItem[] {
  return cursor.accept('ORDER', 'BY') ? cursor.list(parseOrderItem) : [];
}

export function parseOrderItem(cursor: TokenCursor): OrderItem {
  const value = parseExpression(cursor);
  const descending = cursor.acceptAny('ASC', 'DESC') === 'DESC';
  return { value, descending, ...(cursor.accept('NULLS') && { nulls: cursor.expectAny('FIRST', 'LAST') }) };
}

export function parseOver(cursor: TokenCursor): Window | undefined {
  if (!cursor.at('OVER') || (cursor.keyword(1) !== '(' && !cursor.atName(1))) return undefined;
  cursor.next();
  return cursor.at('(') ? cursor.parenthesized(parseWindow) : { base: cursor.name(), partitionBy: [], orderBy: [] };
}

export function parseWindow(cursor: TokenCursor): Window {
  const base = cursor.atName() && !cursor.atAny('PARTITION', 'ROWS', 'RANGE', 'GROUPS') ? cursor.name() : undefined;
  const keys = cursor.accept('PARTITION', 'BY') ? cursor.list(parseExpression) : [];
  const partitionBy = keys.flatMap((key) => (key.kind === 'row' ? key.items : [key]));
  return { base, partitionBy, orderBy: parseOrderBy(cursor), frame: parseFrame(cursor) };
}

function parseFrame(cursor: TokenCursor): Window['frame'] {
  const unit = cursor.acceptAny('ROWS', 'RANGE', 'GROUPS');
  if (!unit) return undefined;
  const between = cursor.accept('BETWEEN');
  const start = parseBound(cursor);
  if (between) cursor.expect('AND');
  const end: FrameBound = between ? parseBound(cursor) : { direction: 'CURRENT ROW' };
  return { unit, start, end, exclude: cursor.accept('EXCLUDE') ? parseExclusion(cursor) : undefined };
}

function parseBound(cursor: TokenCursor): FrameBound {
  if (cursor.accept('CURRENT', 'ROW')) return { direction: 'CURRENT ROW' };
  const offset = cursor.accept('UNBOUNDED') ? undefined : parseOperand(cursor);
  return { offset, direction: cursor.expectAny('PRECEDING', 'FOLLOWING') };
}

function parseExclusion(cursor: TokenCursor): string {
  if (cursor.accept('CURRENT', 'ROW')) return 'CURRENT ROW';
  return cursor.accept('NO', 'OTHERS') ? 'NO OTHERS' : cursor.expectAny('GROUP', 'TIES');
}
