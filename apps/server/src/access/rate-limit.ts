import { isIPv6 } from 'node:net';
import { LRUCache } from 'lru-cache';
import { Problem } from '../problems/problem.ts';

const MINUTE = 60_000;

/** A token bucket for each caller: a minute's requests may come at once, and the allowance returns evenly. */
export class RateLimit {
  readonly #perMinute: number;
  /** When each caller's bucket will be full again. */
  readonly #fullAt = new LRUCache<string, number>({ max: 100_000 });

  constructor(perMinute: number) {
    this.#perMinute = perMinute;
  }

  /** Counts a request against the signed-in caller, or else the address. Throws a 429 `Problem`. */
  take(caller: string | undefined, address: string): void {
    const key = caller === undefined ? networkOf(address) : `caller ${caller}`;
    const now = performance.now();
    const fullAt = Math.max(this.#fullAt.get(key) ?? now, now) + MINUTE / this.#perMinute;
    const wait = Math.floor(fullAt - now - MINUTE);
    if (wait > 0) {
      const headers = { 'retry-after': String(Math.ceil(wait / 1000)) };
      throw new Problem('rate-limited', `A caller may send ${this.#perMinute} requests a minute.`, { headers });
    }
    this.#fullAt.set(key, fullAt);
  }
}

/** One IPv6 subscriber has a whole /64 to choose addresses from. */
export function networkOf(address: string): string {
  if (!isIPv6(address) || address.includes('.')) return address;
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  return [...head, ...Array(8 - head.length - tail.length).fill('0'), ...tail].slice(0, 4).join(':');
}
