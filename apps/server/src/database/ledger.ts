import type { Saved } from '../problems/saved.ts';

/** What one request has made permanent so far. The drivers keep it, and an error answer reports it. */
export class Ledger {
  #known: Exclude<Saved, 'unknown'> = false;
  #doubts = 0;

  get saved(): Saved {
    return this.#doubts > 0 && this.#known !== true ? 'unknown' : this.#known;
  }

  record(saved: Saved): void {
    if (saved === 'unknown') this.#doubts++;
    else if (saved && this.#known !== true) this.#known = saved;
  }

  /** Takes back one `unknown`, which has turned out to be nothing. */
  clearDoubt(): void {
    this.#doubts--;
  }
}
