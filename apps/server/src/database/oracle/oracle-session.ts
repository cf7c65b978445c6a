import type { BlockResult, Call, MediaResult, Session, Sink, Statement } from '../database.ts';
import { Ledger } from '../ledger.ts';
import type { Lease } from './connections/lease.ts';
import { START, triedOut, type Work } from './connections/transaction.ts';
import type { AutonomousCode } from './statements/autonomous-code.ts';
import type { OracleStatement } from './statements/oracle-statement.ts';
import { runBlock } from './statements/run-block.ts';
import { runMedia, runQuery } from './statements/run-query.ts';

/** The calls of one caller on one session. */
export class OracleSession implements Session, Work {
  readonly lease: Lease;
  readonly ledger: Ledger;
  forbidsCommits = false;
  readonly #autonomousCode: AutonomousCode;
  /** Those that may have committed. */
  #blocks: OracleStatement[] = [];

  constructor(lease: Lease, autonomousCode: AutonomousCode, ledger: Ledger = new Ledger()) {
    this.lease = lease;
    this.ledger = ledger;
    this.#autonomousCode = autonomousCode;
  }

  rows(statement: Statement, call: Call, sink: Sink<readonly string[]>): Promise<void> {
    return runQuery(this.lease, statement as OracleStatement, call, sink);
  }

  media(statement: Statement, call: Call, sink: Sink<Buffer>): Promise<MediaResult | undefined> {
    return runMedia(this.lease, statement as OracleStatement, call, sink);
  }

  run(statement: Statement, call: Call, sink: Sink<Buffer>): Promise<BlockResult> {
    const run = (): Promise<BlockResult> => runBlock(this.lease, statement as OracleStatement, call, sink);
    if (call.trial) return triedOut(this, run);
    // The doubt comes first, since a caller whose time runs out is answered without a word from Oracle.
    if (!this.forbidsCommits && this.#blocks.push(statement as OracleStatement) === 1) this.ledger.record('unknown');
    return run();
  }

  async undo(): Promise<void> {
    if (this.#blocks.length === 0 || !(await this.lease.undoTo(START))) return;
    if (await this.#autonomousCode.mayBeReachedBy(this.#blocks, this.lease)) return;
    this.#blocks = [];
    this.ledger.clearDoubt();
  }
}
