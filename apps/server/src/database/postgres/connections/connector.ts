import type pg from 'pg';
import { failure } from '../../failures.ts';
import { Connection } from '../wire/connection.ts';
import { handshake, type Link } from '../wire/handshake.ts';
import { readUrl } from './connection-url.ts';
import { HoldingConnection } from './holding-connection.ts';
import { findPoolerMode, type PoolerMode, refusesOptions } from './pooler.ts';
import {
  asOptions,
  FIXED_SETTINGS,
  inspectSession,
  type SessionSettings,
  settingStatements,
  settingsIn,
} from './session-settings.ts';

const CONNECT_TIMEOUT_MS = 5000;

/** Opens connections to the database that a URL names, directly or through a pooler, and sees to their settings. */
export class Connector {
  readonly label: string;
  readonly #config: pg.ClientConfig;
  readonly #settings: SessionSettings;
  /** The time limits that the URL names, which beat ours. */
  readonly #limits: SessionSettings;
  #sendsOptions = true;
  #poolerMode: Promise<PoolerMode> | undefined;

  constructor(url: string, settings: SessionSettings) {
    const { config, label } = readUrl(url);
    const { statement_timeout, lock_timeout, idle_in_transaction_session_timeout, ...rest } = config;
    const limits = Object.entries({ statement_timeout, lock_timeout, idle_in_transaction_session_timeout });
    this.label = label;
    this.#config = rest;
    this.#settings = settings;
    this.#limits = Object.fromEntries(limits.flatMap(([name, value]) => (value ? [[name, String(value)]] : [])));
  }

  async connect(further: SessionSettings = {}): Promise<Connection> {
    const settings = { ...FIXED_SETTINGS, ...this.#settings, ...further, ...this.#limits };
    const opened: Connection[] = [];
    // A pooler signs a client in at once, and then keeps it waiting for as long as it has no backend to spare.
    const open = async (): Promise<[Connection, Link]> => {
      const link = await this.#signIn(settings);
      const connection = new Connection(link);
      opened.push(connection);
      link.socket.setTimeout(CONNECT_TIMEOUT_MS, () => link.socket.destroy(new Error('no session was free in time')));
      return [connection, link];
    };
    try {
      const [first, link] = await open();
      const connection = await this.#settle(first, link, settings, async () => (await open())[0]);
      link.socket.setTimeout(0);
      return connection;
    } catch (cause) {
      for (const connection of opened) connection.close();
      // A name with several addresses fails with one error for each, and no message of its own.
      throw failure('database-unavailable', cause instanceof AggregateError ? cause.errors[0] : cause);
    }
  }

  /** Runs `work` on a connection outside the pool. */
  async withConnection<T>(work: (connection: Connection) => Promise<T>): Promise<T> {
    const connection = await this.connect();
    try {
      return await work(connection);
    } finally {
      connection.close();
    }
  }

  /** After an outage something else may answer at the address, or the same pooler in another mode. */
  forgetPooler(): void {
    this.#sendsOptions = true;
    this.#poolerMode = undefined;
  }

  async #signIn(settings: SessionSettings): Promise<Link> {
    const sendsOptions = this.#sendsOptions;
    try {
      return await handshake({
        fallback_application_name: 'rowgate',
        keepAlive: true,
        keepAliveInitialDelayMillis: 30_000,
        connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
        ...this.#config,
        options: sendsOptions ? `${this.#config.options ?? ''} ${asOptions(settings)}` : undefined,
      });
    } catch (error) {
      if (!sendsOptions || !refusesOptions(error)) throw error;
      this.#sendsOptions = false;
      return this.#signIn(settings);
    }
  }

  /** A pooler may drop the start-up settings without a word. It shows by giving a process id that is no backend's. */
  async #settle(
    first: Connection,
    link: Link,
    settings: SessionSettings,
    openAnother: () => Promise<Connection>,
  ): Promise<Connection> {
    const { backend, missing } = await inspectSession(first, settings);
    if (backend === link.processId && missing.length === 0) return first;

    this.#poolerMode ??= openAnother().then((second) => findPoolerMode(first, second).finally(() => second.close()));
    const mode = await this.#poolerMode.catch((error) => {
      this.#poolerMode = undefined;
      throw error;
    });
    const connection = mode === 'session' ? first : new HoldingConnection(first.handOver());
    connection.settings = settingStatements({ ...settingsIn(this.#config.options ?? ''), ...settings });
    try {
      for (const sql of connection.settings) await connection.runText(sql);
      const after = await inspectSession(connection, settings);
      if (after.missing.length > 0) throw new Error(`The pooler does not keep the setting ${after.missing[0]}`);
      await connection.letGo();
      return connection;
    } catch (error) {
      connection.close();
      throw error;
    }
  }
}
