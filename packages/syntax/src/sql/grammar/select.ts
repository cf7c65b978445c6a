import { fail, refuse } from '../../dialect-error.ts';
import type { TokenCursor } from '../../lexer/token-cursor.ts';
import type { Expression } from '../tree/expressions.ts';
import type { Grouping, Hierarchy, Into, Select, SelectItem } from '../tree/queries.ts';
import { parseWhere } from './calls.ts';
import { parseExpression } from './expressions.ts';
import { parseFromItem } from './from.ts';
import { acceptAlias } from './object-names.ts';
import { parseWindow } from './ordering.ts';
import { parsePostfix } from './postfix.ts';

/** Oracle's usual limit. */
const MAX_COLUMNS = 1000;

export function parseSelect(cursor: TokenCursor): Select {
  const at = cursor.place;
  cursor.expect('SELECT');
  const distinct = (cursor.acceptAny('DISTINCT', 'UNIQUE', 'ALL') ?? 'ALL') !== 'ALL';
  const items = cursor.list(parseSelectItem);
  if (items.length > MAX_COLUMNS) fail(`This selects more than ${MAX_COLUMNS} columns (ORA-01792). Split it up.`, at);
  const into = parseInto(cursor);
  const from = cursor.accept('FROM') ? cursor.list(parseFromItem) : [];
  const where = parseWhere(cursor);
  const earlyHierarchy = parseHierarchy(cursor);
  const earlyHaving = parseHaving(cursor);
  const groupBy = cursor.accept('GROUP', 'BY') ? cursor.list(parseGrouping) : undefined;
  const having = earlyHaving ?? parseHaving(cursor);
  const hierarchy = earlyHierarchy ?? parseHierarchy(cursor);
  if (cursor.at('QUALIFY'))
    refuse('QUALIFY', 'Select the analytic function in a subquery, and filter on that', cursor.place);
  if (cursor.at('MODEL')) refuse('The MODEL clause', 'Use analytic functions or a recursive WITH', cursor.place);
  const windows = cursor.accept('WINDOW') ? cursor.list(parseNamedWindow) : undefined;
  return { kind: 'select', at, distinct, items, into, from, where, hierarchy, groupBy, having, windows };
}

export function parseInto(cursor: TokenCursor): Into | undefined {
  const bulk = cursor.accept('BULK', 'COLLECT');
  if (!bulk && !cursor.at('INTO')) return undefined;
  cursor.expect('INTO');
  return { bulk, targets: cursor.list(parsePostfix) };
}

function parseSelectItem(cursor: TokenCursor): SelectItem {
  const at = cursor.place;
  let ahead = 0;
  while (cursor.atName(ahead) && cursor.keyword(ahead + 1) === '.') ahead += 2;
  if (cursor.keyword(ahead) !== '*') {
    const { value, label } = parseLabelled(cursor, parseExpression);
    return { kind: 'item', at, value, label, alias: acceptAlias(cursor) };
  }
  const qualifier: string[] = [];
  while (!cursor.accept('*')) {
    qualifier.push(cursor.name());
    cursor.expect('.');
  }
  return { kind: 'star', at, qualifier };
}

const MAX_LABEL_LENGTH = 128;

/** An expression, and the name that Oracle gives its column. */
export function parseLabelled(
  cursor: TokenCursor,
  parse: (cursor: TokenCursor) => Expression,
): { value: Expression; label: string } {
  const first = cursor.peek();
  const value = parse(cursor);
  const text = cursor.textFrom(first).slice(0, 4 * MAX_LABEL_LENGTH);
  return { value, label: text.replace(/\s+/g, '').toUpperCase().slice(0, MAX_LABEL_LENGTH) };
}

function parseHaving(cursor: TokenCursor): Expression | undefined {
  return cursor.accept('HAVING') ? parseExpression(cursor) : undefined;
}

function parseHierarchy(cursor: TokenCursor): Hierarchy | undefined {
  const start = (): Expression | undefined => (cursor.accept('START', 'WITH') ? parseExpression(cursor) : undefined);
  const early = start();
  if (!early && !cursor.at('CONNECT')) return undefined;
  cursor.expect('CONNECT', 'BY');
  const noCycle = cursor.accept('NOCYCLE');
  const connectBy = parseExpression(cursor);
  return { noCycle, connectBy, startWith: early ?? start() };
}

function parseGrouping(cursor: TokenCursor): Grouping {
  const at = cursor.place;
  if (cursor.accept('(', ')')) return { kind: 'grouping', at, operator: '', items: [] };
  const operator = cursor.accept('GROUPING', 'SETS')
    ? 'GROUPING SETS'
    : cursor.keyword(1) === '(' && cursor.acceptAny('ROLLUP', 'CUBE');
  if (operator) return { kind: 'grouping', at, operator, items: cursor.parenthesizedList(parseGrouping) };
  const value = parseExpression(cursor);
  return value.kind === 'row' ? { kind: 'grouping', at, operator: '', items: value.items } : value;
}

function parseNamedWindow(cursor: TokenCursor): NonNullable<Select['windows']>[number] {
  const name = cursor.name();
  cursor.expect('AS');
  return { name, window: cursor.parenthesized(parseWindow) };
}
