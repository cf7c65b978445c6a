import { isJsonType, parseMediaType } from '@rowgate/core';
import type { TryResult } from '@rowgate/core/admin-api';
import { isLosslessNumber, parse, stringify } from 'lossless-json';
import { type PageTurns, pageTurnsOf } from './page-turns.ts';

export type AnswerView = 'Table' | 'JSON' | 'Image' | 'Page' | 'Text' | 'Headers';

export interface AnswerTable {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

export interface Cell {
  readonly text: string;
  readonly kind: 'text' | 'number' | 'null';
}

export interface Answer extends TryResult {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** The essence of the Content-Type. */
  readonly type: string;
  /** Absent for binary content. */
  readonly text: string | undefined;
  /** Indented, with every digit of every number. */
  readonly json: string | undefined;
  readonly table: AnswerTable | undefined;
  readonly turns: PageTurns;
  /** The ways in which it can be shown, the best first. */
  readonly views: readonly AnswerView[];
}

const TEXT_TYPE = /^text\/|json|xml|javascript|yaml|urlencoded/;

export function readAnswer(result: TryResult): Answer {
  const bytes = Uint8Array.from(atob(result.body), (character) => character.charCodeAt(0));
  const media = parseMediaType(result.headers.find(([name]) => name === 'content-type')?.[1] ?? '');
  const type = media?.essence ?? '';
  const text = bytes.length > 0 && TEXT_TYPE.test(type) ? decode(bytes, media?.parameters.get('charset')) : undefined;
  const value = text && isJsonType(type) ? parseJson(text) : undefined;
  const json = stringify(value, undefined, 2);
  const table = tableOf(value);
  const offered: Record<AnswerView, unknown> = {
    Table: table,
    JSON: json,
    Image: type.startsWith('image/') && bytes.length > 0,
    Page: text && /^(text\/html|application\/xhtml\+xml)$/.test(type),
    Text: text && !json,
    Headers: true,
  };
  const views = (Object.keys(offered) as AnswerView[]).filter((view) => offered[view]);
  return { ...result, bytes, type, text, json, table, turns: pageTurnsOf(value), views };
}

function decode(bytes: Uint8Array, charset = 'utf-8'): string {
  try {
    return new TextDecoder(charset).decode(bytes);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}

/** Undefined for what is not JSON after all, such as an answer cut short. That is shown as text. */
function parseJson(text: string): unknown {
  try {
    return parse(text);
  } catch {
    return undefined;
  }
}

function isRow(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !isLosslessNumber(value);
}

/** An array of objects, bare or as the `items` of a page. */
function tableOf(value: unknown): AnswerTable | undefined {
  const rows = isRow(value) ? value.items : value;
  if (!Array.isArray(rows) || rows.length === 0 || !rows.every(isRow)) return undefined;
  const columns = [...new Set(rows.flatMap(Object.keys))];
  return { columns, rows: rows.map((row) => columns.map((column) => cellOf(row[column]))) };
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'string') return { text: value, kind: 'text' };
  if (value === null) return { text: 'null', kind: 'null' };
  return { text: stringify(value) ?? '', kind: isLosslessNumber(value) ? 'number' : 'text' };
}
