import { type EmbeddedText, Scanner } from '../lexer/scanner.ts';

/** `last` counts back from the end of the array. */
export interface Index {
  readonly last: boolean;
  readonly offset: number;
}

export type Step =
  /** No name is `.*`. */
  | { readonly step: 'member'; readonly name?: string }
  | { readonly step: 'descendant'; readonly name: string }
  | { readonly step: 'elements'; readonly ranges: readonly (readonly [from: Index, to: Index])[] }
  | { readonly step: 'method'; readonly name: string }
  | { readonly step: 'filter'; readonly condition: Condition };

export type Operand =
  | { readonly operand: 'path'; readonly steps: readonly Step[] }
  | { readonly operand: 'string' | 'number' | 'boolean' | 'null' | 'variable'; readonly value: string };

export type Condition =
  | { readonly test: 'and' | 'or'; readonly conditions: readonly Condition[] }
  | { readonly test: 'not'; readonly condition: Condition }
  | { readonly test: 'exists'; readonly steps: readonly Step[] }
  | { readonly test: 'compare'; readonly operator: string; readonly left: Operand; readonly right: Operand };

export const ITEM_METHODS = (
  'abs avg boolean booleanOnly ceiling count date double floor length lower maxNumber minNumber number numberOnly ' +
  'size string stringOnly sum timestamp type upper'
).split(' ');

const OPERATORS = ['==', '!=', '<>', '<=', '>=', '<', '>', 'like_regex', 'eq_regex', 'like'];
const NAME = /[\p{L}_][\p{L}\p{N}_$]*/uy;
const FIRST: Index = { last: false, offset: 0 };
const LAST: Index = { last: true, offset: 0 };
/** Each step is a call around the ones before it. */
const MAX_STEPS = 100;

/** Parses a SQL/JSON path. Throws `DialectError` with the place in the SQL source. */
export function parseJsonPath(source: EmbeddedText): Step[] {
  const scanner = new Scanner(source, 'JSON path');
  if (scanner.at('strict')) scanner.refuse('strict mode', 'Leave the word out, and test with type() where it matters');
  scanner.accept('lax');
  scanner.expect('$');
  const steps = parseSteps(scanner);
  scanner.expectEnd();
  return steps;
}

function parseSteps(scanner: Scanner): Step[] {
  const steps: Step[] = [];
  for (let step = parseStep(scanner); step; step = parseStep(scanner)) {
    if (steps.push(step) > MAX_STEPS) scanner.fail(`This JSON path has more than ${MAX_STEPS} steps. Split it up.`);
  }
  return steps;
}

function parseStep(scanner: Scanner): Step | undefined {
  if (scanner.accept('..')) return { step: 'descendant', name: parseName(scanner) };
  if (scanner.accept('.', '*')) return { step: 'member' };
  if (scanner.accept('[', '*', ']')) return { step: 'elements', ranges: [[FIRST, LAST]] };
  if (scanner.accept('[')) {
    const ranges = scanner.list(() => parseRange(scanner));
    scanner.expect(']');
    return { step: 'elements', ranges };
  }
  if (scanner.accept('?')) return { step: 'filter', condition: parseGroup(scanner) };
  if (!scanner.accept('.')) return undefined;
  const start = scanner.skipSpace();
  const name = parseName(scanner);
  if (!scanner.accept('(', ')')) return { step: 'member', name };
  if (!ITEM_METHODS.includes(name)) scanner.refuse(`method ${name}()`, 'Apply a SQL function to the result', start);
  return { step: 'method', name };
}

function parseName(scanner: Scanner): string {
  return parseString(scanner) ?? scanner.match(NAME)?.[0] ?? scanner.unexpected('a name, in double quotes if need be,');
}

function parseString(scanner: Scanner): string | undefined {
  const [quoted] = scanner.match(/"(?:[^"\\\p{Cc}]|\\["\\/bfnrt]|\\u(?!0000)[\dA-Fa-f]{4})*"/uy) ?? [];
  return quoted && JSON.parse(quoted);
}

function parseRange(scanner: Scanner): [Index, Index] {
  const from = parseIndex(scanner);
  return [from, scanner.accept('to') ? parseIndex(scanner) : from];
}

function parseIndex(scanner: Scanner): Index {
  const [, digits, back] = scanner.match(/(\d{1,9})|last(?:\s*-\s*(\d{1,9}))?/y) ?? scanner.unexpected('an index');
  return { last: digits === undefined, offset: Number(digits ?? back ?? 0) };
}

function parseGroup(scanner: Scanner): Condition {
  scanner.expect('(');
  const condition = scanner.nested(() => joined(scanner, 'or', () => joined(scanner, 'and', () => parseTest(scanner))));
  scanner.expect(')');
  return condition;
}

function joined(scanner: Scanner, test: 'and' | 'or', parse: () => Condition): Condition {
  const first = parse();
  const conditions = [first];
  while (scanner.accept(test === 'and' ? '&&' : '||')) conditions.push(parse());
  return conditions.length > 1 ? { test, conditions } : first;
}

function parseTest(scanner: Scanner): Condition {
  if (scanner.accept('!')) return { test: 'not', condition: scanner.nested(() => parseTest(scanner)) };
  if (scanner.at('(')) return parseGroup(scanner);
  if (scanner.accept('exists')) {
    const enclosed = scanner.accept('(');
    scanner.expect('@');
    const steps = parseSteps(scanner);
    if (enclosed) scanner.expect(')');
    return { test: 'exists', steps };
  }
  return parseComparison(scanner);
}

function parseComparison(scanner: Scanner): Condition {
  const left = parseOperand(scanner);
  const against = (operator: string): Condition => ({ test: 'compare', operator, left, right: parseOperand(scanner) });
  if (scanner.accept('has', 'substring')) return against('has substring');
  if (scanner.accept('starts', 'with')) return against('starts with');
  if (!scanner.accept('in', '(')) return against(scanner.acceptAny(OPERATORS) ?? scanner.unexpected('a comparison'));
  const conditions = scanner.list(() => against('=='));
  scanner.expect(')');
  return { test: 'or', conditions };
}

function parseOperand(scanner: Scanner): Operand {
  if (scanner.accept('@')) return { operand: 'path', steps: parseSteps(scanner) };
  if (scanner.accept('$')) return { operand: 'variable', value: parseName(scanner) };
  const text = parseString(scanner);
  if (text !== undefined) return { operand: 'string', value: text };
  const word = scanner.acceptAny(['true', 'false', 'null']);
  if (word) return { operand: word === 'null' ? 'null' : 'boolean', value: word };
  const [value] = scanner.match(/-?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d{1,3})?/iy) ?? scanner.unexpected('@ or a value');
  return { operand: 'number', value };
}
