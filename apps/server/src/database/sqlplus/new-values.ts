import { jsonMembers, jsonText } from '@rowgate/core';
import { commandArgument, commandWords, type Substitution, spellings, tokenize } from '@rowgate/syntax';
import type { FileStatement } from './script.ts';

const COLUMN_WORDS = spellings('NEW_V|ALUE OLD_V|ALUE CLE|AR');

/** COLUMN ... NEW_VALUE: the columns whose values go into substitution variables. */
export class NewValues {
  /** Variables by column, the columns in lower case as rows have them. */
  readonly #variables = new Map<string, string>();

  /** Carries out COLUMN or CLEAR. */
  obey(statement: FileStatement): void {
    const [first = '', ...words] = commandWords(commandArgument(statement));
    if (statement.command === 'CLEAR') {
      if ([first, ...words].some((word) => /^col/i.test(word))) this.#variables.clear();
      return;
    }
    for (const [index, word] of words.entries()) {
      const option = COLUMN_WORDS.get(word.toUpperCase());
      const variable = words[index + 1];
      if (option === 'CLEAR') this.#variables.delete(first.toLowerCase());
      else if (option && variable) this.#variables.set(first.toLowerCase(), variable);
    }
  }

  /** A query's last row gives the values. With no row, a variable that had none becomes empty, which scripts rely on. */
  take(query: FileStatement, rows: readonly string[], variables: Substitution): void {
    if (this.#variables.size === 0) return;
    const last = rows.at(-1);
    const columns = last ? jsonMembers(last) : tokenize(query.text).map(({ value }) => [value, 'null'] as const);
    for (const [column, json] of columns) {
      const name = this.#variables.get(column.toLowerCase());
      if (name && (last || variables.value(name) === undefined)) variables.define(name, jsonText(json) ?? '');
    }
  }
}
