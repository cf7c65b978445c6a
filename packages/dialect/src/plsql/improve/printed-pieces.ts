import type { Catalog } from '../../catalog/catalog.ts';
import type { Step } from '../steps/step.ts';
import { runsUserCode } from './effects.ts';
import { literalText, masked, performed, wholeCall } from './sql-text.ts';

// Gathered output is a row of pieces. Each starts with U+0001 and a letter: `t` for text that the source spells out,
// `v` for a value, `j` for a fragment of JSON. Within a piece, U+0001 is followed by `e`. PrintedOutput reads them.

const MARK = '\u0001';

/** A constant text, or SQL for a text that is never null. */
type Part = { readonly text: string } | { readonly sql: string };

export interface Piece {
  readonly parts: readonly Part[];
  /** The expressions that it is made from. */
  readonly args: readonly string[];
  readonly isJson: boolean;
}

/** Functions that read or write the page or APEX_JSON's CLOB, or run a cursor's query. */
const PAGE_FUNCTIONS = /rowgate\.(?:print|write_json|json_clob_output|cursor_json)/;
/** Procedures that do not. */
const ELSEWHERE = /^perform rowgate\.(?:raise_|keep(?:_whole|_part|_element)?\(|extend_kept\(|send(?:_long)?\('RG002')/;

/** Whether SQL may depend on what has been printed so far, or add to it. */
export function touchesPage(sql: string): boolean {
  return PAGE_FUNCTIONS.test(masked(sql)) || (sql.startsWith('perform rowgate.') && !ELSEWHERE.test(sql));
}

/** What a step prints, if that is all that it does. */
export function pieceOf(step: Step, catalog: Catalog): Piece | undefined {
  if (step.kind !== 'code' || !/^perform rowgate\.(?:print|write_json)/.test(step.sql)) return undefined;
  const { name = '', args = [] } = performed(step.sql) ?? {};
  if (args.some((sql) => touchesPage(sql) || runsUserCode(sql, catalog))) return undefined;
  const parts = PARTS[name]?.(...args);
  return parts && { parts, args, isJson: name.includes('json') };
}

const PARTS: Readonly<Record<string, (...args: string[]) => Part[] | undefined>> = {
  'rowgate.print': (value = '') => printed('t', value),
  'rowgate.print_value': (value = '') => printed('v', value),
  'rowgate.write_json_fragment': (fragment = '') => unlessNull([{ text: `${MARK}j` }], fragment),
  'rowgate.write_json'(name = '', value = '', writesNull = '') {
    const start = [{ text: `${MARK}j` }, ...memberName(name)];
    if (/^false\b/.test(writesNull) && 'text' in (start.at(-1) as Part)) return unlessNull(start, value);
    if (!/^true(?:::boolean)?$/.test(writesNull)) return undefined;
    return [...start, partOf(value, (sql) => `coalesce(${sql}, 'null')`)];
  },
};

function printed(letter: string, value: string): Part[] {
  const { name, args: [line = '', ending] = [] } = wholeCall(value) ?? {};
  const start = { text: MARK + letter };
  if (name !== 'concat' || ending !== 'chr(10)') return unlessNull([start], value);
  return [start, partOf(line, (sql) => `coalesce(${sql}, '')`), { text: '\n' }];
}

function memberName(name: string): Part[] {
  if (/^null(?:::text)?$/.test(name)) return [];
  const text = literalText(name);
  return [
    text === undefined ? { sql: `coalesce(to_json(${name})::text || ':', '')` } : { text: `${JSON.stringify(text)}:` },
  ];
}

function unlessNull(start: readonly Part[], value: string): Part[] {
  const part = partOf(value, (sql) => sql);
  return 'text' in part ? [...start, part] : [{ sql: `coalesce(${joined([...start, part])}, '')` }];
}

function partOf(value: string, wrap: (sql: string) => string): Part {
  const text = literalText(value);
  if (text !== undefined) return { text: text.replaceAll(MARK, `${MARK}e`) };
  const isPrintable = /^(?:to_json|trim_scale)$/.test(wholeCall(value.replace(/::text$/, ''))?.name ?? '');
  return { sql: wrap(isPrintable ? value : `replace(${value}, ${quoted(MARK)}, ${quoted(`${MARK}e`)})`) };
}

/** One operand, so that what has been gathered is copied once. */
export function joinPieces(pieces: readonly Piece[]): string {
  return `(${joined(pieces.flatMap(({ parts }) => parts))})`;
}

function joined(parts: readonly Part[]): string {
  const merged: Part[] = [];
  for (const part of parts) {
    const last = merged.at(-1);
    if (last && 'text' in last && 'text' in part) merged[merged.length - 1] = { text: last.text + part.text };
    else merged.push(part);
  }
  return merged.map((part) => ('text' in part ? quoted(part.text) : part.sql)).join(' || ');
}

function quoted(text: string): string {
  return `E'${text.replace(/['\\]/g, '$&$&').replaceAll(MARK, '\\001').replaceAll('\n', '\\n')}'`;
}
