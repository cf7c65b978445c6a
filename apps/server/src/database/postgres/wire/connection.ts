import type { Link } from './handshake.ts';
import { type MessageListener, MessageReader } from './message-reader.ts';
import { coalesced, REFUSE_COPY, readError, SYNC, simpleQuery, TERMINATE } from './messages.ts';
import type { Receiver } from './receiver.ts';
import { RoundTrip } from './round-trip.ts';
import { type Command, StatementCache } from './statement-cache.ts';

const PARSE_COMPLETE = 0x31;
const NOTIFICATION = 0x41;
const ERROR = 0x45;
const COPY_IN = 0x47;
const READY = 0x5a;
const STATUSES: Readonly<Record<number, Connection['status']>> = { 69: 'failed', 73: 'idle', 84: 'transaction' };

/** A cancel request that arrives between two commands is ignored, so it is repeated; then the connection is cut. */
const CANCEL_INTERVAL_MS = 250;
const MOST_CANCELS = 8;

export class ConnectionLost extends Error {
  override readonly name: string = 'ConnectionLost';
}

/** One session, which makes one round trip at a time. */
export class Connection implements MessageListener {
  readonly statements = new StatementCache();
  /** The translations whose `install` has run here. */
  installed = new WeakSet<object>();
  /** The statements that restore our settings, where they could not be made the session's defaults. */
  settings: readonly string[] = [];
  /** Whether a caller may have left the current value of a sequence. */
  holdsSequences = false;
  /** Whether a pooler lends the backend to others between uses, each of which must then end with `letGo`. */
  readonly sharesBackend: boolean = false;
  status: 'idle' | 'transaction' | 'failed' = 'idle';
  /** How the last round trip ended, whatever its receiver made of it. It stays `sent` if the connection was lost. */
  lastTrip: 'unsent' | 'sent' | 'refused' | 'done' = 'unsent';
  closed = false;
  /** Why the present user must stop. Until it is cleared, every round trip fails with it. */
  interruption: unknown;
  /** Settles when no cancel request is under way that could hit the next statement. */
  cancelling: Promise<unknown> | undefined;
  onClose: (() => void) | undefined;
  onNotification: ((payload: string) => void) | undefined;

  readonly #link: Link;
  readonly #reader = new MessageReader(this);
  #trip: RoundTrip | undefined;
  #lossCause: Error | undefined;

