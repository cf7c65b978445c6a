import net from 'node:net';
import pg from 'pg';
import { cancelRequest } from './messages.ts';

/** A signed-in session whose socket is ours to read and write. */
export interface Link {
  readonly socket: net.Socket;
  /** The backend's, or one that a pooler made up. */
  readonly processId: number;
  /** Asks the backend to stop its statement. Settles when the request can no longer hit a later one. Never fails. */
  cancel(): Promise<boolean>;
}

const CANCEL_PATIENCE_MS = 2000;

/**
 * pg negotiates TLS and signs in. Then its parser is taken off the socket. This uses private fields of pg, which is why
 * package.json names its exact version.
 */
export async function handshake(config: pg.ClientConfig): Promise<Link> {
  const client = new pg.Client(config);
  // Given no options, pg would send those of PGOPTIONS.
  (client as unknown as { connectionParameters: pg.ClientConfig }).connectionParameters.options = config.options;
  // From here on the socket's own events tell of a lost connection.
  client.on('error', () => undefined);
  try {
    await client.connect();
  } catch (error) {
    client.connection.stream.destroy();
    throw error;
  }
  const socket = client.connection.stream as net.Socket;
  socket.removeAllListeners('data');
  const { processID, secretKey } = client as unknown as { processID: number; secretKey: number };
  // The address that was reached, since a name may stand for several servers.
  const address = client.host.startsWith('/')
    ? { path: `${client.host}/.s.PGSQL.${client.port}` }
    : { host: socket.remoteAddress ?? client.host, port: client.port };
  return { socket, processId: processID, cancel: () => sendCancel(address, cancelRequest(processID, secretKey)) };
}

/** PostgreSQL closes the connection once it has signalled the backend. Gives false when that was not seen. */
function sendCancel(address: net.NetConnectOpts, request: Buffer): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = net.connect(address).resume();
    socket.setTimeout(CANCEL_PATIENCE_MS, () => socket.destroy(new Error('no answer')));
    socket.on('error', () => undefined).on('close', (failed) => resolve(!failed));
    socket.write(request);
  });
}
