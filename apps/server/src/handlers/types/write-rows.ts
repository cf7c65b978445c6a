import type { Statement } from '../../database/database.ts';
import type { Execution } from '../compiled-template.ts';
import { Spool } from '../content/spool.ts';
import type { Outcome } from '../exchange.ts';
import type { RowFormat } from './row-formats.ts';

const PIECE_LENGTH = 64 * 1024;

/**
 * Runs a query into an answer. A `streamed` one that turns out large is given while its rows still come. `select` may
 * drop or change rows on the way.
 */
export function writeRows(
  { exchange, call, session, streamed }: Execution,
  statement: Statement,
  format: RowFormat,
  select?: (rows: readonly string[]) => readonly string[],
): Promise<Outcome> {
  const content = new Spool(exchange);
  const outcome: Outcome = { status: 200, headers: { 'content-type': format.contentType }, content };
  let pending = '';
  let count = 0;

  const take = (batch: readonly string[]): Promise<void> | undefined => {
    const rows = select ? select(batch) : batch;
    if (rows.length === 0) return undefined;
    pending += format.batch(rows, count === 0);
    count += rows.length;
    if (pending.length < PIECE_LENGTH) return undefined;
    const piece = Buffer.from(pending);
    pending = '';
    return content.write(piece);
  };
  const fill = async (): Promise<Outcome> => {
    await session.rows(statement, call, take);
    await content.write(Buffer.from(pending + (await format.end(count, statement))));
    await content.end();
    return count === 0 ? { ...outcome, empty: true } : outcome;
  };
  if (!streamed) return fill();
  return new Promise((resolve, reject) => {
    content.onSpill = () => resolve(outcome);
    fill().then(resolve, (error: unknown) => {
      content.fail(error);
      reject(error);
    });
  });
}
