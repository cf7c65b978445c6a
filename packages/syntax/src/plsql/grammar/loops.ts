import { fail, refuse } from '../../dialect-error.ts';
import type { TokenCursor } from '../../lexer/token-cursor.ts';
import { parseExpression, parseOperand } from '../../sql/grammar/expressions.ts';
import { parsePostfix } from '../../sql/grammar/postfix.ts';
import type { Expression } from '../../sql/tree/expressions.ts';
import type { Forall, Iteration, Loop, Statement } from '../tree.ts';
import { parseEnd } from './blocks.ts';
import { parseStatement, parseStatements } from './statements.ts';

export function parseLoop(cursor: TokenCursor): Loop {
  const at = cursor.place;
  let iteration: Iteration = { over: 'nothing' };
  if (cursor.accept('WHILE')) iteration = { over: 'condition', condition: parseExpression(cursor) };
  else if (cursor.accept('FOR')) iteration = parseIteration(cursor);
  const filters = 'index' in iteration ? parseFilters(cursor) : [];
  if (cursor.atAny(',', 'REPEAT')) {
    refuse('A FOR loop with several ranges or REPEAT', 'Use a WHILE loop', cursor.place);
  }
  cursor.expect('LOOP');
  const body = [...filters, ...parseStatements(cursor)];
  parseEnd(cursor, 'LOOP');
  return { kind: 'loop', at, iteration, body };
}

/** The WHILE and WHEN of a FOR loop, as its first statements. */
function parseFilters(cursor: TokenCursor): Statement[] {
  const filters = [
    ['WHILE', 'exit'],
    ['WHEN', 'continue'],
  ] as const;
  return filters.flatMap(([word, kind]): Statement[] => {
    const at = cursor.place;
    if (!cursor.accept(word)) return [];
    return [{ kind: 'if', at, branches: [{ when: parseExpression(cursor), body: [] }], otherwise: [{ kind, at }] }];
  });
}

export function parseForall(cursor: TokenCursor): Forall {
  const at = cursor.place;
  cursor.expect('FORALL');
  const iteration = parseIteration(cursor);
  const saveExceptions = cursor.accept('SAVE', 'EXCEPTIONS');
  const statement = cursor.nested(parseStatement);
  if (statement.kind !== 'change' && statement.kind !== 'execute') {
    fail('FORALL takes one INSERT, UPDATE, DELETE, MERGE or EXECUTE IMMEDIATE.', statement.at);
  }
  return { kind: 'forall', at, iteration, saveExceptions, statement };
}

function parseIteration(cursor: TokenCursor): Iteration {
  const index = cursor.name('the name of the loop variable');
  if (cursor.accept(',')) {
    const element = cursor.name('the name of the loop variable');
    cursor.expect('IN', 'PAIRS', 'OF');
    return { over: 'indices', index, element, collection: parsePostfix(cursor) };
  }
  cursor.acceptAny('PLS_INTEGER', 'BINARY_INTEGER');
  cursor.expect('IN');
  if (cursor.accept('INDICES', 'OF'))
    return { over: 'indices', index, collection: parsePostfix(cursor), ...parseBounds(cursor) };
  if (cursor.accept('VALUES', 'OF')) return { over: 'values', index, collection: parsePostfix(cursor) };
  const reverse = cursor.accept('REVERSE');
  const low = parseOperand(cursor);
  if (cursor.accept('..')) {
    const high = parseOperand(cursor);
    return { over: 'range', index, reverse, low, high, step: cursor.accept('BY') ? parseOperand(cursor) : undefined };
  }
  if (reverse) cursor.unexpected('".."');
  return low.kind === 'subquery' ? { over: 'query', index, query: low.query } : { over: 'cursor', index, cursor: low };
}

function parseBounds(cursor: TokenCursor): { bounds?: [Expression, Expression] } {
  if (!cursor.accept('BETWEEN')) return {};
  const low = parseOperand(cursor);
  cursor.expect('AND');
  return { bounds: [low, parseOperand(cursor)] };
}
