import type { DialectError } from '../../dialect-error.ts';
import { refuse } from '../../dialect-error.ts';
import type { TokenCursor } from '../../lexer/token-cursor.ts';
import { parseExpression } from '../../sql/grammar/expressions.ts';
import { parseObjectName } from '../../sql/grammar/object-names.ts';
import type { Block, TriggerDefinition, TriggerSection } from '../tree.ts';
import { parseBody, parseCall, parseEnd, parseNestedBlock } from './blocks.ts';
import { parseDeclarations } from './declarations.ts';
import { orSkipped, parseLast, refusedBlock } from './recovery.ts';

/** Everything after the trigger's name. */
export function parseTrigger(cursor: TokenCursor): TriggerDefinition {
  const timing = cursor.accept('FOR') ? undefined : parseTiming(cursor);
  const events = [parseEvent(cursor)];
  while (cursor.accept('OR')) events.push(parseEvent(cursor));
  cursor.expect('ON');
  const table = parseObjectName(cursor);
  const rows = parseReferencing(cursor);
  const eachRow = cursor.accept('FOR', 'EACH', 'ROW') || timing === 'INSTEAD OF';
  if (cursor.atAny('FORWARD', 'REVERSE', 'CROSSEDITION'))
    refuse('A crossedition trigger', 'Leave it out of the script', cursor.place);
  const follows = cursor.accept('FOLLOWS') ? cursor.list(parseObjectName) : [];
  const enabled = cursor.acceptAny('ENABLE', 'DISABLE') !== 'DISABLE';
  const when = cursor.accept('WHEN') ? cursor.parenthesized(parseExpression) : undefined;
  const action = timing
    ? { shared: [], sections: [{ timing, eachRow, block: parseLast(cursor, () => parseAction(cursor)) }] }
    : orSkipped(cursor, () => parseCompound(cursor), skipCompound);
  return { events, table, rows, enabled, follows, when, ...action };
}

function parseTiming(cursor: TokenCursor): TriggerSection['timing'] {
  return cursor.accept('INSTEAD', 'OF') ? 'INSTEAD OF' : cursor.expectAny('BEFORE', 'AFTER');
}

function parseCompound(cursor: TokenCursor): Pick<TriggerDefinition, 'shared' | 'sections'> {
  cursor.expect('COMPOUND', 'TRIGGER');
  const shared = parseDeclarations(cursor, ['BEFORE', 'AFTER', 'INSTEAD', 'END']);
  const sections: TriggerSection[] = [];
  do {
    const at = cursor.place;
    const timing = parseTiming(cursor);
    const eachRow = cursor.accept('EACH', 'ROW');
    cursor.expect(...(eachRow ? [] : ['STATEMENT']), 'IS');
    sections.push({ timing, eachRow, block: parseBody(cursor, parseDeclarations(cursor), at) });
    while (cursor.acceptAny('OF', 'EACH', 'ROW', 'STATEMENT'));
    cursor.expect(';');
  } while (!cursor.at('END'));
  parseEnd(cursor);
  return { shared, sections };
}

/** One refused section stands for all, at a point that every firing passes. */
function skipCompound(cursor: TokenCursor, error: DialectError): Pick<TriggerDefinition, 'shared' | 'sections'> {
  let isOfView = false;
  for (; !cursor.atEnd; cursor.next()) isOfView ||= cursor.at('INSTEAD', 'OF');
  const block = refusedBlock(error);
  return { shared: [], sections: [{ timing: isOfView ? 'INSTEAD OF' : 'BEFORE', eachRow: isOfView, block }] };
}

function parseEvent(cursor: TokenCursor): TriggerDefinition['events'][number] {
  if (!cursor.atAny('INSERT', 'UPDATE', 'DELETE')) {
    refuse('A trigger on anything but INSERT, UPDATE or DELETE', 'Leave it out of the script', cursor.place);
  }
  const event = cursor.next().value;
  return { event, columns: cursor.accept('OF') ? cursor.list(() => cursor.name('a column')) : [] };
}

function parseReferencing(cursor: TokenCursor): TriggerDefinition['rows'] {
  const rows = { NEW: 'NEW', OLD: 'OLD' };
  if (!cursor.accept('REFERENCING')) return rows;
  for (let row = cursor.acceptAny('NEW', 'OLD'); row; row = cursor.acceptAny('NEW', 'OLD')) {
    cursor.accept('AS');
    rows[row] = cursor.name();
  }
  return rows;
}

function parseAction(cursor: TokenCursor): Block {
  if (!cursor.at('CALL')) return parseNestedBlock(cursor);
  return { kind: 'block', at: cursor.place, declarations: [], body: [parseCall(cursor)], handlers: [] };
}
