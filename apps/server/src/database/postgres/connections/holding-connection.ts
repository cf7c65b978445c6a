import pg from 'pg';
import { Connection } from '../wire/connection.ts';
import { bindAndExecute, parseStatement, SYNC, simpleQuery } from '../wire/messages.ts';
import type { Receiver } from '../wire/receiver.ts';
import type { Command } from '../wire/statement-cache.ts';
import { DISCARD } from './session-reset.ts';

const CONTROL = /^(begin|commit|rollback|release|savepoint|set constraints)\b/;
const BEGINS = /^begin\b/;
const ENDS = /^(commit|rollback)$/;
/** A COMMIT that fails ends the transaction, and would give the backend away with our locks on it. This does not. */
const CHECK: Command = { sql: 'set constraints all immediate' };

/** The SQLSTATEs of a statement that cannot run, and of a routine that cannot commit, in a transaction block. */
const NEEDS_SESSION = ['25001', '2D000'];
const ADVICE = 'A pooler in transaction mode cannot run this. Connect directly, or in session mode.';

/**
 * A connection through a pooler in transaction mode, which hands the backend to another client whenever no transaction
 * is open. So from its first statement until `letGo` this keeps one open: where its user has none, an empty one stands
 * in. That makes a session of the stretch, with its own settings, locks and temporary routines. Nothing outlives the
 * stretch, so no statement is kept prepared.
 */
export class HoldingConnection extends Connection {
  override readonly sharesBackend: boolean = true;
  #holding = false;
  /** Whether the open transaction is the user's. */
  #inside = false;

  override get inTransaction(): boolean {
    return this.#inside;
  }

  override run(commands: readonly Command[], receiver?: Receiver): Promise<void> {
    return this.#exchange(commands, receiver, (all) => {
      const messages: Buffer[] = [];
      for (const { sql, types, values = [], binaryResult } of all) {
        messages.push(parseStatement('', sql, types));
        bindAndExecute(messages, '', values, binaryResult === true);
      }
      return [...messages, SYNC];
    });
  }

  /** Only the driver writes transaction control, and always at the start of a text. */
  override runText(text: string, receiver?: Receiver): Promise<void> {
    const commands = (CONTROL.test(text) ? text.split('; ') : [text]).map((sql) => ({ sql }));
    return this.#exchange(commands, receiver, (all) => [simpleQuery(all.map(({ sql }) => sql).join('; '))]);
  }

  override send(messages: readonly Buffer[], receiver?: Receiver): Promise<void> {
    return this.#exchange([], receiver, () => messages);
  }

  override async letGo(): Promise<void> {
    if (!this.#holding) return;
    this.#holding = false;
    this.#inside = false;
    this.installed = new WeakSet();
    await this.#control(['rollback', ...DISCARD]);
  }

  async #exchange(
    commands: readonly Command[],
    receiver: Receiver | undefined,
    encode: (commands: readonly Command[]) => readonly Buffer[],
  ): Promise<void> {
    // Whoever had the backend before may have left anything on it.
    if (!this.#holding) await this.#control(['begin', ...DISCARD, ...this.settings, 'commit', 'begin']);
    else if (!this.#inside && this.status === 'failed') await this.#control(['rollback', 'begin']);
    this.#holding = true;

    const boundary = commands.findLast(({ sql }) => BEGINS.test(sql) || ENDS.test(sql));
    const standsAlone = !this.#inside && !boundary;
    const all = this.#bridged(commands);
    this.#inside = !standsAlone;
    try {
      await super.send(encode(all), receiver);
      if (boundary) this.#inside = BEGINS.test(boundary.sql);
      if (standsAlone) await this.#control([CHECK.sql, 'commit', 'begin']);
    } catch (error) {
      if (error instanceof pg.DatabaseError && NEEDS_SESSION.includes(error.code ?? '')) error.hint = ADVICE;
      throw error;
    } finally {
      if (this.status === 'idle') this.close();
    }
  }

  /** The commands, with no moment left between two transactions at which the pooler could step in. */
  #bridged(commands: readonly Command[]): Command[] {
    const all = commands.flatMap((command) => (command.sql === 'commit' ? [CHECK, command] : command));
    // The empty transaction becomes the user's.
    const mode = this.#inside ? undefined : /^begin\b(.*)/.exec(all[0]?.sql ?? '')?.[1];
    if (mode !== undefined) all[0] = { sql: `set transaction ${mode || 'isolation level read committed'}` };
    if (ENDS.test(all.at(-1)?.sql ?? '')) all.push({ sql: 'begin' });
    return all;
  }

  #control(statements: readonly string[]): Promise<void> {
    return super.send([simpleQuery(statements.join('; '))]);
  }
}
