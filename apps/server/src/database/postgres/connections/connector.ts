import pg from 'pg';
import { parseIntoClientConfig } from 'pg-connection-string';
import { UserError } from '../../../problems/user-error.ts';
import { failure } from '../../failures.ts';
import { Connection } from '../wire/connection.ts';
import { handshake } from '../wire/handshake.ts';

export type SessionSettings = Readonly<Record<string, string>>;

const CONNECT_TIMEOUT_MS = 5000;
const URL_FORM = 'Write postgres://user:password@host:port/database, with / ? # and % in the password percent-encoded.';

/** What the JSON rules, the dialects' lexers and the transactions count on, whatever the server's own defaults. */
const FIXED_SETTINGS: SessionSettings = {
  TimeZone: 'UTC',
  DateStyle: 'ISO,MDY',
  IntervalStyle: 'iso_8601',
  client_encoding: 'UTF8',
  standard_conforming_strings: 'on',
  extra_float_digits: '1',
  bytea_output: 'hex',
  default_transaction_isolation: 'read committed',
};

/** Opens connections to the database that a URL names. */
export class Connector {
  readonly label: string;
  readonly #config: pg.ClientConfig;
  readonly #settings: SessionSettings;

  constructor(url: string, settings: SessionSettings) {
    ({ config: this.#config, label: this.label } = readUrl(url));
    this.#settings = settings;
  }

  /** The settings go in the start-up message, which makes them the values that `reset all` returns to. */
  async connect(further: SessionSettings = {}): Promise<Connection> {
    const options = Object.entries({ ...FIXED_SETTINGS, ...this.#settings, ...further }).map(
      ([name, value]) => `-c ${name}=${value.replace(/[\s\\]/g, '\\$&')}`,
    );
    try {
      const link = await handshake({
        fallback_application_name: 'rowgate',
        keepAlive: true,
        keepAliveInitialDelayMillis: 30_000,
        connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
        ...this.#config,
        options: [this.#config.options ?? '', ...options].join(' '),
      });
      return new Connection(link);
    } catch (cause) {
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
}

function readUrl(url: string): { config: pg.ClientConfig; label: string } {
  // An @ after the host means that a / ? or # cut the password short, and the rest would be shown as the database's name.
  if (/^[^/]*\/\/[^/?#]*(\/[^?]*@|#|\?[^=]*@)/.test(url))
    throw new UserError(`The database URL is not valid. ${URL_FORM}`);
  try {
    const config = parseIntoClientConfig(url);
    // A client fills in the defaults and checks the options, without connecting.
    const { host, port, database, user } = new pg.Client(config);
    // PostgreSQL's default schema is the one named as the role, which must not be one of Rowgate's own.
    if (/^rowgate(_code|_store)?$/.test(user ?? '')) config.options = `-c search_path=public ${config.options ?? ''}`;
    return { config, label: `PostgreSQL at ${host.includes(':') ? `[${host}]` : host}:${port}/${database}` };
  } catch (error) {
    const { code, path } = error as NodeJS.ErrnoException;
    if (path) throw new UserError(`The database URL names the file ${path}, which cannot be read (${code}).`);
    throw new UserError(`The database URL is not valid. ${URL_FORM}`);
  }
}
