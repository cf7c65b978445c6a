import { refuse } from '../../../dialect-error.ts';
import type { TokenCursor } from '../../../lexer/token-cursor.ts';
import type { ColumnDefinition, Constraint, SequenceOptions } from '../../tree/definitions.ts';
import { parseExpression, parseOperand } from '../expressions.ts';
import { parseTypeName } from '../type-names.ts';
import { acceptConstraintName, atConstraint, parseConstraint, parseState } from './constraints.ts';

type Properties = Partial<ColumnDefinition>;

/** A column or a constraint. A supplemental log group gives nothing. */
export function parseTableElement(cursor: TokenCursor): (ColumnDefinition | Constraint)[] {
  if (atConstraint(cursor)) return [parseConstraint(cursor, acceptConstraintName(cursor))];
  if (!cursor.at('SUPPLEMENTAL', 'LOG')) return [parseColumn(cursor)];
  while (!cursor.atEnd && !cursor.atAny(',', ')')) cursor.skip();
  return [];
}

const NOT_A_TYPE = [
  ',',
  ')',
  ';',
  'DEFAULT',
  'DROP',
  'GENERATED',
  'AS',
  'NOT',
  'NULL',
  'REFERENCES',
  'VISIBLE',
  'INVISIBLE',
  'ANNOTATIONS',
];

function parseColumn(cursor: TokenCursor): ColumnDefinition {
  const at = cursor.place;
  const name = cursor.name('a column name');
  const type = cursor.atEnd || cursor.atAny(...NOT_A_TYPE) || atConstraint(cursor) ? undefined : parseTypeName(cursor);
  let column: ColumnDefinition = { kind: 'column', at, name, type, constraints: [] };
  for (let more = parseProperty(cursor, column); more; more = parseProperty(cursor, column))
    column = { ...column, ...more };
  return column;
}

function parseProperty(cursor: TokenCursor, { name: column, constraints }: ColumnDefinition): Properties | undefined {
  if (cursor.accept('DEFAULT')) return parseDefault(cursor);
  if (cursor.atAny('GENERATED', 'AS')) return parseGenerated(cursor);
  if (cursor.at('DROP', 'IDENTITY')) return dropIdentity(cursor);
  if (cursor.at('INVISIBLE'))
    refuse('An invisible column', 'Make it visible, and leave it out of a view', cursor.place);
  if (cursor.at('ENCRYPT'))
    refuse('An encrypted column', "Encrypt the database's storage, and remove ENCRYPT", cursor.place);
  if (cursor.accept('COLLATE')) return parseCollation(cursor);
  if (cursor.acceptAny('VISIBLE', 'SORT', 'VIRTUAL')) return {};
  if (cursor.accept('ANNOTATIONS')) {
    cursor.skip();
    return {};
  }
  const name = acceptConstraintName(cursor);
  if (cursor.accept('NULL')) return { nullable: true };
  const at = cursor.place;
  if (cursor.accept('NOT', 'NULL')) {
    const state = parseState(cursor);
    // With NOVALIDATE the rows that are there may hold NULL, which only a check allows.
    const plain = !state.disabled && !state.novalidate;
    const own: Constraint = { kind: 'constraint', at, name, rule: 'not-null', columns: [column], ...state };
    return {
      ...(plain && { nullable: false }),
      constraints: name === undefined && plain ? constraints : [...constraints, own],
    };
  }
  if (name === undefined && !atConstraint(cursor) && !cursor.at('REFERENCES')) return undefined;
  return { constraints: [...constraints, parseConstraint(cursor, name, column)] };
}

/** An identity is a default here. */
function dropIdentity(cursor: TokenCursor): Properties {
  const at = cursor.place;
  cursor.expect('DROP', 'IDENTITY');
  return { default: { kind: 'literal', at, type: 'null', value: '' } };
}

function parseCollation(cursor: TokenCursor): Properties {
  const at = cursor.place;
  const name = cursor.name();
  return name === 'USING_NLS_COMP' || name === 'BINARY'
    ? {}
    : refuse(`The collation ${name}`, 'Compare UPPER() of the column, and index that', at);
}

function acceptOnNull(cursor: TokenCursor): Properties {
  if (!cursor.accept('ON', 'NULL')) return {};
  cursor.accept('FOR', 'INSERT', 'ONLY');
  if (cursor.at('FOR', 'INSERT')) refuse('DEFAULT ON NULL FOR INSERT AND UPDATE', 'Use a trigger', cursor.place);
  return { generated: 'on-null', nullable: false };
}

function parseDefault(cursor: TokenCursor): Properties {
  return { ...acceptOnNull(cursor), default: parseOperand(cursor) };
}

function parseGenerated(cursor: TokenCursor): Properties {
  cursor.accept('GENERATED');
  cursor.accept('ALWAYS');
  const mode: Properties = cursor.accept('BY', 'DEFAULT') ? acceptOnNull(cursor) : { generated: 'always' };
  cursor.expect('AS');
  if (!cursor.accept('IDENTITY')) return { virtual: cursor.parenthesized(parseExpression) };
  return {
    ...mode,
    nullable: false,
    identity: cursor.at('(') ? cursor.parenthesized(parseSequenceOptions) : parseSequenceOptions(cursor),
  };
}

const NUMBERED = ['START', 'INCREMENT', 'MINVALUE', 'MAXVALUE', 'CACHE'];
const FLAGS =
  'NOMINVALUE NOMAXVALUE CYCLE NOCYCLE NOCACHE ORDER NOORDER KEEP NOKEEP NOSCALE NOSHARD GLOBAL NOPARTITION RESTART'.split(
    ' ',
  );

export function parseSequenceOptions(cursor: TokenCursor): SequenceOptions {
  const options: Record<string, string> = {};
  if (cursor.accept('SHARING', '=')) cursor.next();
  while (cursor.atAny(...NUMBERED, ...FLAGS)) {
    const { value: word } = cursor.next();
    if (word === 'START' || word === 'INCREMENT') cursor.expect(word === 'START' ? 'WITH' : 'BY');
    options[word] = NUMBERED.includes(word) ? parseSequenceNumber(cursor) : '';
  }
  if (cursor.atAny('SCALE', 'SESSION')) refuse(`A ${cursor.keyword()} sequence`, 'Use a plain sequence', cursor.place);
  return options;
}

/** As text, since Oracle's limits have 28 digits. */
function parseSequenceNumber(cursor: TokenCursor): string {
  if (cursor.accept('LIMIT', 'VALUE')) return 'LIMIT';
  const sign = cursor.accept('-') ? '-' : '';
  const { kind, value } = cursor.peek();
  if (kind !== 'number' || !Number.isInteger(Number(value))) cursor.unexpected('a whole number');
  cursor.next();
  return sign + (/^\d+$/.test(value) ? value : BigInt(Number(value)));
}
