import { type KeyStyle, keyOf } from '@rowgate/core';
import oracledb, { type DbType, type IntervalDS, type IntervalYM, type ResultSet } from 'oracledb';
import { Problem } from '../../../problems/problem.ts';
import type { Column, Sink } from '../../database.ts';
import type { Lease } from '../connections/lease.ts';
import { columnFault, columnType, keyFault, type OracleColumn } from './columns.ts';
import type { ExactDate } from './exact-values.ts';
import { closeAll, isLob, isResultSet, wholeLob } from './lobs.ts';
import { daysText, decimalText, floatText, monthsText, timestampText } from './value-text.ts';

/** One more than a round number, so that a page of 100 and the news that it is the last take one round trip. */
export const FIRST_FETCH_ROWS = 101;
const MOST_FETCH_ROWS = 2000;
/** About how much text is fetched or held at a time. */
const BATCH_LENGTH = 256 * 1024;

/** Turns a value that is not null, and already read if it is a LOB, into JSON. */
type Encoder = (value: never) => string;

const BY_TYPE: Readonly<Record<Column['type'], Encoder>> = {
  string: (value: string | Buffer) => JSON.stringify(value.toString()),
  xml: (value: string | Buffer) => JSON.stringify(value.toString()),
  other: (value: object) => JSON.stringify(value.toString()),
  number: numberJson,
  boolean: (value: boolean) => String(value),
  timestamp: (value: ExactDate) => `"${timestampText(value)}"`,
  binary: (value: Buffer) => `"${value.toString('base64')}"`,
  json: (value: string | Buffer) => nestedJson(value.toString()),
};

const BY_DB_TYPE = new Map<DbType | undefined, Encoder>([
  [oracledb.DB_TYPE_BINARY_FLOAT, (value: string) => numberJson(floatText(value))],
  [oracledb.DB_TYPE_INTERVAL_YM, (value: IntervalYM) => `"${monthsText(value)}"`],
  [oracledb.DB_TYPE_INTERVAL_DS, (value: IntervalDS) => `"${daysText(value)}"`],
]);

interface Field {
  /** The key, with the punctuation before and after it. */
  readonly opening: string;
  readonly encode: Encoder;
}

/** Sends a cursor's rows as JSON objects, a bounded batch at a time. The caller closes the cursor. */
export async function sendRows(
  lease: Lease,
  cursor: ResultSet<unknown[]>,
  sink: Sink<readonly string[]>,
  keys?: KeyStyle,
): Promise<void> {
  const columns = cursor.metaData;
  const fault = columns.map(columnFault).find(Boolean) ?? keyFault(columns.map(({ name }) => name));
  if (fault) throw new Problem('handler-failed', fault);
  const fields = columns.map((column, index) => fieldOf(column, index, keys));
  let count = FIRST_FETCH_ROWS;
  // At the end, oracledb answers without a round trip.
  for (
    let rows = await fetchRows(lease, cursor, count);
    rows.length > 0;
    rows = await fetchRows(lease, cursor, count)
  ) {
    const length = await sendFetched(lease, fields, rows, sink, keys);
    count = Math.min(MOST_FETCH_ROWS, Math.ceil((BATCH_LENGTH * rows.length) / length));
  }
}

export async function allRows(lease: Lease, cursor: ResultSet<unknown[]>, keys?: KeyStyle): Promise<string[]> {
  const all: string[] = [];
  await sendRows(lease, cursor, (rows) => void all.push(...rows), keys);
  return all;
}

export function fetchRows(lease: Lease, cursor: ResultSet<unknown[]>, count: number): Promise<unknown[][]> {
  return lease.call(() => cursor.getRows(count));
}

async function sendFetched(
  lease: Lease,
  fields: readonly Field[],
  rows: readonly unknown[][],
  sink: Sink<readonly string[]>,
  keys: KeyStyle | undefined,
): Promise<number> {
  const handles = rows.flatMap((row) => row.filter((value) => isLob(value) || isResultSet(value)));
  let batch: string[] = [];
  let sent = 0;
  let length = 0;
  try {
    for (const row of rows) {
      const json = rowJson(fields, handles.length > 0 ? await readHandles(lease, row, keys) : row);
      batch.push(json);
      length += json.length;
      if (length - sent < BATCH_LENGTH) continue;
      await lease.deliver(sink, batch);
      batch = [];
      sent = length;
    }
    if (batch.length > 0) await lease.deliver(sink, batch);
    return length;
  } finally {
    await closeAll(handles);
  }
}

async function readHandles(lease: Lease, row: readonly unknown[], keys: KeyStyle | undefined): Promise<unknown[]> {
  const values: unknown[] = [];
  for (const value of row) {
    if (isLob(value)) values.push(await wholeLob(lease, value));
    else values.push(isResultSet(value) ? `[${await allRows(lease, value, keys)}]` : value);
  }
  return values;
}

function rowJson(fields: readonly Field[], row: readonly unknown[]): string {
  let json = '';
  fields.forEach(({ opening, encode }, index) => {
    const value = row[index];
    json += opening + (value === null || value === undefined ? 'null' : encode(value as never));
  });
  return `${json}}`;
}

function fieldOf(column: OracleColumn, index: number, keys: KeyStyle | undefined): Field {
  return {
    opening: `${index === 0 ? '{' : ','}${JSON.stringify(keyOf(column.name, keys))}:`,
    encode: BY_DB_TYPE.get(column.dbType) ?? BY_TYPE[columnType(column)],
  };
}

/** JSON has no NaN or Infinity, so those become strings. */
function numberJson(text: string): string {
  return /\d/.test(text) ? decimalText(text) : `"${text}"`;
}

/** IS JSON lets in lax syntax, such as keys without quotes. Such a document stays a string. */
function nestedJson(text: string): string {
  try {
    JSON.parse(text);
    return text;
  } catch {
    return JSON.stringify(text);
  }
}
