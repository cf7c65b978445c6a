import { CORE_SCHEMA, load, YAMLException } from 'js-yaml';
import { type Diagnostic, errorAt } from './diagnostic.ts';

export const MAX_DOCUMENT_LENGTH = 1_000_000;

/**
 * Reads a YAML or JSON file. There are two YAML libraries on purpose. `js-yaml` reads values, because it is seven to
 * nine times as quick: 10,000 templates of seven lines take it 0.1 s against 0.7 s, and 10,000 copies of the example
 * templates 0.4 s against 3.4 s (js-yaml 4.3, yaml 2.9, Node 20). It keeps neither comments nor the places of fields,
 * so `yaml` places diagnostics and writes templates.
 */
export function readYaml(text: string): { value?: unknown; diagnostics: Diagnostic[] } {
  if (text.length > MAX_DOCUMENT_LENGTH) return refusal(`the file has more than ${MAX_DOCUMENT_LENGTH} characters`);
  try {
    return { value: load(text, { schema: CORE_SCHEMA }), diagnostics: [] };
  } catch (error) {
    if (error instanceof RangeError) return refusal('the file is nested too deeply');
    if (!(error instanceof YAMLException)) throw error;
    const { line = 0, column = 0 } = error.mark ?? {};
    return refusal(`not valid YAML: ${error.reason}${hintFor(text.split('\n'), line)}`, line + 1, column + 1);
  }
}

function hintFor(lines: readonly string[], index: number): string {
  const line = lines[index] ?? '';
  if (line.startsWith('```')) return ' (remove the Markdown fence)';
  if ([lines[0], line].some((text) => text?.trimStart().startsWith('//'))) return ' (a comment starts with #, not //)';
  if (/^ *\t/.test(line)) return ' (indent with spaces, not tabs)';
  if (/[“”‘’]/.test(line)) return ' (the line has curly quotes)';
  if (`${lines[index - 1]}${line}`.includes('\u00a0')) return ' (this line or the one above has a no-break space)';
  return /(source|query|uri): *[^\s|>"']/.test(line) ? ' (put the value in quotes, or below a |)' : '';
}

function refusal(message: string, line = 1, column = 1): { diagnostics: Diagnostic[] } {
  return { diagnostics: [errorAt('', message, line, column)] };
}
