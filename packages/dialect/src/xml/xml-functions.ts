import { fail } from '@rowgate/syntax';
import { concatenate } from '../documents/concatenation.ts';
import { argument, constant, define, type FunctionTable, overloaded, refused } from '../functions/define.ts';
import { emitExpression } from '../sql/expressions.ts';
import type { MemberResolver, SqlFunction } from '../sql/extension-points.ts';
import { convert } from '../types/conversions.ts';
import { type OracleType, XML } from '../types/oracle-type.ts';
import { contentMarkup } from './value-markup.ts';

const SEQUENCE: OracleType = { kind: 'collection', name: 'XMLSEQUENCETYPE', postgres: 'xml[]', element: XML };
const REBUILD = refused('Build the new document with XMLQUERY or XMLELEMENT');
const PUBLISH = refused('Build the XML with XMLELEMENT, XMLFOREST and XMLAGG');
const TRANSFORM = refused('Rewrite the stylesheet as an XQuery');
const PATH = 'xml, string, string = null';

/** The schema and the flags only say what need not be checked. */
const XMLTYPE = overloaded(
  [
    'xmldata string, schema string = null, validated number = 0, wellformed number = 0',
    'xml',
    'rowgate.xml_document($1)',
  ],
  ['xmldata blob, csid number', 'xml', 'rowgate.xml_document(rowgate.xml_decode($1, $2))'],
);
const EXTRACT = define(PATH, 'xml', 'rowgate.xml_extract($1, $2, $3)');
const EXISTSNODE = define(PATH, 'integer', 'least(cardinality(rowgate.xml_nodes($1, $2, $3)), 1)');

const XMLCONCAT: SqlFunction = {
  arity: [1, Infinity],
  emit(args, { context, at }) {
    const pieces = args.map((value) => ({ sql: contentMarkup(convert(value, XML, at), context, at) }));
    return { sql: `nullif(${concatenate(pieces)}, '')::xml`, type: XML };
  },
};

const XMLSEQUENCE: SqlFunction = {
  arity: [1, 1],
  emit: (args, { at }) => ({
    sql: `rowgate.xml_nodes(${convert(argument(args, 0), XML, at).sql}, '/*', null)`,
    type: SEQUENCE,
  }),
};

export const xmlFunctions: FunctionTable = {
  XMLTYPE,
  'XMLTYPE.CREATEXML': XMLTYPE,
  XMLCONCAT,
  XMLSEQUENCE,
  EXTRACT,
  EXISTSNODE,
  EXTRACTVALUE: define(PATH, 'string', 'rowgate.xml_extract_value($1, $2, $3)'),
  XMLCOMMENT: define('string', 'xml', 'xmlcomment($1)'),
  XMLCDATA: define('string', 'xml', "('<![CDATA[' || replace($1, ']]>', ']]]]><![CDATA[>') || ']]>')::xml"),
  'DBMS_XMLGEN.CONVERT': define('xmldata string, flag integer = 0', 'text', 'rowgate.xml_convert($1, $2)'),
  'DBMS_XMLGEN.ENTITY_ENCODE': constant(0),
  'DBMS_XMLGEN.ENTITY_DECODE': constant(1),
  'DBMS_XMLGEN.GETXML': PUBLISH,
  'DBMS_XMLGEN.GETXMLTYPE': PUBLISH,
  'DBMS_XMLGEN.NEWCONTEXT': PUBLISH,
  SYS_XMLGEN: PUBLISH,
  SYS_XMLAGG: PUBLISH,
  UPDATEXML: REBUILD,
  DELETEXML: REBUILD,
  APPENDCHILDXML: REBUILD,
  INSERTCHILDXML: REBUILD,
  INSERTXMLBEFORE: REBUILD,
  XMLTRANSFORM: TRANSFORM,
};

/** Each takes the XMLTYPE as its first argument. */
const METHODS: FunctionTable = {
  EXTRACT,
  EXISTSNODE,
  GETSTRINGVAL: define('xml', 'string', "nullif($1::text, '')"),
  GETCLOBVAL: define('xml', 'clob', "nullif($1::text, '')"),
  GETBLOBVAL: define('xml, number', 'blob', 'rowgate.xml_encode($1::text, $2)'),
  GETNUMBERVAL: define('xml', 'number', 'rowgate.to_number($1::text)'),
  GETROOTELEMENT: define('xml', 'string', "rowgate.xml_root($1, 'local-name')"),
  GETNAMESPACE: define('xml', 'string', "rowgate.xml_root($1, 'namespace-uri')"),
  ISFRAGMENT: define('xml', 'integer', '($1 is not document)::integer'),
  TRANSFORM,
};

export const resolveXmlMethod: MemberResolver = (value, { name, args = [], at }, context) => {
  const method = value.type.kind === 'xml' && Object.hasOwn(METHODS, name) ? METHODS[name] : undefined;
  if (!method) return undefined;
  const values = [value, ...args.map((each) => emitExpression(each.value, context))];
  const [min, max] = method.arity;
  if (values.length < min || values.length > max)
    fail(`${name} does not take ${args.length} arguments (ORA-06553).`, at);
  return method.emit(values, { name, at, context });
};
