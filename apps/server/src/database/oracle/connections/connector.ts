import oracledb, { type Connection, type ConnectionAttributes } from 'oracledb';
import { ignore, within } from '../time-limit.ts';
import { resetSession, sessionSetup } from './session-state.ts';

/** For each address. It covers the listener's answer only, so the login has a limit of its own. */
const LISTENER_SECONDS = 5;
const LOGIN_MS = 20_000;
const HOUSEKEEPING_MS = 5_000;

/** Opens, cleans and closes sessions. None of these can hang. */
export class Connector {
  readonly #attributes: ConnectionAttributes;
  readonly #setup: string;
  readonly #freshStates = new WeakMap<Connection, string | undefined>();

  constructor(attributes: ConnectionAttributes, schema: string | undefined) {
    // expireTime, in minutes, turns on TCP keepalive, which is what ends a call to a host that has vanished.
    const tuning = { connectTimeout: LISTENER_SECONDS, expireTime: 1, stmtCacheSize: 100, program: 'rowgate' };
    this.#attributes = { ...tuning, ...attributes };
    this.#setup = sessionSetup(schema);
  }

  async open(): Promise<Connection> {
    const opening = this.#logIn();
    try {
      return await within(LOGIN_MS, opening);
    } catch (error) {
      opening.then((late) => this.close(late), ignore);
      throw error;
    }
  }

  /** Whether the session is again as it was when opened, and so fit for another caller. */
  async clean(connection: Connection): Promise<boolean> {
    try {
      return (await within(HOUSEKEEPING_MS, resetSession(connection))) === this.#freshStates.get(connection);
    } catch {
      return false;
    }
  }

  /** Rolls back and logs off, once the work that still uses the session has ended. */
  async close(connection: Connection, work?: Promise<unknown>): Promise<void> {
    if (work) await within(HOUSEKEEPING_MS, work).catch(ignore);
    await within(HOUSEKEEPING_MS, connection.close()).catch(ignore);
  }

  async #logIn(): Promise<Connection> {
    const connection = await oracledb.getConnection({ ...this.#attributes });
    try {
      await connection.execute(this.#setup);
      this.#freshStates.set(connection, await resetSession(connection));
      return connection;
    } catch (error) {
      await this.close(connection);
      throw error;
    }
  }
}
