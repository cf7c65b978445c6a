import { isMap, isNode, isScalar, isSeq, parseDocument, type Scalar } from 'yaml';
import { foldWord } from './check-document.ts';
import type { Diagnostic } from './diagnostic.ts';

/** Where a diagnostic is in the file that it was made from. A missing field is placed at the nearest that is there. */
export function placeInFile(text: string, diagnostic: Diagnostic): { line: number; column: number } {
  if (diagnostic.field === '') return { line: diagnostic.line, column: diagnostic.column };
  const lines = text.slice(0, offsetOf(text, diagnostic)).split('\n');
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

/** One line for a terminal or a log: `file:line:column: field: message`. */
export function formatDiagnostic(file: string, text: string, diagnostic: Diagnostic): string {
  const { line, column } = placeInFile(text, diagnostic);
  const label = diagnostic.severity === 'warning' ? 'warning: ' : '';
  return `${file}:${line}:${column}: ${label}${diagnostic.field && `${diagnostic.field}: `}${diagnostic.message}`;
}

function offsetOf(text: string, { field, line, column }: Diagnostic): number {
  let node: unknown = parseDocument(text, { uniqueKeys: false }).contents;
  let offset = 0;
  for (const step of field.split('.')) {
    const pair = isMap(node) ? node.items.findLast(({ key }) => foldWord(String(key)) === foldWord(step)) : undefined;
    node = isSeq(node) ? node.items[Number(step)] : pair?.value;
    const anchor = pair?.key ?? node;
    if (!isNode(anchor)) return offset;
    offset = anchor.range?.[0] ?? offset;
  }
  return isScalar(node) && typeof node.value === 'string' ? offsetInScalar(text, node, line, column) : offset;
}

/** Indenting and folding change only white space, so a character is found by counting the others before it. */
function offsetInScalar(text: string, scalar: Scalar, line: number, column: number): number {
  const lines = String(scalar.value).split('\n').slice(0, line);
  const before = [...lines.slice(0, -1), lines.at(-1)?.slice(0, column - 1)].join('');
  let remaining = before.replace(/\s/g, '').length;

  const [start = 0, end = start] = scalar.range ?? [];
  const quoted = scalar.type === 'QUOTE_DOUBLE' || scalar.type === 'QUOTE_SINGLE';
  const first = scalar.type?.startsWith('BLOCK') ? text.indexOf('\n', start) : start + Number(quoted);
  const units = UNITS[scalar.type ?? ''] ?? /\S/g;
  for (const unit of text.slice(first, end).matchAll(units)) {
    if (!/^\\[nrt\s]$/.test(unit[0]) && remaining-- === 0) return first + unit.index;
  }
  return first + text.slice(first, end).trimEnd().length;
}

/** What spells one character in each quoting style. */
const UNITS: Readonly<Record<string, RegExp>> = {
  QUOTE_DOUBLE: /\\u[0-9a-f]{4}|\\x[0-9a-f]{2}|\\[\s\S]|\S/gi,
  QUOTE_SINGLE: /''|\S/g,
};
