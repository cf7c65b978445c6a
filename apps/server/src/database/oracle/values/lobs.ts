import { Readable } from 'node:stream';
import oracledb, { type Lob, type ResultSet } from 'oracledb';
import { Problem } from '../../../problems/problem.ts';
import type { Lease } from '../connections/lease.ts';
import { ignore } from '../time-limit.ts';

/** Bytes or characters in a round trip. A Lob's own stream would take about 8 KB at a time. */
const PIECE_LENGTH = 256 * 1024;

/** A value inside JSON is held whole, and its row must fit in one string. */
const LONGEST_VALUE = 64 * 1024 * 1024;

export function isLob(value: unknown): value is Lob {
  return value instanceof Readable;
}

export function isResultSet(value: unknown): value is ResultSet<unknown[]> {
  return typeof value === 'object' && value !== null && 'getRows' in value;
}

/** The content of a LOB as bytes, text in UTF-8. The next piece is not read until it is asked for. */
export async function* lobPieces(lease: Lease, lob: Lob): AsyncGenerator<Buffer> {
  // A BFILE comes without its length, and ends with a short read.
  const length = lob.type === oracledb.DB_TYPE_BFILE ? Number.POSITIVE_INFINITY : lob.length;
  let halfPair = '';
  for (let offset = 1; offset <= length; ) {
    const piece: string | Buffer | null = await lease.call(() => lob.getData(offset, PIECE_LENGTH));
    if (!piece?.length) break;
    offset += piece.length;
    if (typeof piece === 'string') {
      const text = halfPair + piece;
      halfPair = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
      yield Buffer.from(text.slice(0, text.length - halfPair.length));
    } else {
      yield piece;
      if (lob.type === oracledb.DB_TYPE_BFILE && piece.length < PIECE_LENGTH) break;
    }
  }
  if (halfPair) yield Buffer.from(halfPair);
}

export async function wholeLob(lease: Lease, lob: Lob): Promise<Buffer> {
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of lobPieces(lease, lob)) {
    size += piece.length;
    if (size > LONGEST_VALUE) {
      throw new Problem('handler-failed', 'A value of more than 64 MiB cannot go into JSON. Use a media handler.');
    }
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

/** Frees the LOBs and cursors among the values. oracledb tells the database with its next call. */
export async function closeAll(values: Iterable<unknown>): Promise<void> {
  for (const value of values) {
    // On a lost connection, destroy() emits an error, which would end the process if nothing listened.
    if (isLob(value)) value.on('error', ignore).destroy();
    else if (isResultSet(value)) await value.close().catch(ignore);
  }
}
