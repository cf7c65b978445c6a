import pg from 'pg';
import { readUrl } from '../../database/postgres/connections/connection-url.ts';
import { Problem } from '../../problems/problem.ts';

const CONNECT_MS = 3000;
const QUERY_MS = 30_000;

/** Names the lock that orders edits. Any number will do that other software is unlikely to pick. */
const EDIT_LOCK = '8245940763182785907';

/** A holder that freezes or loses its network is thrown out, so it cannot block the other servers for good. */
const BEGIN_EXCLUSIVE = `
  begin isolation level read committed;
  set local synchronous_commit = on;
  set local idle_in_transaction_session_timeout = '120s';
  set local lock_timeout = '25s';
  select pg_advisory_xact_lock(${EDIT_LOCK})`;

export type Query = <Row>(text: string, values?: readonly unknown[], timeoutMs?: number) => Promise<Row[]>;

/** The store's own pool: its database may not be the handlers', and busy handlers must not hold up a reload. */
export class StoreConnection {
  readonly query: Query;
  readonly #pool: pg.Pool;

  constructor(url: string) {
    this.#pool = new pg.Pool({
      application_name: 'rowgate store',
      ...readUrl(url, 'store URL').config,
      max: 16,
      connectionTimeoutMillis: CONNECT_MS,
      keepAlive: true,
    });
    // A broken connection fails its next query, which is where it is reported.
    this.#pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));
    this.query = queryOn(this.#pool);
  }

  /** Runs `work` in a transaction that no other server's exclusive work overlaps. */
  async exclusively(work: (query: Query) => Promise<void>): Promise<void> {
    const client = await this.#pool.connect().catch(refuse);
    const query = queryOn(client);
    try {
      await query(BEGIN_EXCLUSIVE);
      await work(query);
      await query('commit');
      client.release();
    } catch (error) {
      await query('rollback', [], CONNECT_MS).then(
        () => client.release(),
        () => client.release(true),
      );
      throw error;
    }
  }

  close(): Promise<void> {
    return this.#pool.end();
  }
}

function queryOn(target: pg.Pool | pg.PoolClient): Query {
  return async (text, values = [], timeoutMs = QUERY_MS) => {
    const config = { text, values: [...values], query_timeout: timeoutMs };
    return (await target.query(config).catch(refuse)).rows;
  };
}

function refuse(cause: unknown): never {
  throw new Problem('store-unavailable', "The store's database did not answer. The log has the cause.", { cause });
}
