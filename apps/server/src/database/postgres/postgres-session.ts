import type { BlockResult, Call, MediaResult, Session, Sink, Statement } from '../database.ts';
import type { Ledger } from '../ledger.ts';
import { BlockOutput } from './blocks/block-output.ts';
import { runBlock } from './blocks/blocks.ts';
import { type BlockSetting, installAside } from './blocks/resumable-block.ts';
import { type Boundaries, DEFERRED, REAL, WORK_SAVEPOINT } from './connections/boundaries.ts';
import type { Lease } from './connections/lease.ts';
import { queryOn } from './connections/queries.ts';
import { endedTransaction, mayBeStale, toProblem } from './errors.ts';
import { MediaReceiver, RowsReceiver, read } from './reads/reads.ts';
import { needsInstalling, type PostgresStatement } from './statements/postgres-statement.ts';
import type { Translation } from './translator.ts';
import type { Connection } from './wire/connection.ts';

const TRIAL_SAVEPOINT = 'savepoint rowgate_trial';
/** Only a transaction's top level can export its snapshot. */
const EXPORT_SNAPSHOT = `release ${WORK_SAVEPOINT}; select pg_catalog.pg_export_snapshot() as id; ${WORK_SAVEPOINT}`;

/** The calls of one caller on one connection. */
export class PostgresSession implements Session, BlockSetting {
  readonly connection: Connection;
  boundaries: Boundaries;
  ledger: Ledger | undefined;
  readonly trial: boolean;
  readonly connect: BlockSetting['connect'];
  readonly #lease: Lease;

  constructor(lease: Lease, { connection, boundaries, trial, connect }: BlockSetting) {
    this.#lease = lease;
    this.connection = connection;
    this.boundaries = boundaries;
    this.trial = trial;
    this.connect = connect;
  }

  onGuest(guest: Connection | undefined): void {
    this.#lease.guest = guest;
  }

  rows(statement: Statement, call: Call, sink: Sink<readonly string[]>): Promise<void> {
    return this.#read(statement, call, new RowsReceiver(sink));
  }

  async media(statement: Statement, call: Call, sink: Sink<Buffer>): Promise<MediaResult | undefined> {
    const receiver = new MediaReceiver(sink);
    await this.#read(statement, call, receiver);
    return receiver.result;
  }

  async run(statement: Statement, call: Call, sink: Sink<Buffer>): Promise<BlockResult> {
    const { connection } = this;
    const nested = connection.inTransaction;
    try {
      const translation = (statement as PostgresStatement).current();
      if ((statement as PostgresStatement).usesSession()) await this.#ownSession();
      else connection.holdsSequences = true;
      if (nested && translation.resumable) await this.#installAside(translation);
      const output = new BlockOutput(sink, false);
      if (!nested) this.ledger = call.ledger;
      else if (call.trial) return await this.#tryOut(translation, call, output);
      else if (translation.inSnapshot && !this.trial) return await this.#runProcedure(translation, call, output);
      return await runBlock(this, translation, call, output);
    } catch (error) {
      await this.#recover(error, nested);
      throw toProblem(error);
    }
  }

  async #read(statement: Statement, call: Call, receiver: RowsReceiver | MediaReceiver): Promise<void> {
    try {
      if ((statement as PostgresStatement).usesSession()) await this.#ownSession();
      await read(this.connection, statement as PostgresStatement, call, receiver);
    } catch (error) {
      throw toProblem(error);
    }
  }

  /** Most blocks can leave only a sequence's value, so that is cleared before a statement that could read it. */
  /** Its cursors may be held over a commit. */
  onPause(): void {
    this.#lease.dirty = true;
  }

  async #ownSession(): Promise<void> {
    const { connection } = this;
    this.#lease.dirty = true;
    if (connection.holdsSequences) await connection.runText('discard sequences');
    connection.holdsSequences = false;
  }

  /** An autonomous transaction calls the block on another connection. */
  async #installAside(translation: Translation): Promise<void> {
    const aside = needsInstalling(this.connection, translation) && (await this.connect?.());
    if (aside) await installAside(this.connection, aside, translation).finally(() => aside.close());
  }

  async #tryOut(translation: Translation, call: Call, output: BlockOutput): Promise<BlockResult> {
    const { connection, connect } = this;
    const onGuest = this.onGuest.bind(this);
    await connection.runText(`${TRIAL_SAVEPOINT}; ${WORK_SAVEPOINT}`);
    try {
      return await runBlock(
        { connection, boundaries: DEFERRED, trial: true, connect, onGuest },
        translation,
        call,
        output,
      );
    } finally {
      await connection.runText(`rollback to ${TRIAL_SAVEPOINT}; release ${TRIAL_SAVEPOINT}`);
    }
  }

  /**
   * A procedure can commit only outside a transaction block. One that does gets a connection of its own, where it
   * starts from this transaction's snapshot, so that it cannot overwrite what has changed since.
   */
  async #runProcedure(translation: Translation, call: Call, output: BlockOutput): Promise<BlockResult> {
    const { connection, connect, ledger } = this;
    try {
      if (!translation.commits || !connect) return await runBlock(this, translation, call, output);
    } catch (error) {
      if (!endedTransaction(error) || !connect) throw error;
      await connection.runText(this.boundaries.rollback);
    }
    const [snapshot] = await queryOn(connection)(EXPORT_SNAPSHOT);
    const aside = await connect();
    this.onGuest(aside);
    try {
      if (connection.interruption) throw connection.interruption;
      await aside.runText(`set default_transaction_isolation = 'repeatable read'`);
      const setting = { connection: aside, boundaries: REAL, trial: false, connect, ledger };
      return await runBlock(setting, translation.inSnapshot?.(String(snapshot?.id)) ?? translation, call, output);
    } finally {
      this.onGuest(undefined);
      aside.close();
    }
  }

  /** A block is never run again unasked, but the next one must not meet the same stale statement. */
  async #recover(error: unknown, nested: boolean): Promise<void> {
    const { connection } = this;
    if (mayBeStale(error)) {
      connection.statements.clear();
      connection.installed = new WeakSet();
    }
    // If this fails, so does the transaction's next statement, and the block's own error is the one to report.
    if (nested) await connection.runText(this.boundaries.rollback).catch(() => undefined);
  }
}
