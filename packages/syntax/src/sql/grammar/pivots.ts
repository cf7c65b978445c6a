import { refuse } from '../../dialect-error.ts';
import type { TokenCursor } from '../../lexer/token-cursor.ts';
import type { Aliased, FromItem, Pivot, Unpivot } from '../tree/queries.ts';
import { parseOperand } from './expressions.ts';
import { acceptAlias, parseNames } from './object-names.ts';

export function parsePivot(cursor: TokenCursor, source: FromItem): Pivot | undefined {
  const at = cursor.place;
  if (!cursor.accept('PIVOT')) return undefined;
  if (cursor.at('XML')) refuse('PIVOT XML', 'List the values in a plain PIVOT, or use XMLAGG', at);
  const parts = cursor.parenthesized(() => {
    const aggregates = cursor.list(parseAliased);
    return { aggregates, columns: parseFor(cursor), values: cursor.parenthesizedList(parseAliased) };
  });
  return { kind: 'pivot', at, source, ...parts, alias: acceptAlias(cursor) };
}

export function parseUnpivot(cursor: TokenCursor, source: FromItem): Unpivot | undefined {
  const at = cursor.place;
  if (!cursor.accept('UNPIVOT')) return undefined;
  const includeNulls = cursor.accept('INCLUDE', 'NULLS');
  cursor.accept('EXCLUDE', 'NULLS');
  const parts = cursor.parenthesized(() => {
    const valueColumns = parseColumns(cursor);
    return { valueColumns, labelColumns: parseFor(cursor), groups: cursor.parenthesizedList(parseGroup) };
  });
  return { kind: 'unpivot', at, source, includeNulls, ...parts, alias: acceptAlias(cursor) };
}

function parseAliased(cursor: TokenCursor): Aliased {
  const first = cursor.peek();
  const value = parseOperand(cursor);
  const text = cursor.textFrom(first);
  const label =
    value.kind === 'row'
      ? text
          .slice(1, -1)
          .trim()
          .replace(/\s*,\s*/g, '_')
      : text;
  return { value, label, alias: acceptAlias(cursor) };
}

function parseColumns(cursor: TokenCursor): string[] {
  return cursor.at('(') ? parseNames(cursor) : [cursor.name('a column name')];
}

function parseFor(cursor: TokenCursor): string[] {
  cursor.expect('FOR');
  const columns = parseColumns(cursor);
  cursor.expect('IN');
  return columns;
}

function parseGroup(cursor: TokenCursor): Unpivot['groups'][number] {
  const columns = parseColumns(cursor);
  if (!cursor.accept('AS')) return { columns };
  const label = parseOperand(cursor);
  return { columns, labels: label.kind === 'row' ? label.items : [label] };
}
