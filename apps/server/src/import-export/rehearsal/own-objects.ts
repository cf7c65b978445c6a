import type { Subject } from '../scripts/subject.ts';

/** The objects that this import has created. A migration may remove these and no others, which may be the user's. */
export class OwnObjects {
  readonly #home: string | undefined;
  /** With the number of clearings that had been left out by then. */
  readonly #created = new Map<string, number>();
  #clearings = 0;

  constructor(home: string | undefined) {
    this.#home = home?.toUpperCase();
  }

  add(subject: Subject): void {
    this.#created.set(this.#key(subject), this.#clearings);
  }

  readonly has = (subject: Subject): boolean => this.#created.has(this.#key(subject));

  /** A block that drops things by a list or a query has been kept from doing so. */
  noteClearing(): void {
    this.#clearings++;
  }

  /** Whether a script that creates this again may have counted on such a block to drop it. */
  mayBeCleared(subject: Subject): boolean {
    return (this.#created.get(this.#key(subject)) ?? Number.POSITIVE_INFINITY) < this.#clearings;
  }

  #key({ kind, schema = this.#home, name }: Subject): string {
    return `${kind.replace(' BODY', '')} ${schema}.${name}`;
  }
}
