import { jsonMembers, jsonText } from '@rowgate/core';
import type { Statement } from '../../database/database.ts';
import type { Variant } from '../exchange.ts';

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

export const CSV: RowFormat = {
  contentType: 'text/csv; charset=utf-8; header=present',
  batch: (rows, isFirst) => {
    const records = rows.map(jsonMembers);
    const heading = isFirst ? csvHeading(records[0]?.map(([key]) => key) ?? []) : '';
    return heading + records.map((record) => csvLine(record.map(([, json]) => json))).join('');
  },
  end: async (count, statement) =>
    count > 0 ? '' : csvHeading((await statement.describe()).map(({ name }) => name.toLowerCase())),
};

export const ROW_FORMATS: Readonly<Partial<Record<Variant, RowFormat>>> = { csv: CSV, ndjson: NDJSON };

function csvHeading(names: readonly string[]): string {
  return csvLine(names.map((name) => JSON.stringify(name)));
}

/** RFC 4180. The empty string is quoted, unlike NULL. So is a lone NULL, since readers skip an empty line. */
function csvLine(values: readonly string[]): string {
  return `${values.map(csvCell).join(',') || '""'}\r\n`;
}

function csvCell(json: string): string {
  const text = jsonText(json) ?? '';
  // A spreadsheet would run such text as a formula. Numbers are not text, so negative ones stay as they are.
  const inert = json.startsWith('"') && /^([\t\r\n]|\s*[=+\-@＝＋－＠])/.test(text) ? `'${text}` : text;
  // Semicolons and tabs are quoted too, because spreadsheets in many regions split at them.
  return json === '""' || /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
