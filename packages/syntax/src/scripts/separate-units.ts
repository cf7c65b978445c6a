import { DialectError } from '../dialect-error.ts';
import { tokenize } from '../lexer/lexer.ts';
import type { Token } from '../lexer/token.ts';
import { TokenCursor } from '../lexer/token-cursor.ts';
import { parseLabelled } from '../plsql/grammar/statements.ts';
import { parseCreate } from '../plsql/grammar/units.ts';
import { type ScriptStatement, splitScript } from './split-script.ts';

/** Past this many in one stretch, the rest is left to fail as one statement: each cut reads all that follows it. */
const MOST_CUTS = 300;

/** Scripts that were run a statement at a time lack the slash after a unit or a block. This cuts where it would be. */
export function separateUnits(statement: ScriptStatement): ScriptStatement[] {
  const done: ScriptStatement[] = [];
  const waiting = [statement];
  for (let cuts = 0; waiting[0]; ) {
    const next = waiting.shift() as ScriptStatement;
    const last = next.kind === 'plsql' && cuts < MOST_CUTS ? lastTokenOfFirst(next) : undefined;
    done.push(last ? { ...next, text: next.text.slice(0, last.end) } : next);
    if (!last) continue;
    cuts++;
    const padding = '\n'.repeat(last.line - 1) + ' '.repeat(last.column);
    waiting.unshift(...splitScript(padding + next.text.slice(last.end), 'oracle'));
  }
  return done;
}

/** The semicolon that ends the first unit or block, if more follows it. */
function lastTokenOfFirst(statement: ScriptStatement): Token | undefined {
  const { text } = statement;
  try {
    // What follows may be a remark of SQL*Plus, which need not be made of tokens.
    const invalid = tokenize(text, 'oracle').find(({ kind }) => kind === 'invalid');
    const cursor = new TokenCursor(text.slice(0, invalid?.start), statement);
    if (cursor.accept('CREATE')) parseCreate(cursor);
    else parseLabelled(cursor);
    return cursor.accept(';') && !cursor.atEnd ? cursor.peek(-1) : undefined;
  } catch (error) {
    if (error instanceof DialectError) return undefined;
    throw error;
  }
}
