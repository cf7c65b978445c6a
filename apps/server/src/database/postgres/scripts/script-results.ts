import { PrintedOutput } from '@rowgate/dialect';
import type { Done } from '../../sqlplus/script-engine.ts';
import { columnType, spellValue } from '../values/column-types.ts';
import { numberedKeys } from '../values/json-row.ts';
import type { Report } from '../wire/messages.ts';
import { TextResult } from '../wire/receiver.ts';
import type { RunStep } from './script-translator.ts';

const VERBS: Readonly<Record<string, string>> = {
  INSERT: 'inserted',
  UPDATE: 'updated',
  DELETE: 'deleted',
  MERGE: 'merged',
  SELECT: 'selected',
};

export function summarize(tag: string): string {
  const [, command = '', count] = /^(\w+) (?:0 )?(\d+)$/.exec(tag) ?? [];
  const verb = VERBS[command];
  return verb ? `${count} ${count === '1' ? 'row' : 'rows'} ${verb}` : tag.toLowerCase();
}

/** A statement's result, and the lines that its triggers and functions write with `dbms_output`. */
export class PrintingResult extends TextResult {
  #output: PrintedOutput | undefined;

  override notice = (report: Report): void => {
    this.#output ??= new PrintedOutput();
    this.#output.take(report);
  };

  get printed(): Pick<Done, 'output'> {
    return this.#output?.lines.length ? { output: this.#output.lines } : {};
  }

  doneFor({ selectsCount, summary }: RunStep): Done {
    if (selectsCount) return { summary: summarize(`INSERT ${this.rows[0]?.[0]}`), ...this.printed };
    if (summary !== undefined) return { summary, ...this.printed };
    return { summary: summarize(this.tag), ...(this.columns.length > 0 && { rows: asJson(this) }), ...this.printed };
  }
}

/** For rows that no select can wrap, such as those of RETURNING, SHOW and EXPLAIN. */
function asJson({ columns, rows }: TextResult): string[] {
  const keys = numberedKeys(columns.map(({ name }) => name)).map((key) => JSON.stringify(key));
  const member = (text: string | null, index: number): string => {
    const type = columns[index]?.type ?? 0;
    const value = spellValue(type, text);
    const { kind } = columnType(type);
    const bare = kind === 'boolean' || kind === 'json' || (kind === 'number' && /\d$/.test(value ?? ''));
    return `${keys[index]}:${bare ? value : JSON.stringify(value)}`;
  };
  return rows.map((row) => `{${row.map(member).join(',')}}`);
}
