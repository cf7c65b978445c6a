import { type Place, refuse } from '../../dialect-error.ts';
import type { TokenCursor } from '../../lexer/token-cursor.ts';
import { parseChange } from '../../sql/grammar/changes.ts';
import { parseExpression } from '../../sql/grammar/expressions.ts';
import { parseObjectName } from '../../sql/grammar/object-names.ts';
import { parsePostfix } from '../../sql/grammar/postfix.ts';
import { atQuery, parseQuery } from '../../sql/grammar/queries.ts';
import type { Into } from '../../sql/tree/queries.ts';
import type { Statement, UsingArgument } from '../tree.ts';
import { parseMode } from './routines.ts';
import type { StatementRule } from './statements.ts';

const change: StatementRule = (cursor, at) => ({ kind: 'change', at, change: parseChange(cursor) });
const select: StatementRule = (cursor, at) => ({ kind: 'select', at, query: parseQuery(cursor) });

const SQL_STATEMENTS: Readonly<Record<string, StatementRule>> = {
  SELECT: select,
  WITH: select,
  INSERT: change,
  UPDATE: change,
  DELETE: change,
  MERGE: change,
  OPEN: parseOpen,
  FETCH: parseFetch,
  EXECUTE: parseExecute,
  LOCK: parseLock,
  CLOSE(cursor, at) {
    cursor.next();
    return { kind: 'close', at, cursor: parsePostfix(cursor) };
  },
  COMMIT(cursor, at) {
    cursor.next();
    if (cursor.accept('WORK', 'COMMENT') || cursor.accept('COMMENT')) cursor.string();
    while (cursor.acceptAny('WORK', 'WRITE', 'WAIT', 'NOWAIT', 'IMMEDIATE', 'BATCH'));
    return { kind: 'commit', at };
  },
  ROLLBACK(cursor, at) {
    cursor.next();
    cursor.accept('WORK');
    const partial = cursor.accept('TO', 'SAVEPOINT') || cursor.accept('TO');
    return { kind: 'rollback', at, savepoint: partial ? cursor.name('a savepoint') : undefined };
  },
  SAVEPOINT(cursor, at) {
    cursor.next();
    return { kind: 'savepoint', at, name: cursor.name('a savepoint') };
  },
  SET(cursor, at) {
    cursor.expect('SET', 'TRANSACTION');
    if (cursor.at('READ', 'ONLY') || cursor.at('ISOLATION', 'LEVEL', 'SERIALIZABLE')) {
      refuse('A READ ONLY or SERIALIZABLE transaction', 'Read in one query, or lock the rows with FOR UPDATE', at);
    }
    if (!cursor.accept('READ', 'WRITE')) cursor.accept('ISOLATION', 'LEVEL', 'READ', 'COMMITTED');
    if (cursor.accept('NAME')) cursor.string();
    return { kind: 'null', at };
  },
};

export function sqlStatementRule(cursor: TokenCursor): StatementRule | undefined {
  const isProcedure = cursor.atAny('OPEN', 'CLOSE', 'EXECUTE', 'MERGE') && ['(', ';'].includes(cursor.keyword(1));
  return isProcedure ? undefined : SQL_STATEMENTS[cursor.keyword()];
}

function parseInto(cursor: TokenCursor): Into {
  const bulk = cursor.accept('BULK', 'COLLECT');
  cursor.expect('INTO');
  return { bulk, targets: cursor.list(parsePostfix) };
}

function parseUsing(cursor: TokenCursor): UsingArgument[] {
  return cursor.accept('USING') ? cursor.list(() => ({ mode: parseMode(cursor), value: parseExpression(cursor) })) : [];
}

function parseOpen(cursor: TokenCursor, at: Place): Statement {
  cursor.expect('OPEN');
  const opened = parsePostfix(cursor);
  if (!cursor.accept('FOR')) return { kind: 'open', at, cursor: opened };
  const source = atQuery(cursor) ? parseQuery(cursor) : parseExpression(cursor);
  const query = source.kind === 'subquery' ? source.query : source;
  return { kind: 'open-for', at, cursor: opened, source: query, using: parseUsing(cursor) };
}

function parseFetch(cursor: TokenCursor, at: Place): Statement {
  cursor.expect('FETCH');
  const fetched = parsePostfix(cursor);
  const into = parseInto(cursor);
  const limit = into.bulk && cursor.accept('LIMIT') ? parseExpression(cursor) : undefined;
  return { kind: 'fetch', at, cursor: fetched, into, limit };
}

function parseExecute(cursor: TokenCursor, at: Place): Statement {
  cursor.expect('EXECUTE', 'IMMEDIATE');
  const text = parseExpression(cursor);
  const into = cursor.atAny('INTO', 'BULK') ? parseInto(cursor) : undefined;
  const using = parseUsing(cursor);
  const returning = cursor.acceptAny('RETURNING', 'RETURN') && parseInto(cursor);
  return { kind: 'execute', at, text, into, using, returning };
}

function parseLock(cursor: TokenCursor, at: Place): Statement {
  cursor.expect('LOCK', 'TABLE');
  const tables = cursor.list(parseObjectName);
  cursor.expect('IN');
  const words: string[] = [];
  do words.push(cursor.expectAny('ROW', 'SHARE', 'UPDATE', 'EXCLUSIVE'));
  while (!cursor.accept('MODE'));
  if (cursor.at('WAIT'))
    refuse('LOCK TABLE with WAIT', 'Use NOWAIT, or wait as long as the handler may take', cursor.place);
  return { kind: 'lock', at, tables, mode: words.join(' '), noWait: cursor.accept('NOWAIT') };
}
