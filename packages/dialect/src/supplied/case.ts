/** A case that must be refused, or fail as it runs, with a message that matches. */
export class Failure {
  readonly pattern: RegExp | string;

  constructor(pattern: RegExp | string) {
    this.pattern = pattern;
  }
}

export const fails = (pattern: RegExp | string): Failure => new Failure(pattern);

/**
 * Oracle source and what Oracle gives for it. The expected values are model-labelled: no Oracle produced them.
 *
 * - An expression is selected from dual, and gives its value.
 * - A query gives its lone value; or, when an array is expected, its rows: each a value if there is one column, else an
 *   array of values. `[[...]]` for a lone value that is a JSON array.
 * - A block gives its OUT string `{v}` or, without that, what it printed.
 * - Anything else is a script, and gives what its last statement does: rows as for a query, or else its summary.
 */
export type Case = readonly [source: string, expected: unknown, binds?: Readonly<Record<string, unknown>>];

/** Fails as it runs, with this error of Oracle's. */
export const ora = (code: number): Failure =>
  fails(new RegExp(`^(?!\\d+:\\d+: ).*ORA-${String(code).padStart(5, '0')}`, 's'));

/** Is refused on load, with a place and these words. */
export const refused = (words: string): Failure => fails(new RegExp(`^\\d+:\\d+: .*${words.replace(/\W/g, '\\$&')}`));
