import { LRUCache } from 'lru-cache';
import { networkOf } from '../../access/rate-limit.ts';
import { hashSecret, newSecret } from '../../access/secrets.ts';
import { Problem } from '../../problems/problem.ts';
import { Turns } from '../../stores/turns.ts';
import { ADMIN_USER, type AdminPassword } from './admin-password.ts';

/** An address may fail this often in a row, and then once each time that a failure is forgiven. */
const FREE_FAILURES = 10;
const FORGIVEN_AFTER_MS = 6000;
const MAX_CHECKS_WAITING = 32;

/** Checks passwords: slowly and one at a time, except that the right one is remembered, which keeps scripts quick. */
export class PasswordGate {
  readonly #password: AdminPassword;
  readonly #salt = newSecret();
  readonly #hashing = new Turns();
  /** The checks under way, and the one that succeeded, by a salted hash of the guess. */
  readonly #checks = new Map<string, Promise<boolean>>();
  /** When each address will have been forgiven everything. */
  readonly #clearAt = new LRUCache<string, number>({ max: 10_000 });

  constructor(password: AdminPassword) {
    this.#password = password;
  }

  async admit(address: string, user: string, password: string): Promise<void> {
    const network = networkOf(address);
    // The right password is refused too, or the refusals would tell a guesser which guesses are wrong.
    const waitMs = (this.#clearAt.get(network) ?? 0) - Date.now() - (FREE_FAILURES - 1) * FORGIVEN_AFTER_MS;
    if (waitMs > 0) throw throttled(waitMs);
    const key = hashSecret(JSON.stringify([this.#salt, user, password]));
    const right = await (this.#checks.get(key) ?? this.#check(key, network, user, password));
    if (!right) throw new Problem('unauthenticated', 'The user name or the password is wrong.');
  }

  #check(key: string, network: string, user: string, password: string): Promise<boolean> {
    if (this.#checks.size > MAX_CHECKS_WAITING) throw throttled(1000);
    // A guess counts as a failure until it is proved right, so sending many at once gains nothing.
    this.#charge(network, FORGIVEN_AFTER_MS);
    const check = this.#hashing.take(async () => {
      const right = (await this.#password.matches(password)) && user === ADMIN_USER;
      if (right) this.#charge(network, -FORGIVEN_AFTER_MS);
      else this.#checks.delete(key);
      return right;
    });
    this.#checks.set(key, check);
    return check;
  }

  #charge(network: string, milliseconds: number): void {
    this.#clearAt.set(network, Math.max(this.#clearAt.get(network) ?? 0, Date.now()) + milliseconds);
  }
}

function throttled(waitMs: number): Problem {
  const seconds = String(Math.ceil(waitMs / 1000));
  const detail = `Too many failed logins. Try again in ${seconds} s.`;
  return new Problem('rate-limited', detail, { headers: { 'retry-after': seconds } });
}
