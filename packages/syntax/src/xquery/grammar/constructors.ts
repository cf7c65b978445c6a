import type { AttributeConstructor, Literal, XQuery } from '../tree.ts';
import { parseUntil } from './expressions.ts';
import { NAME, type XQueryScanner } from './xquery-scanner.ts';

/** `<a b="{...}">...</a>` or `<!--...-->`. Inside one, spaces and `(:` are text. */
export function parseDirectConstructor(scanner: XQueryScanner): XQuery {
  const offset = scanner.offset;
  const comment = scanner.take(/<!--(.*?)-->/sy);
  if (comment) return { kind: 'comment', offset, value: stringAt(offset, comment[1] ?? '') };
  if (scanner.raw('<?')) scanner.refuse('processing instruction', 'Add it with XMLPI or XMLSERIALIZE', offset);
  scanner.raw('<');
  const [name] = scanner.take(NAME) ?? scanner.unexpected('the name of an element');
  const namespaces: [string, string][] = [];
  const attributes: XQuery[] = [];
  for (const attribute of parseAttributes(scanner)) {
    const declared = /^xmlns(?::(.+))?$/.exec(attribute.name);
    if (declared) namespaces.push([declared[1] ?? '', namespaceUri(scanner, attribute)]);
    else attributes.push(attribute);
  }
  if (scanner.raw('/>')) return { kind: 'element', offset, name, namespaces, content: attributes };
  scanner.expect('>');
  const content = [...attributes, ...scanner.nested(() => parseContent(scanner))];
  const end = scanner.offset;
  if (!scanner.raw(`</${name}`) || !scanner.take(/\s*>/y)) scanner.fail(`Expected </${name}> in the XQuery.`, end);
  return { kind: 'element', offset, name, namespaces, content };
}

type DirectAttribute = AttributeConstructor & { readonly name: string };

function parseAttributes(scanner: XQueryScanner): Iterable<DirectAttribute> {
  const attributes = new Map<string, DirectAttribute>();
  for (;;) {
    scanner.take(/\s*/y);
    const offset = scanner.offset;
    const [name] = scanner.take(NAME) ?? [];
    if (!name) return attributes.values();
    if (attributes.has(name)) scanner.fail(`The attribute ${name} is given twice (XQST0040).`, offset);
    const [, quote = ''] = scanner.take(/\s*=\s*(["'])/y) ?? scanner.unexpected(`="..." after ${name}`);
    attributes.set(name, { kind: 'attribute', offset, name, parts: parseAttributeValue(scanner, quote) });
  }
}

function parseAttributeValue(scanner: XQueryScanner, quote: string): XQuery[] {
  const parts: XQuery[] = [];
  for (;;) {
    const offset = scanner.offset;
    const plain = scanner.take(quote === '"' ? /[^"{}<&]+/y : /[^'{}<&]+/y)?.[0].replace(/\r\n|[\t\n\r]/g, ' ');
    const text = plain ?? (scanner.raw(quote + quote) ? quote : escaped(scanner));
    if (text !== undefined) parts.push(stringAt(offset, text));
    else if (scanner.raw('{')) parts.push(parseUntil(scanner, '}'));
    else if (scanner.raw(quote)) return parts;
    else scanner.unexpected(`the closing ${quote}`);
  }
}

function namespaceUri(scanner: XQueryScanner, { parts, offset }: DirectAttribute): string {
  const uri = parts.map((part) =>
    part.kind === 'literal' ? part.value : scanner.fail('A namespace must be a constant (XQST0022).', offset),
  );
  return uri.join('');
}

/** Stops before the end tag. */
function parseContent(scanner: XQueryScanner): XQuery[] {
  const content: XQuery[] = [];
  for (;;) {
    const offset = scanner.offset;
    const text = parseText(scanner);
    if (text !== '') content.push({ kind: 'text', offset, value: stringAt(offset, text) });
    if (scanner.raw('{')) content.push(parseUntil(scanner, '}'));
    else if (scanner.take(/(?=<[^/])/y)) content.push(parseDirectConstructor(scanner));
    else return content;
  }
}

/** White space alone between tags and braces is layout, not text. */
function parseText(scanner: XQueryScanner): string {
  let text = '';
  let significant = scanner.keepsBoundarySpace;
  for (;;) {
    const plain = scanner.take(/[^{}<&]+/y)?.[0].replace(/\r\n?/g, '\n');
    const piece = plain ?? scanner.take(/<!\[CDATA\[(.*?)\]\]>/sy)?.[1] ?? escaped(scanner);
    if (piece === undefined) return significant ? text : '';
    significant ||= plain === undefined || /[^ \t\n]/.test(plain);
    text += piece;
  }
}

function escaped(scanner: XQueryScanner): string | undefined {
  if (scanner.raw('{{')) return '{';
  if (scanner.raw('}}')) return '}';
  if (scanner.raw('}')) scanner.fail('In XQuery text, write { as {{ and } as }}.', scanner.offset - 1);
  return scanner.reference();
}

/** `element name {...}`, `attribute {name} {...}`, `text {...}`, `comment {...}`. Undefined when none comes next. */
export function parseComputedConstructor(scanner: XQueryScanner, offset: number): XQuery | undefined {
  const leaf = (['text', 'comment'] as const).find((keyword) => scanner.accept(keyword, '{'));
  if (leaf) return { kind: leaf, offset, value: parseUntil(scanner, '}') };
  const kind = scanner.acceptAny(['element', 'attribute']);
  const name = kind && (scanner.accept('{') ? parseUntil(scanner, '}') : scanner.match(NAME)?.[0]);
  if (!name || (typeof name === 'string' && !scanner.at('{'))) {
    scanner.offset = offset;
    return undefined;
  }
  scanner.expect('{');
  const parts = [parseUntil(scanner, '}')];
  if (kind === 'attribute') return { kind, offset, name, parts };
  return { kind: 'element', offset, name, namespaces: [], content: parts };
}

function stringAt(offset: number, value: string): Literal {
  return { kind: 'literal', offset, type: 'string', value };
}
