import { refuse } from '../../../dialect-error.ts';
import type { TokenCursor } from '../../../lexer/token-cursor.ts';
import type { XmlCast, XmlParse, XmlRoot, XmlSerialization } from '../../tree/xml.ts';
import { parseOperand } from '../expressions.ts';
import { parseTypeName } from '../type-names.ts';

export function parseSerialization(cursor: TokenCursor): XmlSerialization {
  const isDocument = cursor.expectAny('DOCUMENT', 'CONTENT') === 'DOCUMENT';
  const value = parseOperand(cursor);
  const type = cursor.accept('AS') ? parseTypeName(cursor) : undefined;
  const at = cursor.place;
  const encoding = cursor.accept('ENCODING') ? cursor.string() : undefined;
  if (encoding && !/^utf-?8$/i.test(encoding)) refuse(`XMLSERIALIZE in ${encoding}`, "Use 'UTF-8'", at);
  const version = cursor.accept('VERSION') ? cursor.string() : undefined;
  const indents = !cursor.accept('NO', 'INDENT') && cursor.accept('INDENT');
  const indent = !indents ? undefined : cursor.accept('SIZE', '=') ? cursor.integer() : 2;
  if (cursor.acceptAny('HIDE', 'SHOW')) cursor.expect('DEFAULTS');
  return { isDocument, value, type, encoding, version, indent };
}

export function parseRoot(cursor: TokenCursor): XmlRoot {
  const value = parseOperand(cursor);
  cursor.expect(',', 'VERSION');
  const version = cursor.accept('NO', 'VALUE') ? undefined : parseOperand(cursor);
  const says = cursor.accept(',', 'STANDALONE') && !cursor.accept('NO', 'VALUE');
  return { value, version, standalone: says ? ` standalone="${cursor.expectAny('YES', 'NO').toLowerCase()}"` : '' };
}

export function parseXmlParse(cursor: TokenCursor): XmlParse {
  const data = { isDocument: cursor.expectAny('DOCUMENT', 'CONTENT') === 'DOCUMENT', value: parseOperand(cursor) };
  cursor.accept('WELLFORMED');
  return data;
}

export function parseXmlCast(cursor: TokenCursor): XmlCast {
  const value = parseOperand(cursor);
  cursor.expect('AS');
  return { value, type: parseTypeName(cursor) };
}
