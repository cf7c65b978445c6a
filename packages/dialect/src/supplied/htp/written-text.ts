import type { Expression } from '@rowgate/syntax';
import { quoteText } from '../../names.ts';

/** Stands for whatever is only known when the block runs. No literal can hold it. */
const VALUE = '\0';
const HEADER_LINES = /^(?:[\w-]+:[^\n]*\n)*(?:\r?\n|[\w-]+:)?/;

/**
 * SQL that prints `text`, which is `argument` followed by `ending`. Only what the source spells out can name a header or
 * end a header line: a value may have come from a caller, now or by way of a table.
 */
export function printing(text: string, argument: Expression | undefined, ending: string): string {
  const outline = (argument ? outlineOf(argument) : '') + ending;
  if (!outline.includes(VALUE)) return `rowgate.print(${text})`;
  const header = HEADER_LINES.exec(outline)?.[0];
  if (!header) return `rowgate.print_value(${text})`;
  const pattern = header.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&').replaceAll(VALUE, '[^\\r\\n]*');
  return `rowgate.print_after_header(${text}, ${quoteText(`^${pattern}${header === outline ? '$' : ''}`)})`;
}

function outlineOf(expression: Expression): string {
  let outline = '';
  let rest = expression;
  for (; rest.kind === 'binary' && rest.operator === '||'; rest = rest.left) outline = outlineOf(rest.right) + outline;
  return operandText(rest) + outline;
}

function operandText(operand: Expression): string {
  if (operand.kind === 'literal' && operand.type === 'string') return operand.value;
  if (operand.kind === 'literal' && operand.type === 'null') return '';
  if (operand.kind !== 'call' || operand.callee.kind !== 'name' || operand.callee.parts.join() !== 'CHR') return VALUE;
  const code = operand.args[0]?.value;
  return code?.kind === 'literal' && /^1[03]$/.test(code.value) ? String.fromCharCode(Number(code.value)) : VALUE;
}
