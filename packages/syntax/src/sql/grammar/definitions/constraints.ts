import type { TokenCursor } from '../../../lexer/token-cursor.ts';
import type { Constraint, ConstraintRule, ConstraintState } from '../../tree/definitions.ts';
import { parseExpression } from '../expressions.ts';
import { parseNames, parseObjectName } from '../object-names.ts';

export function atConstraint(cursor: TokenCursor): boolean {
  return cursor.atAny('CONSTRAINT', 'UNIQUE', 'CHECK') || cursor.at('PRIMARY', 'KEY') || cursor.at('FOREIGN', 'KEY');
}

export function acceptConstraintName(cursor: TokenCursor): string | undefined {
  return cursor.accept('CONSTRAINT') ? cursor.name('a name for the constraint') : undefined;
}

/** After its name. `column` is the one that it stands beside, if any. */
export function parseConstraint(cursor: TokenCursor, name: string | undefined, column?: string): Constraint {
  return { kind: 'constraint', at: cursor.place, name, ...parseRule(cursor, column), ...parseState(cursor) };
}

function parseRule(cursor: TokenCursor, column: string | undefined): ConstraintRule {
  const columns = (): string[] => (column === undefined ? parseNames(cursor) : [column]);
  if (cursor.accept('PRIMARY', 'KEY')) return { rule: 'primary', columns: columns() };
  if (cursor.accept('UNIQUE')) return { rule: 'unique', columns: columns() };
  if (cursor.accept('CHECK')) return { rule: 'check', condition: cursor.parenthesized(parseExpression) };
  if (column === undefined && !cursor.accept('FOREIGN', 'KEY'))
    cursor.unexpected('PRIMARY KEY, UNIQUE, FOREIGN KEY or CHECK');
  const keys = columns();
  cursor.expect('REFERENCES');
  const parent = parseObjectName(cursor, 'a table');
  const parentColumns = cursor.at('(') ? parseNames(cursor) : undefined;
  const onDelete = cursor.accept('ON', 'DELETE')
    ? cursor.accept('SET', 'NULL')
      ? 'SET NULL'
      : cursor.expectAny('CASCADE')
    : undefined;
  return { rule: 'foreign', columns: keys, parent, parentColumns, onDelete };
}

const STATES: readonly (readonly [words: string, state: ConstraintState])[] = [
  ['ENABLE', {}],
  ['DISABLE', { disabled: true }],
  ['VALIDATE', {}],
  ['NOVALIDATE', { novalidate: true }],
  ['RELY', {}],
  ['NORELY', {}],
  ['NOT DEFERRABLE', {}],
  ['DEFERRABLE', { deferrable: true }],
  ['INITIALLY IMMEDIATE', {}],
  ['INITIALLY DEFERRED', { deferrable: true, deferred: true }],
];

const AFTER_INDEX = [
  ',',
  ')',
  'ENABLE',
  'DISABLE',
  'CONSTRAINT',
  'NOT',
  'NULL',
  'CHECK',
  'REFERENCES',
  'DEFERRABLE',
  'INITIALLY',
  'ADD',
  'MODIFY',
  ';',
];

export function parseState(cursor: TokenCursor): ConstraintState {
  let state: ConstraintState = {};
  for (;;) {
    if (cursor.accept('USING', 'INDEX')) while (!cursor.atEnd && !cursor.atAny(...AFTER_INDEX)) cursor.skip();
    // After a constraint, these may start the next action of an ALTER TABLE.
    if (
      ['CONSTRAINT', 'ALL', 'PRIMARY', 'ROW'].includes(cursor.keyword(1)) &&
      cursor.atAny('ENABLE', 'DISABLE') &&
      !continuesColumn(cursor)
    )
      return state;
    const found = STATES.find(([words]) => cursor.accept(...words.split(' ')));
    if (!found) return state;
    state = { ...state, ...found[1] };
  }
}

/** `NOT NULL ENABLE CONSTRAINT pk PRIMARY KEY`, as against `... ENABLE CONSTRAINT pk`. */
function continuesColumn(cursor: TokenCursor): boolean {
  return (
    cursor.keyword(1) === 'PRIMARY' ||
    (cursor.keyword(1) === 'CONSTRAINT' &&
      ['PRIMARY', 'UNIQUE', 'CHECK', 'REFERENCES', 'NOT'].includes(cursor.keyword(3)))
  );
}
