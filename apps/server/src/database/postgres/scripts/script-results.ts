import { columnType, spellValue } from '../values/column-types.ts';
import { numberedKeys } from '../values/json-row.ts';
import type { TextResult } from '../wire/receiver.ts';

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

/** For rows that no select can wrap, such as those of RETURNING, SHOW and EXPLAIN. */
export function asJson({ columns, rows }: TextResult): string[] {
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
