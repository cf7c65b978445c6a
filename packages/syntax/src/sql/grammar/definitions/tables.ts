import { fail, type Place, refuse } from '../../../dialect-error.ts';
import type { TokenCursor } from '../../../lexer/token-cursor.ts';
import type { AlterTable, ConstraintReference, CreateTable, Rename, TableAction } from '../../tree/definitions.ts';
import { parseNames, parseObjectName } from '../object-names.ts';
import { atParenthesizedQuery, parseQuery } from '../queries.ts';
import { parseTableElement } from './columns.ts';
import { parseState } from './constraints.ts';

export function atStatementEnd(cursor: TokenCursor): boolean {
  return cursor.atEnd || cursor.at(';');
}

/** Passes over storage clauses, up to the end or through the AS of a query. Gives the words that it met. */
export function skipStorage(cursor: TokenCursor): { words: string; query: boolean } {
  const words: string[] = [];
  while (!atStatementEnd(cursor)) {
    if (cursor.accept('AS') && atParenthesizedQuery(cursor)) return { words: words.join(' '), query: true };
    words.push(cursor.keyword());
    cursor.skip();
  }
  return { words: words.join(' '), query: false };
}

export function parseCreateTable(cursor: TokenCursor, at: Place, temporary: boolean): CreateTable {
  const ifAbsent = cursor.accept('IF', 'NOT', 'EXISTS');
  const name = parseObjectName(cursor);
  if (cursor.at('OF')) refuse('An object table', "Give the table the type's attributes as columns", cursor.place);
  const elements = cursor.at('(') ? cursor.parenthesizedList(parseTableElement).flat() : [];
  const next = cursor.place;
  // A misplaced parenthesis would otherwise lose the columns after it without a word.
  if (cursor.atAny(',', ')') || (elements.length === 0 && atStatementEnd(cursor)))
    cursor.unexpected(elements.length > 0 ? 'the end of the statement' : 'a list of columns');
  const { words, query } = skipStorage(cursor);
  checkStorage(words, next);
  if (words.includes('ORGANIZATION EXTERNAL'))
    refuse('An external table', 'Load the file into an ordinary table', next);
  if (words.includes('PRESERVE ROWS'))
    refuse('ON COMMIT PRESERVE ROWS', 'Use ON COMMIT DELETE ROWS, or a collection', next);
  return {
    kind: 'create-table',
    at,
    name,
    ifAbsent,
    temporary,
    elements,
    query: query ? parseQuery(cursor) : undefined,
  };
}

/** A missing semicolon must not make the next statement pass for storage clauses. */
export function checkStorage(words: string, at: Place): void {
  const verb = /\b(?:CREATE|ALTER|INSERT INTO|DROP (?:TABLE|VIEW|INDEX)|COMMENT ON|GRANT)\b/.exec(words)?.[0];
  if (verb) fail(`A semicolon is missing before the ${verb} that follows this.`, at);
}

const STORAGE_ACTIONS = new Set(
  `MOVE SHRINK LOGGING NOLOGGING PARALLEL NOPARALLEL CACHE NOCACHE COMPRESS NOCOMPRESS PCTFREE PCTUSED INITRANS STORAGE
  ALLOCATE DEALLOCATE INMEMORY NO ROW MONITORING NOMONITORING ANNOTATIONS RESULT_CACHE SPLIT`.split(/\s+/),
);

function atStorageAction(cursor: TokenCursor): boolean {
  const second = cursor.keyword(1);
  if (cursor.atAny('ENABLE', 'DISABLE')) return second === 'ROW' || second === 'TABLE';
  if (cursor.atAny('ADD', 'MODIFY'))
    return ['PARTITION', 'SUPPLEMENTAL'].includes(second) || (second === 'LOB' && cursor.keyword(2) === '(');
  return (
    cursor.at('DROP', 'UNUSED') ||
    cursor.at('READ', 'WRITE') ||
    cursor.at('LOB', '(') ||
    STORAGE_ACTIONS.has(cursor.keyword())
  );
}

