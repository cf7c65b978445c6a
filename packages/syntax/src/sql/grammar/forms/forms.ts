import { refuse } from '../../../dialect-error.ts';
import type { TokenCursor } from '../../../lexer/token-cursor.ts';
import type { Expression } from '../../tree/expressions.ts';
import { parseJsonAggregate, parseJsonConstructor } from './json-generation.ts';
import { parseDocumentCall, parseJsonTest, parsePathCall } from './json-querying.ts';
import { parseJsonTable } from './json-table.ts';
import { parseTypeTest } from './type-test.ts';
import { parseRoot, parseSerialization, parseXmlCast, parseXmlParse } from './xml-converting.ts';
import { parseElement, parseInstruction, parseNamed, parseXmlAggregate } from './xml-publishing.ts';
import { parseXmlTable, parseXQueryCall } from './xml-querying.ts';

// Forms hold expressions, which hold forms. So a rule here names its parser only when it is called.

/** Called after the form's name, at its opening bracket. What it gives is the `data` of a `Special`. */
type Rule = (cursor: TokenCursor) => unknown;

/** The functions with a syntax of their own. */
export const SPECIAL_FORMS: ReadonlyMap<string, Rule> = new Map(
  Object.entries<Rule>({
    JSON_OBJECT: (cursor) => parseJsonConstructor(cursor, 'object'),
    JSON_ARRAY: (cursor) => parseJsonConstructor(cursor, 'array'),
    'JSON{': (cursor) => parseJsonConstructor(cursor, 'object', '{}'),
    'JSON[': (cursor) => parseJsonConstructor(cursor, 'array', '[]'),
    JSON_OBJECTAGG: (cursor) => cursor.parenthesized(() => parseJsonAggregate(cursor, 'object')),
    JSON_ARRAYAGG: (cursor) => cursor.parenthesized(() => parseJsonAggregate(cursor, 'array')),
    JSON_VALUE: (cursor) => cursor.parenthesized(parsePathCall),
    JSON_QUERY: (cursor) => cursor.parenthesized(parsePathCall),
    JSON_EXISTS: (cursor) => cursor.parenthesized(parsePathCall),
    JSON_SERIALIZE: (cursor) => cursor.parenthesized(() => parseDocumentCall(cursor, 1)),
    JSON_MERGEPATCH: (cursor) => cursor.parenthesized(() => parseDocumentCall(cursor, 2)),
    JSON_EQUAL: (cursor) => cursor.parenthesized(() => parseDocumentCall(cursor, 2)),
    JSON_TRANSFORM: ({ place }) =>
      refuse('JSON_TRANSFORM', 'Use JSON_MERGEPATCH, or rebuild the value with JSON_OBJECT', place),
    XMLELEMENT: (cursor) => cursor.parenthesized(parseElement),
    XMLAGG: (cursor) => cursor.parenthesized(parseXmlAggregate),
    XMLPI: (cursor) => cursor.parenthesized(parseInstruction),
    XMLFOREST: (cursor) => cursor.parenthesizedList(() => parseNamed(cursor)),
    XMLCOLATTVAL: (cursor) => cursor.parenthesizedList(() => parseNamed(cursor, () => true)),
    XMLSERIALIZE: (cursor) => cursor.parenthesized(parseSerialization),
    XMLPARSE: (cursor) => cursor.parenthesized(parseXmlParse),
    XMLCAST: (cursor) => cursor.parenthesized(parseXmlCast),
    XMLROOT: (cursor) => cursor.parenthesized(parseRoot),
    XMLQUERY: (cursor) => cursor.parenthesized(parseXQueryCall),
    XMLEXISTS: (cursor) => cursor.parenthesized(parseXQueryCall),
  }),
);

/** Those of them that fold the rows of a group into one. */
export const AGGREGATE_FORMS: ReadonlySet<string> = new Set(['JSON_OBJECTAGG', 'JSON_ARRAYAGG', 'XMLAGG']);

/** The sources of rows with a syntax of their own. The alias is not a rule's business. */
export const TABLE_FORMS: ReadonlyMap<string, Rule> = new Map<string, Rule>([
  ['JSON_TABLE', (cursor) => cursor.parenthesized(parseJsonTable)],
  ['XMLTABLE', (cursor) => cursor.parenthesized(parseXmlTable)],
]);

type ConditionRule = (cursor: TokenCursor, operand: Expression) => unknown;

/** The conditions `operand IS [NOT] <name> ...`. A rule is called after the name. */
export const CONDITION_FORMS: ReadonlyMap<string, ConditionRule> = new Map<string, ConditionRule>([
  ['JSON', (cursor, operand) => parseJsonTest(cursor, operand)],
  ['OF', (cursor, operand) => parseTypeTest(cursor, operand)],
]);
