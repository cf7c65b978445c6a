import { jsonMembers, jsonText, keyOf, type Template } from '@rowgate/core';
import type { Statement } from '../../database/database.ts';
import type { Execution } from '../compiled-template.ts';

/** A way to write rows, which arrive in batches as the text of JSON objects. */
export interface RowFormat {
  readonly contentType: string;
  readonly batch: (rows: readonly string[], isFirst: boolean) => string;
  readonly end: (count: number, statement: Statement) => string | Promise<string>;
}

export const JSON_ARRAY: RowFormat = {
  contentType: 'application/json',
  batch: (rows, isFirst) => (isFirst ? '[' : ',') + rows.join(','),
  end: (count) => (count === 0 ? '[]' : ']'),
};

const NDJSON: RowFormat = {
  contentType: 'application/x-ndjson',
  // A stored JSON document may be laid out over several lines. Within its strings, line breaks are escaped.
  batch: (rows) => rows.map((row) => `${row.replace(/[\r\n]+/g, ' ')}\n`).join(''),
  end: () => '',
};

type CsvStyle = NonNullable<Template['csv']>;

export function csvFormat({ separator = ',', bom }: CsvStyle = {}): RowFormat {
  /** RFC 4180. The empty string is quoted, unlike NULL. So is a lone NULL, since readers skip an empty line. */
  const line = (values: readonly string[]): string =>
    `${values.map((json) => csvCell(json, separator)).join(separator === 'tab' ? '\t' : separator) || '""'}\r\n`;
  const heading = (names: readonly string[]): string =>
    (bom ? '\uFEFF' : '') + line(names.map((name) => JSON.stringify(name)));
  return {
    contentType: 'text/csv; charset=utf-8; header=present',
    batch: (rows, isFirst) => {
      const records = rows.map(jsonMembers);
      const start = isFirst ? heading(records[0]?.map(([key]) => key) ?? []) : '';
      return start + records.map((record) => line(record.map(([, json]) => json))).join('');
    },
    end: async (count, statement) =>
      count > 0 ? '' : heading((await statement.describe()).map(({ name }) => keyOf(name, statement.spec.keys))),
  };
}

/** The format of rows that come without JSON around them, if that is what was asked for. */
export function bareFormat({ variant, exchange }: Execution): RowFormat | undefined {
  if (variant === 'csv') return csvFormat(exchange.template.definition.csv);
  return variant === 'ndjson' ? NDJSON : undefined;
}

function csvCell(json: string, separator: string): string {
  const text = jsonText(json) ?? '';
  // A spreadsheet would run such text as a formula. Numbers are not text, so negative ones stay as they are.
  const inert = json.startsWith('"') && /^([\t\r\n]|\s*[=+\-@＝＋－＠])/.test(text) ? `'${text}` : text;
  // Semicolons and tabs are quoted too, because spreadsheets in many regions split at them.
  const isQuoted = json === '""' || /[",;\t\r\n]/.test(inert) || (separator === '|' && inert.includes('|'));
  return isQuoted ? `"${inert.replaceAll('"', '""')}"` : inert;
}