export function parseAlterTable(cursor: TokenCursor, at: Place): AlterTable | Rename {
  const name = parseObjectName(cursor, 'a table');
  if (cursor.accept('RENAME', 'TO')) return { kind: 'rename', at, name, index: false, to: cursor.name() };
  const actions: TableAction[] = [];
  do {
    if (atStorageAction(cursor)) checkStorage(skipStorage(cursor).words, at);
    else actions.push(parseAction(cursor));
    cursor.accept('ONLINE');
    if (cursor.accept('CHECKPOINT')) cursor.integer();
  } while (!atStatementEnd(cursor));
  return { kind: 'alter-table', at, name, actions };
}

function parseAction(cursor: TokenCursor): TableAction {
  if (cursor.keyword(1) === 'PARTITION')
    refuse('Changing a partition', 'Tables are not partitioned here: use DELETE or INSERT', cursor.place);
  if (cursor.at('READ', 'ONLY')) refuse('A read-only table', 'Add a trigger that raises an error', cursor.place);
  if (cursor.accept('SET', 'UNUSED')) return parseDropColumns(cursor);
  const verb = cursor.expectAny('ADD', 'MODIFY', 'DROP', 'RENAME', 'ENABLE', 'DISABLE');
  if (verb === 'RENAME') return parseRenamePart(cursor);
  if (verb === 'DROP' && cursor.atAny('COLUMN', '(')) return parseDropColumns(cursor);
  if (verb === 'MODIFY' && cursor.atAny('CONSTRAINT', 'PRIMARY', 'UNIQUE')) {
    const constraint = parseConstraintReference(cursor);
    const { disabled, novalidate = false } = parseState(cursor);
    return { action: disabled ? 'disable' : 'enable', constraint, novalidate, cascade: cursor.accept('CASCADE') };
  }
  if (verb === 'ADD' || verb === 'MODIFY') {
    const elements = cursor.at('(') ? cursor.parenthesizedList(parseTableElement).flat() : parseTableElement(cursor);
    while (cursor.at('CONSTRAINT')) elements.push(...parseTableElement(cursor));
    return { action: verb === 'ADD' ? 'add' : 'modify', elements };
  }
  if (verb !== 'DROP' && cursor.accept('ALL', 'TRIGGERS')) return { action: 'triggers', enabled: verb === 'ENABLE' };
  const novalidate = cursor.acceptAny('VALIDATE', 'NOVALIDATE') === 'NOVALIDATE';
  const constraint = parseConstraintReference(cursor);
  const cascade = cursor.accept('CASCADE');
  if (!cursor.accept('KEEP', 'INDEX') && !cursor.accept('DROP', 'INDEX')) parseState(cursor);
  return {
    action: verb === 'DROP' ? 'drop' : verb === 'ENABLE' ? 'enable' : 'disable',
    constraint,
    cascade,
    novalidate,
  };
}

function parseConstraintReference(cursor: TokenCursor): ConstraintReference {
  if (cursor.accept('PRIMARY', 'KEY')) return { rule: 'primary' };
  if (cursor.accept('UNIQUE')) return { rule: 'unique', columns: parseNames(cursor) };
  cursor.expect('CONSTRAINT');
  return { name: cursor.name() };
}

function parseDropColumns(cursor: TokenCursor): TableAction {
  const columns = cursor.accept('COLUMN') ? [cursor.name()] : parseNames(cursor);
  return { action: 'drop-columns', columns, cascade: cursor.accept('CASCADE', 'CONSTRAINTS') };
}

function parseRenamePart(cursor: TokenCursor): TableAction {
  const part = cursor.expectAny('COLUMN', 'CONSTRAINT');
  const from = cursor.name();
  cursor.expect('TO');
  return { action: 'rename', part, from, to: cursor.name() };
}
