import type { Expression } from '@rowgate/syntax';
import { refuse, type XmlCast, type XmlParse, type XmlRoot, type XmlSerialization } from '@rowgate/syntax';
import { fromSchemaText } from '../documents/schema-text.ts';
import { quoteText } from '../names.ts';
import type { Context } from '../sql/context.ts';
import { emitExpression } from '../sql/expressions.ts';
import type { SpecialForm } from '../sql/extension-points.ts';
import { resolveType } from '../sql/resolve-type.ts';
import { asText, convert } from '../types/conversions.ts';
import { CLOB, isBinary, isText, STRING, XML } from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';

function emitXml(value: Expression, context: Context): string {
  return convert(emitExpression(value, context), XML, value.at).sql;
}

const XMLSERIALIZE: SpecialForm<XmlSerialization> = {
  emit({ isDocument, value, type: typeName, encoding, version, indent }, context): Typed {
    let xml = emitXml(value, context);
    if (isDocument) xml = `rowgate.xml_document(${xml}::text)`;
    if (indent !== undefined) xml = `rowgate.xml_indent(${xml}, ${indent})`;
    if (encoding || version) {
      xml = `rowgate.xml_declare(${xml}, ${quoteText(version ?? '1.0')}, ${quoteText(encoding ? ' encoding="UTF-8"' : '')})`;
    }
    const type = typeName ? resolveType(typeName, context) : CLOB;
    const text = `nullif(${xml}::text, '')`;
    if (isBinary(type)) return { sql: `convert_to(${text}, 'UTF8')`, type };
    return { sql: text, type: type.kind === 'clob' ? CLOB : STRING };
  },
};

const XMLPARSE: SpecialForm<XmlParse> = {
  emit({ isDocument, value }, context, at): Typed {
    const text = asText(emitExpression(value, context), at);
    return { sql: isDocument ? `rowgate.xml_document(${text})` : `${text}::xml`, type: XML };
  },
};

const XMLCAST: SpecialForm<XmlCast> = {
  emit({ value, type: typeName }, context, at): Typed {
    const type = resolveType(typeName, context);
    const xml = emitExpression(value, context);
    if (type.kind === 'xml' || isText(xml.type)) refuse('XMLCAST from a SQL value', 'Use XMLTYPE() or XMLELEMENT', at);
    return fromSchemaText(`rowgate.xml_text(${convert(xml, XML, at).sql})`, type, at);
  },
};

const XMLROOT: SpecialForm<XmlRoot> = {
  emit({ value, version, standalone }, context, at): Typed {
    const number = version ? `coalesce(${asText(emitExpression(version, context), at)}, '1.0')` : "'1.0'";
    return { sql: `rowgate.xml_declare(${emitXml(value, context)}, ${number}, ${quoteText(standalone)})`, type: XML };
  },
};

export const convertingForms: Readonly<Record<string, SpecialForm>> = { XMLSERIALIZE, XMLPARSE, XMLCAST, XMLROOT };
