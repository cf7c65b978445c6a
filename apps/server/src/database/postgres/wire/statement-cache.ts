import { randomBytes } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Value } from '../../database.ts';
import { bindAndExecute, closeStatement, parseStatement } from './messages.ts';

/** Each prepared statement holds its plan in the backend's memory, tens of kilobytes or more. */
const MOST_STATEMENTS = 500;

export interface Command {
  readonly sql: string;
  readonly values?: readonly Value[];
  /** OIDs for the parameters whose type PostgreSQL cannot infer. */
  readonly types?: readonly number[];
  readonly binaryResult?: boolean;
}

interface Prepared {
  readonly name: string;
  /** The messages that run it without values. Transaction control is sent with every call, so it is encoded once. */
  bare?: Buffer[];
}

/** One connection's prepared statements, by their text. */
export class StatementCache {
  readonly #statements = new LRUCache<string, Prepared>({
    max: MOST_STATEMENTS,
    dispose: ({ name }) => this.#closings.push(closeStatement(name)),
  });
  #closings: Buffer[] = [];
  /** Sent to be parsed, in order, and not yet confirmed. */
  #unconfirmed: string[] = [];
  /** Should a pooler ever swap the backend unseen, a name is then missing there, and not another statement's. */
  readonly #prefix = `rowgate_${randomBytes(6).toString('hex')}_`;
  #count = 0;

  /** The messages that run the commands, preparing those that are new. */
  encode(commands: readonly Command[]): Buffer[] {
    // Closings go first, where no error can make PostgreSQL skip them.
    const out = this.#closings;
    this.#closings = [];
    for (const command of commands) {
      const prepared = this.#statements.get(command.sql) ?? this.#prepare(out, command);
      if (command.values) {
        bindAndExecute(out, prepared.name, command.values, command.binaryResult === true);
        continue;
      }
      if (!prepared.bare) {
        prepared.bare = [];
        bindAndExecute(prepared.bare, prepared.name, [], false);
      }
      out.push(...prepared.bare);
    }
    return out;
  }

  confirmParse(): void {
    this.#unconfirmed.shift();
  }

  /** After an error PostgreSQL skips the rest of a batch, so those statements were never prepared. */
  forgetUnconfirmed(): void {
    for (const sql of this.#unconfirmed.splice(0)) this.#statements.delete(sql);
  }

  clear(): void {
    this.#statements.clear();
  }

  #prepare(out: Buffer[], { sql, types }: Command): Prepared {
    const prepared = { name: this.#prefix + ++this.#count };
    out.push(parseStatement(prepared.name, sql, types));
    this.#unconfirmed.push(sql);
    this.#statements.set(sql, prepared);
    return prepared;
  }
}
