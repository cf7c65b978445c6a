import type { Clause, OrderKey, XQuery } from '../tree.ts';
import { parsePath } from './paths.ts';
import type { XQueryScanner } from './xquery-scanner.ts';

/** From the loosest to the tightest. A symbol comes before any that it starts with. */
const LEVELS: readonly (readonly string[])[] = [
  ['or'],
  ['and'],
  ['=', '!=', '<=', '<', '>=', '>', 'eq', 'ne', 'lt', 'le', 'gt', 'ge'],
  ['||'],
  ['to'],
  ['+', '-'],
  ['*', 'div', 'idiv', 'mod'],
  ['|', 'union'],
];

const UPDATE = 'Build the new document with constructors';
const REFUSED_STARTS: readonly (readonly [words: string[], wayRound: string])[] = [
  [['typeswitch', '('], 'Use if and local-name()'],
  [['switch', '('], 'Use if'],
  [['copy', '$'], UPDATE],
  [['validate', '{'], 'Leave it out'],
  [['try', '{'], 'Test the value with if'],
];
const REFUSED_OPERATORS = ['<<', '>>', 'is', 'intersect', 'except', 'instance', 'treat', 'castable'];

/** `a, b, c` */
export function parseList(scanner: XQueryScanner): XQuery {
  const offset = scanner.skipSpace();
  const items = scanner.list(() => parseSingle(scanner));
  return items.length === 1 && items[0] ? items[0] : { kind: 'list', offset, items };
}

/** What follows an opening bracket, through the closing one. It may be nothing. */
export function parseUntil(scanner: XQueryScanner, closing: string): XQuery {
  const value: XQuery = scanner.at(closing) ? { kind: 'list', offset: scanner.offset, items: [] } : parseList(scanner);
  scanner.expect(closing);
  return value;
}

export function parseSingle(scanner: XQueryScanner): XQuery {
  return scanner.nested(() => {
    const offset = scanner.skipSpace();
    if (scanner.at('for', '$') || scanner.at('let', '$')) return parseFlwor(scanner, offset);
    if (scanner.at('some', '$') || scanner.at('every', '$')) return parseQuantified(scanner, offset);
    if (scanner.accept('if', '(')) return parseConditional(scanner, offset);
    for (const [words, wayRound] of REFUSED_STARTS) if (scanner.at(...words)) scanner.refuse(`"${words[0]}"`, wayRound);
    return parseOperations(scanner, 0);
  });
}

/** A declared type only asserts what a value is. */
export function skipTypeDeclaration(scanner: XQueryScanner): void {
  if (!scanner.accept('as')) return;
  scanner.name();
  scanner.match(/(?:\([^()]*\))?[?*+]?/y);
}

function parseFlwor(scanner: XQueryScanner, offset: number): XQuery {
  const clauses: Clause[] = [];
  for (;;) {
    const keyword = scanner.acceptAny(['for', 'let', 'where']);
    if (!keyword) break;
    if (keyword === 'where') clauses.push({ kind: 'where', value: parseSingle(scanner) });
    else for (const binding of scanner.list(() => parseBinding(scanner, keyword))) clauses.push(binding);
  }
  if (scanner.at('group', 'by')) scanner.refuse('"group by"', 'Iterate over distinct-values(), or group in a view');
  const ordered = scanner.accept('order', 'by') || scanner.accept('stable', 'order', 'by');
  const order = ordered ? scanner.list(() => parseOrderKey(scanner)) : [];
  scanner.expect('return');
  return { kind: 'flwor', offset, clauses, order, result: parseSingle(scanner) };
}

function parseBinding(scanner: XQueryScanner, kind: 'for' | 'let'): Clause {
  const name = scanner.variable();
  skipTypeDeclaration(scanner);
  const position = kind === 'for' && scanner.accept('at') ? scanner.variable() : undefined;
  scanner.expect(kind === 'for' ? 'in' : ':=');
  const value = parseSingle(scanner);
  return kind === 'for' ? { kind, name, position, value } : { kind, name, value };
}

function parseOrderKey(scanner: XQueryScanner): OrderKey {
  const value = parseSingle(scanner);
  const descending = scanner.acceptAny(['ascending', 'descending']) === 'descending';
  const emptyGreatest = !scanner.accept('empty', 'least') && scanner.accept('empty', 'greatest');
  if (scanner.at('collation')) scanner.refuse('"collation"', 'Order by upper-case() or by code point');
  return { value, descending, emptyGreatest };
}

/** `some` is "there is a case that satisfies", and `every` is "there is no case that does not". */
function parseQuantified(scanner: XQueryScanner, offset: number): XQuery {
  const every = scanner.acceptAny(['some', 'every']) === 'every';
  const bindings = scanner.list(() => parseBinding(scanner, 'for'));
  scanner.expect('satisfies');
  const test = parseSingle(scanner);
  const call = (name: string, argument: XQuery): XQuery => ({ kind: 'call', offset, name, args: [argument] });
  const clauses: Clause[] = [...bindings, { kind: 'where', value: every ? call('not', test) : test }];
  const result: XQuery = { kind: 'literal', offset, type: 'number', value: '1' };
  return call(every ? 'empty' : 'exists', { kind: 'flwor', offset, clauses, order: [], result });
}

function parseConditional(scanner: XQueryScanner, offset: number): XQuery {
  const condition = parseList(scanner);
  scanner.expect(')', 'then');
  const whenTrue = parseSingle(scanner);
  scanner.expect('else');
  return { kind: 'if', offset, condition, whenTrue, whenFalse: parseSingle(scanner) };
}

function parseOperations(scanner: XQueryScanner, lowest: number): XQuery {
  let left = parseSigned(scanner);
  for (;;) {
    const offset = scanner.skipSpace();
    const refused = REFUSED_OPERATORS.find((operator) => scanner.at(operator));
    if (refused) scanner.refuse(`"${refused}"`, 'Compare values or names instead');
    const level = LEVELS.findIndex((operators) => operators.some((operator) => scanner.at(operator)));
    const operator = level >= lowest && scanner.acceptAny(LEVELS[level] ?? []);
    if (!operator) return left;
    left = { kind: 'operation', offset, operator, left, right: parseOperations(scanner, level + 1) };
  }
}

function parseSigned(scanner: XQueryScanner): XQuery {
  const offset = scanner.skipSpace();
  const operator = scanner.acceptAny(['-', '+']);
  if (operator) {
    const left: XQuery = { kind: 'literal', offset, type: 'number', value: '0' };
    return { kind: 'operation', offset, operator, left, right: scanner.nested(() => parseSigned(scanner)) };
  }
  const value = parsePath(scanner);
  if (!scanner.accept('cast', 'as')) return value;
  const name = scanner.name();
  scanner.accept('?');
  return { kind: 'call', offset, name, args: [value] };
}