  constructor(link: Link) {
    this.#link = link;
    link.socket.on('data', (chunk: Buffer) => this.#read(chunk));
    link.socket.on('error', (error) => this.#lose(error));
    link.socket.on('end', () => this.#lose());
    link.socket.on('close', () => this.#lose());
  }

  get inTransaction(): boolean {
    return this.status !== 'idle';
  }

  /** Runs prepared statements in one round trip. Outside a transaction block they succeed or fail together. */
  run(commands: readonly Command[], receiver?: Receiver): Promise<void> {
    if (this.interruption) return Promise.reject(this.interruption);
    const messages = this.statements.encode(commands);
    messages.push(SYNC);
    return this.send(messages, receiver);
  }

  /** Runs any number of statements without preparing them. */
  runText(sql: string, receiver?: Receiver): Promise<void> {
    return this.send([simpleQuery(sql)], receiver);
  }

  send(messages: readonly Buffer[], receiver?: Receiver): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.interruption || this.closed) return reject(this.interruption ?? this.#loss());
      if (this.#trip) return reject(new Error('Calls in one transaction must be awaited one by one.'));
      this.#trip = new RoundTrip(receiver, resolve, reject);
      this.lastTrip = 'sent';
      for (const piece of coalesced(messages)) this.#link.socket.write(piece);
    });
  }

  /** Stops the statement in flight. One that completes first still succeeds, so a committed write is reported as such. */
  interrupt(reason: unknown): void {
    if (this.interruption) return;
    this.interruption = reason;
    const trip = this.#trip;
    if (!trip) return;
    if (!trip.answered) this.#cancel(trip, MOST_CANCELS);
    if (trip.held) this.#abandon(trip, reason);
  }

  /** Ends a use of a connection that `sharesBackend`. */
  async letGo(): Promise<void> {}

  /** Stops reading, so that another kind of connection can take over the session. */
  handOver(): Link {
    this.#link.socket.removeAllListeners('data');
    return this.#link;
  }

  /** Says goodbye and does not wait for a reply. */
  close(): void {
    if (!this.closed && !this.#trip) this.#link.socket.write(TERMINATE);
    this.#lose();
  }

  message(type: number, bytes: Buffer, start: number, end: number): void {
    const trip = this.#trip;
    if (type === READY) {
      this.status = STATUSES[bytes[start] as number] ?? 'failed';
      if (trip) trip.answered = true;
      if (this.lastTrip === 'sent') this.lastTrip = 'done';
    } else if (type === PARSE_COMPLETE) this.statements.confirmParse();
    else if (type === ERROR) this.#takeError(bytes, start);
    else if (type === COPY_IN) this.#link.socket.write(REFUSE_COPY);
    else if (type === NOTIFICATION) {
      this.onNotification?.(bytes.toString('utf8', bytes.indexOf(0, start + 4) + 1, end - 1));
    } else if (trip) {
      try {
        trip.deliver(type, bytes, start, end);
      } catch (error) {
        this.#abandon(trip, error);
      }
    }
  }

  streamsRows(): boolean {
    const receiver = this.#trip?.receiver;
    return receiver === undefined || receiver.rowContinues !== undefined;
  }

  rowContinues(piece: Buffer): void {
    this.#trip?.receiver?.rowContinues?.(piece);
  }

  #takeError(bytes: Buffer, start: number): void {
    const error = readError(bytes, start);
    this.statements.forgetUnconfirmed();
    if (error.severity === 'ERROR') {
      this.lastTrip = 'refused';
      this.#trip?.fail(this.interruption ?? error);
    } else if (!this.#trip?.answered) this.#lose(error);
  }

  #read(chunk: Buffer): void {
    this.#reader.read(chunk);
    const trip = this.#trip;
    if (!trip) return;
    try {
      const pending = trip.receiver?.flush?.();
      if (pending) this.#hold(trip, pending);
    } catch (error) {
      this.#abandon(trip, error);
    }
    this.#settleIfDone(trip);
  }

  #hold(trip: RoundTrip, pending: Promise<void>): void {
    trip.held = true;
    this.#link.socket.pause();
    pending.then(
      () => this.#proceed(trip),
      (error) => this.#abandon(trip, error),
    );
    if (this.interruption) this.#abandon(trip, this.interruption);
  }

  #proceed(trip: RoundTrip): void {
    if (!trip.held) return;
    trip.held = false;
    this.#link.socket.resume();
    this.#settleIfDone(trip);
  }

  /** Gives up on an answer. If more of it is coming than the chunk in hand, the statement is stopped. */
  #abandon(trip: RoundTrip, error: unknown): void {
    trip.fail(error);
    this.#proceed(trip);
    queueMicrotask(() => {
      if (this.#trip === trip) this.interrupt(error);
    });
  }

  #settleIfDone(trip: RoundTrip): void {
    if (!trip.answered || trip.held || this.#trip !== trip) return;
    this.#trip = undefined;
    if (trip.error === undefined) trip.resolve();
    else trip.reject(trip.error);
  }

  #cancel(trip: RoundTrip, attemptsLeft: number): void {
    if (this.#trip !== trip || trip.answered) return;
    if (attemptsLeft === 0) {
      this.#lose();
      return;
    }
    const request = this.#link.cancel().then((delivered) => delivered || this.#lose());
    this.cancelling = Promise.all([this.cancelling, request]);
    setTimeout(() => this.#cancel(trip, attemptsLeft - 1), CANCEL_INTERVAL_MS).unref();
  }

  #lose(cause?: Error): void {
    if (this.closed) return;
    this.closed = true;
    this.#lossCause = cause;
    this.#link.socket.destroy();
    const trip = this.#trip;
    if (trip && !trip.answered) {
      trip.fail(this.interruption ?? this.#loss());
      trip.answered = true;
      trip.held = false;
      this.#settleIfDone(trip);
    }
    this.onClose?.();
  }

  #loss(): ConnectionLost {
    const cause = this.#lossCause;
    return new ConnectionLost(`The connection to PostgreSQL was lost${cause ? `: ${cause.message}` : ''}`, { cause });
  }
}
