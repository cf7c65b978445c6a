import { jsonElements } from '@rowgate/core';
import { commandArgument, commandWords, findReferences } from '@rowgate/syntax';
import { errorAt, type FileStatement } from './script.ts';

export interface BindVariable {
  /** In lower case. */
  readonly name: string;
  readonly type: 'double' | 'string' | 'resultset';
  /** A result set is the text of a JSON array of rows. */
  value: string | null;
}

/** The bind variables of SQL*Plus: VARIABLE declares one, statements use it as `:name`, and PRINT shows it. */
export class BindVariables {
  readonly #variables = new Map<string, BindVariable>();

  get(name: string): BindVariable | undefined {
    return this.#variables.get(name.toLowerCase());
  }

  /** Stored code and other definitions have no binds: their colons are those of `:new` and `:old`. */
  usedBy({ text }: FileStatement): BindVariable[] {
    if (this.#variables.size === 0 || /^(?:create|alter)\b/i.test(text)) return [];
    return [...new Set(findReferences(text, 'oracle').flatMap(({ name }) => this.get(name) ?? []))];
  }

  declare(statement: FileStatement): void {
    const [, written, word = '', initial] =
      /^:?([\w$#]+)\s+(\w+)[^=]*(?:=(.*))?$/.exec(commandArgument(statement)) ?? [];
    if (!written) return;
    const name = written.toLowerCase();
    const type = /^refcursor$/i.test(word) ? 'resultset' : /^(?:number|binary_)/i.test(word) ? 'double' : 'string';
    const value = commandWords(initial ?? '')[0] || null;
    if (value !== null && type !== 'string' && !/^-?(?:0|[1-9]\d*)(?:\.\d+)?$/.test(value)) {
      throw errorAt(statement, `${name} cannot start with the value ${value}.`);
    }
    this.#variables.set(name, { name, type, value });
  }

  /** The rows that PRINT shows. */
  print(statement: FileStatement): string[] {
    const names = commandArgument(statement).match(/[\w$#]+/g) ?? [...this.#variables.keys()];
    const shown = names.map((name) => {
      const variable = this.get(name);
      if (!variable) throw errorAt(statement, `Declare ${name.toLowerCase()} with VARIABLE before printing it.`);
      return variable;
    });
    const [first] = shown;
    if (shown.length === 1 && first?.type === 'resultset') return jsonElements(first.value ?? '[]');
    const members = shown.map(
      ({ name, type, value }) => `"${name}":${type === 'string' ? JSON.stringify(value) : value}`,
    );
    return [`{${members.join(',')}}`];
  }
}
