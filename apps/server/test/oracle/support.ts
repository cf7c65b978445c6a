import { createServer } from 'node:net';
import oracledb from 'oracledb';
import { expect, onTestFinished, vi } from 'vitest';
import { openOracleDatabase } from '../../src/database/oracle/oracle-database.ts';
import { OracleDouble } from './double/oracle-double.ts';

export { CursorDouble as Cursor, LobDouble as Lob } from './double/handles.ts';
export { oracleError } from './double/session-double.ts';

export const PASSWORD = 'Tr0ub4dor-secret';
export const HANDLER = /rowgate\$handler;/;

/** Opens the driver for the length of a test. Nothing listens on port 1, should a call get past the double. */
export function open(options = {}, settings = {}) {
  const warnings = [];
  const url = `oracle://scott:${PASSWORD}@127.0.0.1:1/shop`;
  const warn = (message) => warnings.push(message);
  const database = openOracleDatabase(
    { url, poolSize: 2, maxWaiting: 10, timeoutMs: 30_000, warn, ...options },
    settings,
  );
  onTestFinished(() => database.close());
  return { database, warnings, ...shorthands(database) };
}

/** The same on a double, which fails the test if it is called wrongly or if anything is left open. */
export function openOnDouble(options = {}, settings = {}) {
  const oracle = new OracleDouble();
  const spy = vi.spyOn(oracledb, 'getConnection').mockImplementation((attributes) => oracle.connect(attributes));
  const opened = open(options, settings);
  onTestFinished(async () => {
    await opened.database.close();
    spy.mockRestore();
    await expect.poll(() => oracle.verdict(), { timeout: 2000 }).toEqual([]);
  });
  return { oracle, ...opened };
}

/** Binds are written as `name`, `name type` or `name type access`. */
export function spec(kind, source, binds = []) {
  const parsed = binds.map((bind) => bind.split(' '));
  return {
    kind,
    dialect: 'oracle',
    source,
    binds: parsed.map(([name, type = 'string', access = 'in']) => ({ name, type, access })),
  };
}

export function shorthands(database, session = database) {
  const call = async (method, kind, source, binds, values = [], extra = {}) => {
    const pieces = [];
    const statement = database.prepare(spec(kind, source, binds));
    const result = await session[method](statement, { values, ...extra }, (piece) => void pieces.push(piece));
    return { result, pieces };
  };
  const withBody = ({ result, pieces }) => result && { ...result, body: Buffer.concat(pieces) };
  return {
    rows: async (...rest) => (await call('rows', 'query', ...rest)).pieces.flat(),
    media: async (source, ...rest) => withBody(await call('media', 'media', source, ...rest)),
    run: async (source, ...rest) => withBody(await call('run', 'block', source, ...rest)),
  };
}

/** A session's round trips after its setup, with the driver's long statements named. */
export function trips(session) {
  const names = {
    isolate: /level serializable/,
    begin: /^savepoint rowgate_transaction/,
    undo: /^rollback to savepoint rowgate_transaction/,
    'find autonomous code': /AUTONOMOUS_TRANSACTION%/,
    reset: /:state :=/,
    handler: HANDLER,
    lock: /insert into rowgate_locks/,
    'reset packages': /modify_package/,
  };
  return session.log.slice(2).map((entry) => Object.keys(names).find((name) => names[name].test(entry)) ?? entry);
}

/** A loopback port that takes connections and never says a word. */
export async function silentListener() {
  const sockets = new Set();
  const server = createServer((socket) => sockets.add(socket.on('error', () => undefined).resume()));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = () => {
    for (const socket of sockets) socket.destroy();
    return new Promise((resolve) => server.close(resolve));
  };
  onTestFinished(close);
  return { port: server.address().port, sockets, close };
}

export async function closedPort() {
  const { port, close } = await silentListener();
  await close();
  return port;
}
