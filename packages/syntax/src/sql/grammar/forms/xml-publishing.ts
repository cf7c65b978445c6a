import { fail } from '../../../dialect-error.ts';
import type { TokenCursor } from '../../../lexer/token-cursor.ts';
import type { Expression } from '../../tree/expressions.ts';
import type { NamedXml, XmlAggregate, XmlElement, XmlInstruction, XmlName } from '../../tree/xml.ts';
import { isXmlName, xmlName } from '../../xml-names.ts';
import { parseOperand } from '../expressions.ts';
import { parseOrderBy } from '../ordering.ts';

function parseName(cursor: TokenCursor, isValid = isXmlName): XmlName {
  if (cursor.accept('EVALNAME')) return parseOperand(cursor);
  const at = cursor.place;
  const name = cursor.anyName();
  return isValid(name) ? name : fail(`"${name}" is not a valid XML name.`, at);
}

/** `[NAME] identifier`, where NAME may itself be the identifier. */
function parseTagName(cursor: TokenCursor): XmlName {
  if (![',', ')'].includes(cursor.keyword(1))) cursor.accept('NAME');
  return parseName(cursor);
}

/** `value [[AS] name]`. A column is named after itself. */
export function parseNamed(cursor: TokenCursor, isValid = isXmlName): NamedXml {
  const value = parseOperand(cursor);
  if (cursor.accept('AS') || cursor.atName()) return { value, name: parseName(cursor, isValid) };
  const column = value.kind === 'name' ? value.parts.at(-1) : value.kind === 'member' ? value.name : undefined;
  return { value, name: xmlName(column ?? fail('This value needs a name (ORA-19208). Add AS "name".', value.at)) };
}

function parseEscaping(cursor: TokenCursor): boolean {
  return cursor.acceptAny('ENTITYESCAPING', 'NOENTITYESCAPING') !== 'NOENTITYESCAPING';
}

function parseAttributes(cursor: TokenCursor): Pick<XmlElement, 'attributes' | 'escapesAttributes'> {
  const escapesAttributes = parseEscaping(cursor);
  cursor.acceptAny('SCHEMACHECK', 'NOSCHEMACHECK');
  return { escapesAttributes, attributes: cursor.list(() => parseNamed(cursor)) };
}

export function parseElement(cursor: TokenCursor): XmlElement {
  const escapes = parseEscaping(cursor);
  const name = parseTagName(cursor);
  const none = { attributes: [], escapesAttributes: true };
  const attributes = cursor.accept(',', 'XMLATTRIBUTES') ? cursor.parenthesized(parseAttributes) : none;
  const content: Expression[] = [];
  while (cursor.accept(',')) {
    content.push(parseOperand(cursor));
    // Oracle takes an alias here, and ignores it.
    if (cursor.accept('AS') || cursor.atName()) cursor.anyName();
  }
  return { name, escapes, ...attributes, content };
}

export function parseXmlAggregate(cursor: TokenCursor): XmlAggregate {
  return { value: parseOperand(cursor), orderBy: parseOrderBy(cursor) };
}

export function parseInstruction(cursor: TokenCursor): XmlInstruction {
  return { name: parseTagName(cursor), value: cursor.accept(',') ? parseOperand(cursor) : undefined };
}
