import type { Dialect, ParameterAccess } from '@rowgate/core';
import { findReferences } from '@rowgate/dialect';
import type { Bind, Call, Database, Session, StatementSpec, Value } from '../../src/database/database.ts';
import { type OpenOptions, openDatabase } from '../../src/database/open-database.ts';

/** A plain value is an IN string or BLOB. A reference without an entry is a NULL string. */
export type Binds = Record<
  string,
  Value | { type?: Bind['type']; access?: ParameterAccess; list?: boolean; value?: Value }
>;

type CallOptions = Omit<Call, 'values'>;

export const out = (type: Bind['type'] = 'string'): Binds[string] => ({ type, access: 'out' });

export const list = (type: Bind['type'], values: unknown[] | null): Binds[string] => ({
  type,
  list: true,
  value: values && JSON.stringify(values),
});

/** Calls a database as the runtime does, and gathers what the sinks get. */
export class Driver {
  readonly database: Database;
  readonly #dialect: Dialect;
  readonly #session: Session;

  constructor(database: Database, dialect: Dialect, session: Session = database) {
    this.database = database;
    this.#dialect = dialect;
    this.#session = session;
  }

  static async open(url: string, dialect: Dialect, options: Partial<OpenOptions> = {}): Promise<Driver> {
    const defaults = { url, poolSize: 4, maxWaiting: 100, timeoutMs: 40_000, warn: () => undefined };
    return new Driver(await openDatabase({ ...defaults, ...options }), dialect);
  }

  in(session: Session): Driver {
    return new Driver(this.database, this.#dialect, session);
  }

  prepare(kind: StatementSpec['kind'], source: string, given: Binds = {}) {
    const names = [...new Set(findReferences(source, this.#dialect).map(({ name }) => name.toLowerCase()))];
    const entries = names.map((name) => {
      const entry = given[name] ?? null;
      const plain = entry === null || typeof entry === 'string' || Buffer.isBuffer(entry);
      const defaults = { name, type: Buffer.isBuffer(entry) ? 'blob' : 'string', access: 'in', value: null } as const;
      return { ...defaults, ...(plain ? { value: entry } : entry) };
    });
    const binds = entries.map(({ value: _value, ...bind }) => bind);
    const statement = this.database.prepare({ kind, dialect: this.#dialect, source, binds });
    return { statement, values: entries.map(({ value }) => value) };
  }

  /** The rows as the driver spelt them. */
  async texts(source: string, binds?: Binds, options?: CallOptions): Promise<string[]> {
    const { statement, values } = this.prepare('query', source, binds);
    const rows: string[] = [];
    await this.#session.rows(statement, { values, ...options }, (piece) => void rows.push(...piece));
    return rows;
  }

  async rows(source: string, binds?: Binds, options?: CallOptions) {
    return (await this.texts(source, binds, options)).map((row) => JSON.parse(row));
  }

  /** The first column of the first row. */
  async value(source: string, binds?: Binds): Promise<unknown> {
    return Object.values((await this.rows(source, binds))[0] ?? {})[0];
  }

  async media(source: string, binds?: Binds) {
    const { statement, values } = this.prepare('media', source, binds);
    const pieces: Buffer[] = [];
    const result = await this.#session.media(statement, { values }, (piece) => void pieces.push(piece));
    return result && { ...result, body: Buffer.concat(pieces) };
  }

  async run(source: string, binds?: Binds, options?: CallOptions) {
    const { statement, values } = this.prepare('block', source, binds);
    const pieces: Buffer[] = [];
    const result = await this.#session.run(statement, { values, ...options }, (piece) => void pieces.push(piece));
    return { ...result, printed: Buffer.concat(pieces).toString() };
  }

  async script(text: string) {
    const results: unknown[] = [];
    await this.database.runScript({ name: 'test.sql', text, dialect: this.#dialect }, (result) => results.push(result));
    return results;
  }

  migrate(scripts: Record<string, string>): Promise<string[]> {
    const dialect = this.#dialect;
    return this.database.migrate(Object.entries(scripts).map(([name, text]) => ({ name, text, dialect })));
  }
}

/** What a promise fails with. */
export function failureOf(promise: Promise<unknown>): Promise<Error & Record<string, unknown>> {
  return promise.then(
    (result) => Promise.reject(new Error(`Expected a failure, but got ${JSON.stringify(result)}`)),
    (error) => error,
  );
}
