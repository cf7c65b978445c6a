import { concatenate, type Piece } from '../documents/concatenation.ts';
import { quoteText } from '../names.ts';
import { contentMarkup, elementMarkup, escapeAttribute, escapeText, scalarText } from '../xml/value-markup.ts';
import { castItem, isScalar } from './atomics.ts';
import type { Compilation } from './compilation.ts';
import {
  clausesOf,
  type Item,
  isSingular,
  itemsOf,
  mapItems,
  type NewElement,
  orderOf,
  type Sequence,
  type StoredNode,
  type XmlNode,
} from './sequence.ts';
import { columnsOf } from './table-nodes.ts';

/** The namespaces that the markup around has declared, by prefix. */
type Declared = ReadonlyMap<string, string>;

const NOTHING_DECLARED: Declared = new Map([['', '']]);

/** SQL for a sequence's markup, which is NULL or '' when it has none. */
export function markupOf(sequence: Sequence, run: Compilation): string {
  return concatenate(sequencePieces(sequence, NOTHING_DECLARED, run));
}

/** Joins what each item gives. A loop is one aggregate, so the time is linear in its rows. */
export function joinItems(sequence: Sequence, piecesOf: (item: Item) => Piece[], run: Compilation): Piece[] {
  return sequence.flatMap((part) => {
    if (part.kind !== 'loop') return run.within(undefined, () => piecesOf(part));
    const body = concatenate(joinItems(part.body, piecesOf, run));
    run.checkSize(body);
    const sql = part.from[0]
      ? `(select string_agg(${body}, ''${orderOf(part)})${clausesOf(part)})`
      : `case when ${part.where.join(' and ')} then ${body} end`;
    return [{ sql }];
  });
}

/** Which values end up side by side is known only when the query runs: they are marked, in a way no escaped text is. */
function sequencePieces(sequence: Sequence, declared: Declared, run: Compilation): Piece[] {
  const spaced = !isSingular(sequence) && itemsOf(sequence).some((item) => item.kind === 'atomic');
  const piecesOf = (item: Item): Piece[] => {
    if (item.kind !== 'atomic') return nodePieces(item, declared, run);
    const sql = `rowgate.xml_escape(${castItem(item, 'string', run).sql})`;
    return [{ sql: spaced ? `(chr(1) || ${sql} || chr(2))` : sql }];
  };
  const pieces = joinItems(sequence, piecesOf, run);
  return spaced ? [{ sql: `rowgate.xq_space_values(${concatenate(pieces)})` }] : pieces;
}

function nodePieces(node: XmlNode, declared: Declared, run: Compilation): Piece[] {
  const { context, source } = run;
  // Table data and stored XML are not in the default namespace of the element that they are put into.
  const reset = declared.get('') ? ' xmlns=""' : '';
  if (node.kind === 'element') return elementPieces(node, declared, run);
  if (node.kind === 'row') {
    const columns = columnsOf(node).map((column) => ({ sql: elementMarkup(column, context, source.at) }));
    return [`<ROW${reset}>`, ...columns, '</ROW>'];
  }
  if (node.kind === 'field') {
    const { isText, value } = node;
    return [
      { sql: isText ? contentMarkup(value, context, source.at) : elementMarkup(node, context, source.at, reset) },
    ];
  }
  if (node.kind === 'stored') {
    if (node.node === 'text' || node.node === 'attribute') return [{ sql: `rowgate.xml_escape(${node.value})` }];
    return [{ sql: reset ? `rowgate.xml_reset_namespace(${node.markup})` : `${node.markup}::text` }];
  }
  if (node.kind === 'comment') return [{ sql: `xmlcomment(${concatenate([node.value])})::text` }];
  return [typeof node.value === 'string' ? escapeText(node.value) : { sql: `rowgate.xml_escape(${node.value.sql})` }];
}

function elementPieces({ name, namespaces, content }: NewElement, outer: Declared, run: Compilation): Piece[] {
  const declarations = [...namespaces]
    .filter(([prefix, uri]) => outer.get(prefix) !== uri)
    .map(([prefix, uri]) => ` xmlns${prefix && ':'}${prefix}="${escapeAttribute(uri)}"`);
  const declared = new Map([...outer, ...namespaces]);
  const only = (sequence: Sequence, attributes: boolean): Sequence =>
    mapItems(sequence, (item) => (isAttribute(item) === attributes ? [item] : []));
  const attributeItems = only(content.flat(), true);
  run.mayRepeatAttribute ||= !haveDistinctNames(attributeItems);
  const attributes = joinItems(attributeItems, attributePieces, run);
  const children = content.flatMap((sequence) => sequencePieces(only(sequence, false), declared, run));
  return ['<', name, ...declarations, ...attributes, '>', ...children, '</', name, '>'];
}

function haveDistinctNames(attributes: Sequence): boolean {
  const names = attributes.map((part) => (part.kind === 'attribute' && typeof part.name === 'string' ? part.name : ''));
  return !names.includes('') && new Set(names).size === names.length;
}

function isAttribute(item: Item): boolean {
  return item.kind === 'attribute' || (item.kind === 'stored' && item.node === 'attribute');
}

function attributePieces(item: Item): Piece[] {
  if (item.kind !== 'stored' && item.kind !== 'attribute') return [];
  const [name, value] = item.kind === 'stored' ? [{ sql: item.name }, { sql: item.value }] : [item.name, item.value];
  const escaped = typeof value === 'string' ? escapeAttribute(value) : { sql: `rowgate.xml_attribute(${value.sql})` };
  return [' ', name, '="', escaped, '"'];
}

/** SQL for all the text in a node. It is NULL only when the node is absent. */
export function stringValue(node: XmlNode, run: Compilation): string {
  if (node.kind === 'stored') return node.value;
  if (node.kind === 'field' && isScalar(node.value)) return scalarText(node.value, run.source.at);
  if (node.kind === 'row' || node.kind === 'field' || node.kind === 'element') {
    return `rowgate.xml_text(${markupOf([node], run)}::xml)`;
  }
  return concatenate([node.value]);
}

/** SQL for a node's name, which is '' for one that has none. */
export function nameOf(node: XmlNode): string {
  if (node.kind === 'stored') return node.name;
  if (node.kind === 'row') return `${quoteText(node.isDocument ? '' : 'ROW')}::text`;
  return concatenate([node.kind === 'field' && node.isText ? '' : node.name]);
}

/** Builds a node, so that a path can go through it or a UNION can carry it. */
export function toStored(node: XmlNode, run: Compilation): StoredNode {
  if (node.kind === 'stored') return node;
  const markup = `${markupOf([node], run)}::xml`;
  return { kind: 'stored', node: storedKind(node), markup, value: stringValue(node, run), name: nameOf(node) };
}

function storedKind(node: Exclude<XmlNode, StoredNode>): StoredNode['node'] {
  if (node.kind === 'row') return node.isDocument ? 'document' : 'element';
  if (node.kind === 'field') return node.isText ? 'text' : 'element';
  return node.kind === 'comment' ? 'any' : node.kind;
}

/** XML without a declaration, which may have several elements and text at its top. */
export function documentNode(markup: string): StoredNode {
  return { kind: 'stored', node: 'document', markup, value: `rowgate.xml_text(${markup})`, name: "''::text" };
}
