import type { AxisStep, XQuery } from '../tree.ts';
import { parseComputedConstructor, parseDirectConstructor } from './constructors.ts';
import { parseSingle, parseUntil } from './expressions.ts';
import { LOCAL_NAME, NAME, type XQueryScanner } from './xquery-scanner.ts';

const NAME_TEST = new RegExp(`(?:\\*|${LOCAL_NAME})(?::(?:\\*|${LOCAL_NAME}))?`, 'uy');
const AXIS =
  /(child|attribute|self|parent|(?:descendant|ancestor)(?:-or-self)?|(?:following|preceding)(?:-sibling)?)\s*::/y;
const KIND_TESTS = ['text', 'node', 'comment', 'element'];

export function parsePath(scanner: XQueryScanner): XQuery {
  const offset = scanner.skipSpace();
  if (scanner.take(/\/(?!\s*[\p{L}_*@.($/])/uy)) return { kind: 'root', offset };
  const first = scanner.at('/') ? ({ kind: 'root', offset } as const) : parseStep(scanner);
  const steps: (AxisStep | XQuery)[] = first.kind === 'step' ? [first] : [];
  for (let slash = scanner.acceptAny(['//', '/']); slash; slash = scanner.acceptAny(['//', '/'])) {
    if (slash === '//')
      steps.push({ kind: 'step', offset, axis: 'descendant-or-self', test: 'node()', predicates: [] });
    steps.push(parseStep(scanner));
  }
  const start: XQuery = first.kind === 'step' ? { kind: 'context', offset } : first;
  return steps.length > 0 ? { kind: 'path', offset, start, steps } : start;
}

function parseStep(scanner: XQueryScanner): AxisStep | XQuery {
  const offset = scanner.skipSpace();
  if (scanner.accept('..')) {
    return { kind: 'step', offset, axis: 'parent', test: 'node()', predicates: parsePredicates(scanner) };
  }
  const axis = scanner.accept('@') ? 'attribute' : scanner.match(AXIS)?.[1];
  const base = axis ? undefined : parsePrimary(scanner, offset);
  if (!base) {
    const test = parseNodeTest(scanner);
    return { kind: 'step', offset, axis: axis ?? 'child', test, predicates: parsePredicates(scanner) };
  }
  const predicates = parsePredicates(scanner);
  return predicates.length > 0 ? { kind: 'filter', offset, base, predicates } : base;
}

function parseNodeTest(scanner: XQueryScanner): string {
  const kind = KIND_TESTS.find((name) => scanner.accept(name, '(', ')'));
  if (kind) return kind === 'element' ? '*' : `${kind}()`;
  return scanner.match(NAME_TEST)?.[0] ?? scanner.unexpected('an expression');
}

function parsePredicates(scanner: XQueryScanner): XQuery[] {
  const predicates: XQuery[] = [];
  while (scanner.accept('[')) predicates.push(parseUntil(scanner, ']'));
  return predicates;
}

/** Undefined, with nothing taken, when a node test comes next. */
function parsePrimary(scanner: XQueryScanner, offset: number): XQuery | undefined {
  const [number] = scanner.match(/(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d{1,3})?/iy) ?? [];
  if (number) return { kind: 'literal', offset, type: 'number', value: number };
  if (scanner.at('"') || scanner.at("'")) return { kind: 'literal', offset, type: 'string', value: scanner.string() };
  if (scanner.at('$')) return { kind: 'variable', offset, name: scanner.variable() };
  if (scanner.at('(#')) scanner.refuse('pragma', 'Leave it out');
  if (scanner.accept('(')) return parseUntil(scanner, ')');
  if (scanner.accept('.')) return { kind: 'context', offset };
  if (scanner.at('<')) return parseDirectConstructor(scanner);
  return parseComputedConstructor(scanner, offset) ?? parseCall(scanner, offset);
}

function parseCall(scanner: XQueryScanner, offset: number): XQuery | undefined {
  const [name] = scanner.match(NAME) ?? [];
  if (!name || KIND_TESTS.includes(name) || !scanner.accept('(')) {
    scanner.offset = offset;
    return undefined;
  }
  const args = scanner.at(')') ? [] : scanner.list(() => parseSingle(scanner));
  scanner.expect(')');
  return { kind: 'call', offset, name, args };
}
