import type { Expression, NamedXml, Place, XmlAggregate, XmlElement, XmlInstruction, XmlName } from '@rowgate/syntax';
import { concatenate, type Piece } from '../documents/concatenation.ts';
import type { Context } from '../sql/context.ts';
import { emitExpression } from '../sql/expressions.ts';
import type { SpecialForm } from '../sql/extension-points.ts';
import { emitOrderBy } from '../sql/ordering.ts';
import { asText, convert } from '../types/conversions.ts';
import { XML } from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';
import { contentMarkup, elementMarkup, escapeAttribute, scalarText, typeTag } from './value-markup.ts';

function emitName(name: XmlName, context: Context): Piece {
  return typeof name === 'string'
    ? name
    : { sql: `rowgate.xml_name(${asText(emitExpression(name, context), name.at)})` };
}

/** All of the pieces, or nothing if the value between them is NULL. */
function around(before: readonly Piece[], sql: string, after: readonly Piece[]): Piece {
  return { sql: `(${concatenate(before)} || ${sql} || ${concatenate(after)})` };
}

function xmlValue(pieces: readonly Piece[]): Typed {
  return { sql: `nullif(${concatenate(pieces)}, '')::xml`, type: XML };
}

function emitContent(expression: Expression, escapes: boolean, context: Context): Piece {
  const { at } = expression;
  const value = emitExpression(expression, context);
  const isStructured = value.type.kind === 'object' || value.type.kind === 'collection';
  if (isStructured) return { sql: elementMarkup({ name: typeTag(value.type), value }, context, at) };
  return { sql: escapes ? contentMarkup(value, context, at) : scalarText(value, at) };
}

const XMLELEMENT: SpecialForm<XmlElement> = {
  emit(element, context): Typed {
    const name = emitName(element.name, context);
    const attributes = element.attributes.map(({ name: key, value }) => {
      const text = scalarText(emitExpression(value, context), value.at);
      const escaped = element.escapesAttributes ? `rowgate.xml_attribute(${text})` : text;
      return around([' ', emitName(key, context), '="'], escaped, ['"']);
    });
    const content = element.content.map((expression) => emitContent(expression, element.escapes, context));
    return xmlValue(['<', name, ...attributes, '>', ...content, '</', name, '>']);
  },
};

/** An element for each value that is not NULL. */
function forest(tags: (name: Piece) => readonly [start: Piece[], end: Piece[]]): SpecialForm<NamedXml[]> {
  return {
    emit: (items, context) =>
      xmlValue(
        items.map(({ name, value }) => {
          const [start, end] = tags(emitName(name, context));
          return around(start, contentMarkup(emitExpression(value, context), context, value.at), end);
        }),
      ),
  };
}

/** PostgreSQL's own XMLAGG copies all that it has for each row. */
const XMLAGG: SpecialForm<XmlAggregate> = {
  emit({ value, orderBy }, context, at): Typed {
    const markup = contentMarkup(convert(emitExpression(value, context), XML, at), context, at);
    const order = orderBy.length > 0 ? ` order by ${emitOrderBy(orderBy, context)}` : '';
    return { sql: `string_agg(${markup}, ''${order})::xml`, type: XML };
  },
};

const XMLPI: SpecialForm<XmlInstruction> = {
  emit({ name, value }, context, at: Place): Typed {
    const text = value ? asText(emitExpression(value, context), at) : 'null';
    return { sql: `rowgate.xml_instruction(${concatenate([emitName(name, context)])}, ${text})`, type: XML };
  },
};

/** The functions that make XML from SQL values. They build text, because PostgreSQL's own escape and format otherwise. */
export const publishingForms: Readonly<Record<string, SpecialForm>> = {
  XMLELEMENT,
  XMLAGG,
  XMLPI,
  XMLFOREST: forest((name) => [
    ['<', name, '>'],
    ['</', name, '>'],
  ]),
  XMLCOLATTVAL: forest((name) => [
    ['<column name = "', typeof name === 'string' ? escapeAttribute(name) : name, '">'],
    ['</column>'],
  ]),
};
