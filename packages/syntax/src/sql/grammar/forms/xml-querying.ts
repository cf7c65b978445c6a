import { fail } from '../../../dialect-error.ts';
import { type EmbeddedText, madeUpText, readEmbedded } from '../../../lexer/scanner.ts';
import type { TokenCursor } from '../../../lexer/token-cursor.ts';
import { parseXQuery } from '../../../xquery/grammar/module.ts';
import type { XmlTable, XmlTableColumn, XQueryCall } from '../../tree/xml.ts';
import { parseOperand } from '../expressions.ts';
import { parseTypeName } from '../type-names.ts';
import { parsePassing } from './passing.ts';

/** Checks the syntax before any schema is known. The tree is not kept: walks of the SQL tree would enter it. */
function readXQuery(cursor: TokenCursor): EmbeddedText {
  const source = readEmbedded(cursor);
  parseXQuery(source);
  return source;
}

export function parseXQueryCall(cursor: TokenCursor): XQueryCall {
  const call = { source: readXQuery(cursor), passing: parsePassing(cursor) };
  cursor.accept('RETURNING', 'CONTENT');
  cursor.accept('NULL', 'ON', 'EMPTY');
  return call;
}

export function parseXmlTable(cursor: TokenCursor): XmlTable {
  const namespaces = cursor.accept('XMLNAMESPACES') ? cursor.parenthesizedList(parseNamespace) : [];
  if (namespaces.length > 0) cursor.expect(',');
  const at = cursor.place;
  const isLiteral = cursor.peek().kind === 'string' && cursor.keyword(1) !== '||';
  const query = isLiteral ? { source: readXQuery(cursor), passing: parsePassing(cursor) } : parseOperand(cursor);
  if (cursor.at('PASSING')) fail('An XQuery that takes PASSING must be one string literal on PostgreSQL.', at);
  cursor.accept('RETURNING', 'SEQUENCE', 'BY', 'REF');
  const whole: XmlTableColumn = {
    name: 'COLUMN_VALUE',
    type: { kind: 'type', at, parts: ['XMLTYPE'], sizes: [] },
    path: madeUpText('.', at),
  };
  return { namespaces, query, columns: cursor.accept('COLUMNS') ? cursor.list(parseColumn) : [whole] };
}

function parseNamespace(cursor: TokenCursor): [prefix: string, uri: string] {
  if (cursor.accept('DEFAULT')) return ['', cursor.string()];
  const uri = cursor.string();
  cursor.expect('AS');
  return [cursor.anyName(), uri];
}

function parseColumn(cursor: TokenCursor): XmlTableColumn {
  const at = cursor.place;
  const name = cursor.name();
  if (cursor.accept('FOR', 'ORDINALITY')) return { name, path: madeUpText('.', at) };
  const type = parseTypeName(cursor);
  const path = cursor.accept('PATH') ? readXQuery(cursor) : madeUpText(name, at);
  return { name, type, path, otherwise: cursor.accept('DEFAULT') ? parseOperand(cursor) : undefined };
}
