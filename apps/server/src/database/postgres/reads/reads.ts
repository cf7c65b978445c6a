import type { Call, MediaResult, Sink } from '../../database.ts';
import { wrongMediaShape } from '../../failures.ts';
import { mayBeStale } from '../errors.ts';
import { environmentCommands } from '../statements/environment.ts';
import { install, needsInstalling, type PostgresStatement, parametersOf } from '../statements/postgres-statement.ts';
import type { RowWriter } from '../values/row-writer.ts';
import type { Connection } from '../wire/connection.ts';
import { FIRST_PIECE } from '../wire/message-reader.ts';
import type { Receiver } from '../wire/receiver.ts';
import type { Command } from '../wire/statement-cache.ts';

interface ReadReceiver extends Receiver {
  /** Whether a row has arrived. */
  readonly started: boolean;
  /** That of the plan in use. */
  writer?: RowWriter | undefined;
}

/** Takes a query's rows, and hands the sink the JSON of each chunk's together. */
export class RowsReceiver implements ReadReceiver {
  started = false;
  writer: RowWriter | undefined;
  readonly #sink: Sink<readonly string[]>;
  #rows: string[] = [];

  constructor(sink: Sink<readonly string[]>, writer?: RowWriter) {
    this.#sink = sink;
    this.writer = writer;
  }

  row(bytes: Buffer, start: number): void {
    this.started = true;
    this.#rows.push((this.writer as RowWriter).write(bytes, start));
  }

  flush(): Promise<void> | undefined {
    const rows = this.#rows;
    if (rows.length === 0) return undefined;
    this.#rows = [];
    return this.#sink(rows);
  }
}

/** Takes one row of a content type and a body, which passes through as the socket delivers it. */
export class MediaReceiver implements ReadReceiver {
  started = false;
  result: MediaResult | undefined;
  readonly #sink: Sink<Buffer>;
  #pieces: Buffer[] = [];

  constructor(sink: Sink<Buffer>) {
    this.#sink = sink;
  }

  row(bytes: Buffer, start: number, end: number): void {
    if (this.started) throw wrongMediaShape('several rows');
    this.started = true;
    // After the count of columns come a one-byte boolean and the content type, each after its length.
    const binary = bytes[start + 6] === 1;
    const length = bytes.readInt32BE(start + 7);
    if (length > FIRST_PIECE / 2) throw wrongMediaShape(`a content type of ${length} bytes`);
    const typeEnd = start + 11 + Math.max(length, 0);
    this.result = { contentType: length < 0 ? null : bytes.toString('utf8', start + 11, typeEnd), binary };
    if (end > typeEnd + 4) this.#pieces.push(bytes.subarray(typeEnd + 4, end));
  }

  rowContinues(piece: Buffer): void {
    this.#pieces.push(piece);
  }

  flush(): Promise<void> | undefined {
    const pieces = this.#pieces;
    const [first] = pieces;
    if (!first) return undefined;
    this.#pieces = [];
    return this.#sink(pieces.length === 1 ? first : Buffer.concat(pieces));
  }
}

const commands = (...statements: string[]): Command[] => statements.map((sql) => ({ sql }));

/** Rolling back, not committing, also undoes any setting that the query changed. */
const ALONE = { before: commands('begin read only'), after: commands('rollback') };
const NESTED = {
  before: commands('savepoint rowgate_read', 'set local transaction_read_only = on'),
  after: commands('rollback to savepoint rowgate_read', 'release savepoint rowgate_read'),
};

/** Runs a select in a read-only transaction, in one round trip once it has a plan. */
export async function read(
  connection: Connection,
  statement: PostgresStatement,
  call: Call,
  receiver: ReadReceiver,
): Promise<void> {
  const translation = statement.current();
  const { before: opening, after } = connection.inTransaction ? NESTED : ALONE;
  const before = translation.readsEnvironment ? [...opening, ...environmentCommands(call)] : opening;
  const values = parametersOf(translation, call.values);
  if (needsInstalling(connection, translation)) await install(connection, translation);
  for (let retried = false; ; retried = true) {
    const { sql, types, writer } = (!retried && statement.plan) || (await statement.makePlan(connection, translation));
    receiver.writer = writer;
    try {
      const select = { sql, types, values, binaryResult: !writer };
      const started = performance.now();
      await connection.run([...before, select, ...after], receiver);
      return statement.pace.took(performance.now() - started);
    } catch (error) {
      statement.pace.failed();
      if (connection.interruption || connection.closed) throw error;
      if (connection.inTransaction) await connection.runText(after.map((command) => command.sql).join('; '));
      if (retried || receiver.started || !mayBeStale(error)) throw error;
      connection.statements.clear();
    }
  }
}
