import { DialectError } from '../dialect-error.ts';
import { tokenize } from '../lexer/lexer.ts';
import type { Token } from '../lexer/token.ts';
import { TokenCursor } from '../lexer/token-cursor.ts';
import { parseLabelled } from '../plsql/grammar/statements.ts';
import { parseCreate } from '../plsql/grammar/units.ts';
import { interpretCommand } from './client-commands.ts';
import { readScript, type ScriptStatement } from './split-script.ts';

/** Past this many in one stretch, the rest is left to fail as one statement: each cut reads all that follows it. */
const MOST_CUTS = 300;

/** Scripts that were run a statement at a time lack the slash after a unit or a block. This cuts where it would be. */
export function separateUnits(statement: ScriptStatement): ScriptStatement[] {
  return cutUnits(statement).map(interpretCommand);
}

/** As `separateUnits`, with commands left as `readScript` gives them. */
export function cutUnits(statement: ScriptStatement): ScriptStatement[] {
  const done: ScriptStatement[] = [];
  const waiting = [statement];
  for (let cuts = 0; waiting[0]; ) {
    const next = waiting.shift() as ScriptStatement;
    const last = next.kind === 'plsql' && cuts < MOST_CUTS ? lastTokenOfFirst(next) : undefined;
    done.push(last ? { ...next, text: next.text.slice(0, last.end) } : next);
    if (!last) continue;
    cuts++;
    waiting.unshift(...readScript(next.text.slice(last.end), 'oracle', { line: last.line, column: last.column + 1 }));
  }
  return done;
}

/** The semicolon that ends the first unit or block, if more follows it. */
function lastTokenOfFirst(statement: ScriptStatement): Token | undefined {
  const { text } = statement;
  const tokens = tokenize(text, 'oracle', statement);
  try {
    // What follows may be a remark of SQL*Plus, which need not be made of tokens.
    const invalid = tokens.find(({ kind }) => kind === 'invalid');
    const cursor = new TokenCursor(text.slice(0, invalid?.start), statement);
    if (cursor.accept('CREATE')) parseCreate(cursor);
    else parseLabelled(cursor);
    return cursor.accept(';') && !cursor.atEnd ? cursor.peek(-1) : undefined;
  } catch (error) {
    if (!(error instanceof DialectError)) throw error;
    // A unit that cannot be read should not take the next one with it.
    return tokens.find(({ kind, value }, index) => {
      const next = tokens[index + 1];
      return (
        kind === 'symbol' && value === ';' && next?.kind === 'word' && next.value === 'CREATE' && next.column === 1
      );
    });
  }
}
