/**
 * Puts commas and closing brackets between the fragments that `apex_json` sends. The nesting is followed here and not
 * in the database, where a rollback would forget it while the text stays printed.
 */
export class JsonPunctuation {
  readonly #closers: string[] = [];
  #first = true;

  /** A fragment is a value or an opening bracket, perhaps after a name; a closing bracket; or `*` to close all. */
  punctuate(fragment: string): string {
    if (fragment === '*') return this.#close(this.#closers.length);
    if (fragment === '}' || fragment === ']') {
      this.#closers.pop();
      this.#first = this.#closers.length === 0;
      return `${fragment}\n`;
    }
    const comma = this.#first ? '' : ',';
    const last = fragment[fragment.length - 1];
    const closer = last === '{' ? '}' : last === '[' ? ']' : undefined;
    if (closer) this.#closers.push(closer);
    this.#first = closer !== undefined || this.#closers.length === 0;
    return `${comma}${fragment}\n`;
  }

  #close(levels: number): string {
    return Array.from({ length: levels }, () => this.punctuate(this.#closers.at(-1) ?? '')).join('');
  }
}
