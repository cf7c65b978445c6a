import { jsonMembers, jsonText } from '@rowgate/core';
import { commandArgument, commandWords } from '@rowgate/syntax';
import type { FileStatement, ScriptFile, ScriptResult } from './script.ts';

/** SPOOL writes no file. What it would write is kept, since scripts make scripts that way and then run them. */
export class Spool {
  readonly #files = new Map<string, string[]>();
  #lines: string[] | undefined;

  obey(statement: FileStatement): void {
    const [name, mode = ''] = commandWords(commandArgument(statement));
    if (name === undefined) return;
    if (/^(?:off|out)$/i.test(name)) this.#lines = undefined;
    else {
      const key = keyOf(name, '.lst');
      this.#lines = (/^app/i.test(mode) && this.#files.get(key)) || [];
      this.#files.set(key, this.#lines);
    }
  }

  /** Without headings and feedback, which such a script turns off. */
  write({ output = [], rows = [] }: Pick<ScriptResult, 'output' | 'rows'>): void {
    if (!this.#lines) return;
    for (const row of rows) {
      const cells = jsonMembers(row).map(([, json]) => jsonText(json) ?? '');
      this.#lines.push(cells.join(' '));
    }
    for (const line of output) this.#lines.push(line);
  }

  read(name: string): ScriptFile | undefined {
    const lines = this.#files.get(keyOf(name, '.sql'));
    return lines && { name, text: lines.join('\n') };
  }
}

function keyOf(name: string, extension: string): string {
  const path = name.replaceAll('\\', '/').replace(/^\.\//, '').toLowerCase();
  return /\.[^/]*$/.test(path) ? path : path + extension;
}
