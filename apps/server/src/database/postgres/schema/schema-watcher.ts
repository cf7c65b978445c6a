import { randomUUID } from 'node:crypto';
import { UserError } from '../../../problems/user-error.ts';
import type { DatabaseOptions } from '../../database.ts';
import { failure } from '../../failures.ts';
import type { Connector } from '../connections/connector.ts';
import { queryOn } from '../connections/queries.ts';
import { readTranslators, setUpDatabase, type Translators, WITHOUT_SCHEMA } from '../dialects/dialects.ts';
import type { Query } from '../translator.ts';
import { type Connection, ConnectionLost } from '../wire/connection.ts';
import { TextResult } from '../wire/receiver.ts';
import { exposedStore } from './exposed-store.ts';
import FINGERPRINT from './fingerprint.sql?raw';
import { Reach } from './reach.ts';

const CHANNEL = 'rowgate_schema';
const SHORTEST_INTERVAL_MS = 500;
/** A large catalog is looked at less often, so that looking takes no more than this share of the time. */
const BUSY_SHARE = 0.01;
const PATIENCE_MS = { look: 5000, read: 120_000 };

/** Keeps one connection outside the pool, on which it sets the database up and notices when the schema changes. */
export class SchemaWatcher {
  translators: Translators = WITHOUT_SCHEMA;
  reach: Reach = Reach.UNKNOWN;
  readonly listeners: (() => void)[] = [];

  readonly #id = randomUUID();
  readonly #connector: Connector;
  readonly #options: DatabaseOptions;
  readonly #renewPool: () => void;
  #connection: Connection | undefined;
  #fingerprint: string | null | undefined;
  #checking: Promise<void> | undefined;
  #queued: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #interval = SHORTEST_INTERVAL_MS;
  #complaint: string | undefined;
  #mustRead = false;
  #warnedOfStore = false;
  #stopped = false;

  constructor(connector: Connector, options: DatabaseOptions, renewPool: () => void) {
    this.#connector = connector;
    this.#options = options;
    this.#renewPool = renewPool;
  }

  get known(): boolean {
    return this.translators !== WITHOUT_SCHEMA;
  }

  /** Looks at the database, or joins the look that is under way. From the first on, it looks again by itself. */
  check(): Promise<void> {
    if (this.#stopped) return Promise.reject(failure('database-unavailable', new Error('The database is closed')));
    clearTimeout(this.#timer);
    this.#checking ??= this.#checkOnce().finally(() => {
      this.#checking = undefined;
      if (!this.#stopped) this.#timer = setTimeout(() => inBackground(this.check()), this.#interval).unref();
    });
    return this.#checking;
  }

  /** Reads the schema as it is from now on, whatever the fingerprint says. */
  refresh(): Promise<void> {
    this.#queued ??= inBackground(this.#checking).then(() => {
      this.#queued = undefined;
      this.#mustRead = true;
      return this.check();
    });
    return this.#queued;
  }

  /** After a script changed the schema: tells the other servers, and reads it here. */
  async announceChange(connection: Connection): Promise<void> {
    await inBackground(connection.runText(`notify ${CHANNEL}, '${this.#id}'`));
    await inBackground(this.refresh());
  }

  stop(): void {
    this.#stopped = true;
    clearTimeout(this.#timer);
    this.#connection?.close();
  }

  async #checkOnce(): Promise<void> {
    try {
      await this.#look().catch((error) => {
        // The connection may have died long ago, and the database be well.
        if (!(error instanceof ConnectionLost) || this.#stopped) throw error;
        return this.#look();
      });
      this.#complaint = undefined;
    } catch (error) {
      this.#connection?.close();
      this.#complain(error as Error);
      if (error instanceof UserError) throw error;
      throw failure('database-unavailable', rootCause(error as Error));
    }
  }

  async #look(): Promise<void> {
    const connection = this.#connection?.closed === false ? this.#connection : await this.#open();
    const result = new TextResult();
    const started = performance.now();
    await within(PATIENCE_MS.look, connection, connection.run([{ sql: FINGERPRINT }], result));
    this.#interval = Math.min(Math.max(SHORTEST_INTERVAL_MS, (performance.now() - started) / BUSY_SHARE), 5000);
    const fingerprint = result.rows[0]?.[0];
    const changed = fingerprint !== this.#fingerprint || this.#mustRead;
    if (changed) {
      await within(PATIENCE_MS.read, connection, this.#read(queryOn(connection)));
      this.#fingerprint = fingerprint;
      this.#mustRead = false;
      for (const listener of this.listeners) listener();
    }
    await within(PATIENCE_MS.look, connection, connection.letGo());
  }

  async #read(query: Query): Promise<void> {
    const exposure = this.#warnedOfStore ? undefined : await exposedStore(query);
    if (exposure) this.#options.warn(exposure);
    this.#warnedOfStore ||= exposure !== undefined;
    const reach = await Reach.read(query);
    const translators = await readTranslators(query);
    // New code may have run, and left something behind, before it was noticed.
    if (!reach.equals(this.reach)) this.#renewPool();
    this.reach = reach;
    this.translators = translators;
  }

  async #open(): Promise<Connection> {
    if (this.#connection) {
      this.#connection = undefined;
      this.#connector.forgetPooler();
      this.#renewPool();
    }
    const connection = await this.#connector.connect({ jit: 'off' });
    this.#connection = connection;
    if (this.#stopped) connection.close();
    connection.onNotification = (sender) => void (sender === this.#id || inBackground(this.refresh()));
    await within(PATIENCE_MS.read, connection, setUpDatabase(queryOn(connection), this.#options.schema));
    // A standby cannot listen; there, looking has to do.
    await inBackground(connection.runText(`listen ${CHANNEL}`));
    return connection;
  }

  #complain(error: Error): void {
    const { message } = rootCause(error);
    if (message === this.#complaint || this.#stopped) return;
    this.#complaint = message;
    this.#options.warn(`${this.#connector.label} is not available: ${message}`);
  }
}

function rootCause(error: Error): Error {
  return error.name === 'Problem' && error.cause instanceof Error ? error.cause : error;
}

/** For work whose failure has been reported already, and which the next look makes up for. */
async function inBackground(work: Promise<unknown> | undefined): Promise<void> {
  await work?.catch(() => undefined);
}

async function within<T>(ms: number, connection: Connection, work: Promise<T>): Promise<T> {
  const timer = setTimeout(() => connection.close(), ms);
  try {
    return await work;
  } finally {
    clearTimeout(timer);
  }
}
