import { tokenize } from '../lexer/lexer.ts';
import type { Token } from '../lexer/token.ts';
import { commandArgument, commandWords, spellings } from './client-commands.ts';
import type { ScriptStatement } from './split-script.ts';

/** A use of a variable that has no value. */
export interface VariableUse {
  /** As the script spells it. Letter case does not count. */
  readonly name: string;
  /** With its prefix and any final dot. */
  readonly written: string;
  readonly offset: number;
  /** Written `&&name`, so a value that is asked for is kept. */
  readonly kept: boolean;
  /** It stands in a string where it may well be meant as text, as in 'AT&T'. */
  readonly doubtful: boolean;
}

const OPTIONS = spellings('DEF|INE SCAN ESC|APE CON|CAT');
const ASSIGNMENT = /^([\p{L}\p{N}_]+)\s*=\s*(.*)$/su;

/** The substitution variables of SQL*Plus, and the settings that say how they are written. */
export class Substitution {
  readonly #values = new Map<string, string>();
  #prefix: string | undefined = '&';
  #concat: string | undefined = '.';
  #escape: string | undefined;
  #scans = true;
  #pattern: RegExp | undefined;

  define(name: string, value: string): void {
    this.#values.set(name.toUpperCase(), value);
  }

  value(name: string): string | undefined {
    return this.#values.get(name.toUpperCase());
  }

  /** Carries out DEFINE, UNDEFINE, and the options of SET that concern variables. */
  obey(statement: ScriptStatement): void {
    if (statement.kind !== 'command') return;
    const argument = commandArgument(statement);
    if (statement.command === 'DEFINE') {
      const [, name, value = ''] = ASSIGNMENT.exec(argument) ?? [];
      if (name) this.define(name, commandWords(value)[0] ?? '');
    } else if (statement.command === 'UNDEFINE') {
      for (const name of commandWords(argument)) this.#values.delete(name.toUpperCase());
    } else if (statement.command === 'SET') {
      const words = commandWords(argument);
      for (const [index, word] of words.entries()) this.#set(OPTIONS.get(word.toUpperCase()), words[index + 1]);
    }
  }

  /** A variable without a value, here or among `answers`, stays as it is written. */
  fill(text: string, answers?: ReadonlyMap<string, string>): string {
    const pattern = this.#patternFor(text);
    if (!pattern) return text;
    return text.replace(pattern, (written, name: string | undefined) => {
      if (name === undefined) return written.slice(1);
      return this.value(name) ?? answers?.get(name.toUpperCase()) ?? written;
    });
  }

  /** The uses in SQL or in a command that `fill` has no value for. Those in comments do not count. */
  missing(text: string): VariableUse[] {
    const pattern = this.#patternFor(text);
    const uses = pattern
      ? [...text.matchAll(pattern)].filter(([, name]) => name && this.value(name) === undefined)
      : [];
    if (uses.length === 0) return [];
    const tokens = tokenize(text);
    let next = 0;
    return uses.flatMap(({ 0: written, 1: name = '', index: offset }) => {
      while ((tokens[next] as Token).end <= offset) next++;
      const token = tokens[next] as Token;
      if (token.start > offset) return [];
      const kept = written[0] === written[1];
      const isQuoted = token.kind === 'string' || token.kind === 'quoted';
      const isWhole = token.value === written;
      const standsApart = !/[\p{L}\p{N}_)]/u.test(text[offset - 1] ?? '');
      const isMarked = kept || /^\d$/.test(name) || (written.endsWith('.') && text[offset + written.length] === '.');
      return [{ name, written, offset, kept, doubtful: isQuoted && !isWhole && !(standsApart && isMarked) }];
    });
  }

  #set(option: string | undefined, value: string | undefined): void {
    if (option === undefined || !value || !/^(?:on|off|\W)$/i.test(value)) return;
    const character = (usual: string): string | undefined =>
      /^off$/i.test(value) ? undefined : /^on$/i.test(value) ? usual : value;
    if (option === 'ESCAPE') this.#escape = character('\\');
    else if (option === 'CONCAT') this.#concat = character('.');
    else if (option === 'DEFINE') this.#prefix = character('&');
    if (option === 'SCAN' || option === 'DEFINE') this.#scans = character('&') !== undefined;
    this.#pattern = undefined;
  }

  #patternFor(text: string): RegExp | undefined {
    if (!this.#scans || this.#prefix === undefined || !text.includes(this.#prefix)) return undefined;
    const prefix = literally(this.#prefix);
    const escaped = this.#escape ? `${literally(this.#escape)}${prefix}|` : '';
    const end = this.#concat ? `${literally(this.#concat)}?` : '';
    this.#pattern ??= new RegExp(`${escaped}${prefix}{1,2}([\\p{L}\\p{N}_]+)${end}`, 'gu');
    return this.#pattern;
  }
}

function literally(character: string): string {
  return `\\u{${character.codePointAt(0)?.toString(16)}}`;
}
