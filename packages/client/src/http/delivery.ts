import { ClientError, LinkError, NetworkError } from '../errors/client-error.ts';
import { httpError } from '../errors/http-error.ts';
import { resolveUrl } from '../links/resolve-url.ts';
import type { Progress } from '../options.ts';
import { type Answer, receive } from './answer.ts';
import type { Credentials } from './credentials.ts';
import type { Hop } from './hop.ts';
import { isBrowser } from './platform.ts';
import { readRefusal } from './read-refusal.ts';
import { sendByFetch } from './send-by-fetch.ts';
import { sendByXhr } from './send-by-xhr.ts';
import type { Watchdog } from './watchdog.ts';

export type Message = Pick<Hop, 'method' | 'url' | 'headers' | 'payload'>;

export interface DeliveryOptions {
  readonly credentials: Credentials;
  readonly watchdog: Watchdog;
  readonly maxAnswerSize: number;
  readonly onSent: (progress: Progress) => void;
  readonly onReceived: (progress: Progress) => void;
}

const REDIRECTS = [301, 302, 303, 307, 308];
const MAX_REDIRECTS = 10;

/** Makes one attempt at a call. It follows redirects itself, so that each URL gets only the credentials meant for it. */
export async function deliver(first: Message, options: DeliveryOptions): Promise<Answer> {
  let message = first;
  for (let count = 0; count <= MAX_REDIRECTS; count++) {
    const answer = await exchange(message, options);
    const { status, headers, url } = answer;
    const location = REDIRECTS.includes(status) ? headers.get('location') : null;
    if (location !== null) {
      message = redirected(message, status, resolveUrl(location, url));
    } else if (status < 300 || (status === 304 && message.method === 'GET')) {
      return answer;
    } else {
      // A browser does not tell whether its redirects turned a write into a GET, so take it that they did.
      const method = isBrowser() && url !== message.url ? 'GET' : message.method;
      throw httpError(readRefusal(method, answer));
    }
  }
  throw new LinkError(`${first.url} redirects more than ${MAX_REDIRECTS} times.`);
}

async function exchange(message: Message, options: DeliveryOptions): Promise<Answer> {
  const { credentials, watchdog, onSent } = options;
  const { method, url, payload } = message;
  watchdog.start();
  const headers = await watchdog.race(credentials.headersFor(url, message.headers));
  const redirect = isBrowser() && !credentials.wouldSurviveRedirect(url, headers) ? 'follow' : 'manual';
  const send = payload && redirect === 'follow' && 'XMLHttpRequest' in globalThis ? sendByXhr : sendByFetch;
  try {
    const response = await send({
      ...message,
      headers,
      redirect,
      cookies: credentials.cookiesFor(url),
      watchdog,
      onSent,
    });
    if (response.type === 'opaqueredirect') {
      throw new LinkError(
        `${method} ${url} was redirected, and a browser would take the client's headers or cookies along to any origin. ` +
          'Use the final URL, or the token option.',
      );
    }
    watchdog.touch();
    return await receive(response, options.maxAnswerSize, response.ok ? options.onReceived : () => watchdog.touch());
  } catch (cause) {
    watchdog.signal.throwIfAborted();
    if (cause instanceof ClientError) throw cause;
    throw new NetworkError(`${method} ${url} got no whole answer: ${innermostMessage(cause)}`, { cause });
  } finally {
    watchdog.pause();
  }
}

/** The Fetch standard's rules, so that Node and browsers agree. */
function redirected(message: Message, status: number, url: string): Message {
  const { method, payload } = message;
  if (method !== 'GET' && (status === 303 || (status < 303 && method === 'POST'))) {
    const headers = new Headers([...message.headers].filter(([name]) => !/^(content|if)-/.test(name)));
    return { method: 'GET', url, headers, payload: undefined };
  }
  if (payload && !(payload.content instanceof Blob)) {
    throw new LinkError(`${message.url} redirects to ${url}, and a stream cannot be sent twice. Send it to that URL.`);
  }
  return { ...message, url };
}

/** Node's fetch says "fetch failed", and keeps the reason in `cause`. */
function innermostMessage(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return (error.cause instanceof Error && error.cause.message) || error.message;
}
