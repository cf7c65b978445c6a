/** A round trip that takes longer than this is not worth sharing: the database's time outweighs the trip's own cost. */
const QUICK_MS = 10;
/** A quick trip pays off 1, so a query stays quick while fewer than a tenth of its trips are slow. */
const DEBT_OF_A_SLOW_TRIP = 9;
const MOST_DEBT = 200;

/** Whether a query has lately been quick enough for others to wait behind it. A new one must first show that. */
export class Pace {
  #debt = MOST_DEBT;

  get quick(): boolean {
    return this.#debt < MOST_DEBT / 2;
  }

  took(milliseconds: number): void {
    this.#debt =
      milliseconds > QUICK_MS ? Math.min(MOST_DEBT, this.#debt + DEBT_OF_A_SLOW_TRIP) : Math.max(0, this.#debt - 1);
  }

  failed(): void {
    this.#debt = MOST_DEBT;
  }
}
