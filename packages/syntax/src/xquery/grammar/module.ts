import type { EmbeddedText } from '../../lexer/scanner.ts';
import type { Clause, Module, XQuery } from '../tree.ts';
import { parseList, parseSingle, skipTypeDeclaration } from './expressions.ts';
import { XQueryScanner } from './xquery-scanner.ts';

interface Prolog {
  readonly namespaces: [prefix: string, uri: string][];
  readonly clauses: Clause[];
}

/** Parses an XQuery. Throws `DialectError` with the place in the SQL source. */
export function parseXQuery(source: EmbeddedText): Module {
  const scanner = new XQueryScanner(source);
  const prolog: Prolog = { namespaces: [], clauses: [] };
  while (parseDeclaration(scanner, prolog)) scanner.expect(';');
  const result = parseList(scanner);
  scanner.expectEnd();
  const { namespaces, clauses } = prolog;
  const body: XQuery = clauses.length > 0 ? { kind: 'flwor', offset: 0, clauses, order: [], result } : result;
  return { namespaces, body };
}

function parseDeclaration(scanner: XQueryScanner, { namespaces, clauses }: Prolog): boolean {
  if (scanner.accept('xquery', 'version')) {
    scanner.string();
    if (scanner.accept('encoding')) scanner.string();
  } else if (scanner.accept('declare', 'namespace')) {
    const prefix = scanner.name();
    scanner.expect('=');
    namespaces.push([prefix, scanner.string()]);
  } else if (scanner.accept('declare', 'default', 'element', 'namespace')) {
    namespaces.push(['', scanner.string()]);
  } else if (scanner.accept('declare', 'boundary-space')) {
    scanner.keepsBoundarySpace = scanner.acceptAny(['preserve', 'strip']) === 'preserve';
  } else if (scanner.accept('declare', 'variable')) {
    const name = scanner.variable();
    skipTypeDeclaration(scanner);
    if (scanner.accept(':=')) clauses.push({ kind: 'let', name, value: parseSingle(scanner) });
    else scanner.expect('external');
  } else {
    const start = scanner.skipSpace();
    const [other] = scanner.take(/(?:declare|import)\s+[a-z-]+/y) ?? [];
    if (other) scanner.refuse(`"${other}"`, 'Declare only namespaces, variables and boundary-space', start);
    return false;
  }
  return true;
}
