import { isPresent } from '../documents/structured-values.ts';
import { atomic, atomize, castAll, castAtom, isTextual } from './atomics.ts';
import type { Compilation } from './compilation.ts';
import {
  type Atomic,
  type AtomicType,
  clausesOf,
  type Item,
  isSingular,
  itemsOf,
  joinRows,
  loop,
  mapItems,
  orderOf,
  type Rows,
  type Sequence,
  type StoredNode,
} from './sequence.ts';
import { toStored } from './serialize.ts';

/** A sequence as one query with a row for each item. */
export interface Stream extends Rows {
  readonly item: Item;
}

export interface NumberedStream extends Stream {
  readonly position: string;
  readonly size: string;
}

const NO_ROWS: Rows = { from: [], where: [], order: [] };

/** Like `mapItems`, for replacements that would not vanish with an absent item. */
export function forEachPresent(sequence: Sequence, replace: (item: Item) => Sequence): Sequence {
  return mapItems(sequence, (item) => loop({ where: presenceOf(item) }, replace(present(item))));
}

function presenceOf(item: Item): string[] {
  if (item.kind === 'field') return [isPresent(item.value)];
  return item.kind === 'atomic' && item.optional ? [`${item.sql} is not null`] : [];
}

function present(item: Item): Item {
  return item.kind === 'atomic' ? { ...item, optional: false } : item;
}

export function toStream(sequence: Sequence, run: Compilation): Stream {
  const certain = forEachPresent(sequence, (item) => [item]);
  return flatten(itemsOf(certain).length > 1 ? alike(certain, run) : certain, run);
}

/** Items that share a UNION's columns need one form. */
function alike(sequence: Sequence, run: Compilation): Sequence {
  const items = itemsOf(sequence);
  const atoms = items.filter((item) => item.kind === 'atomic');
  if (atoms.length === items.length) {
    const type = atoms.every((atom) => atom.type === atoms[0]?.type) ? atoms[0]?.type : undefined;
    return castAll(sequence, type ?? 'untyped', run);
  }
  const stored = mapItems(sequence, (item) => [
    item.kind === 'atomic'
      ? run.refuse('iterating over a mix of nodes and values', 'Apply data() to it')
      : toStored(item, run),
  ]);
  const kinds = new Set(itemsOf(stored).map((item) => (item as StoredNode).node));
  if (kinds.size === 1) return stored;
  if (kinds.has('attribute') || kinds.has('document')) {
    run.refuse('iterating over attributes or documents mixed with other nodes', 'Iterate over each kind by itself');
  }
  return mapItems(stored, (item) => [{ ...(item as StoredNode), node: 'any' }]);
}

function flatten(sequence: Sequence, run: Compilation): Stream {
  const [first] = sequence;
  if (!first) return { ...NO_ROWS, where: ['false'], item: atomic('untyped', 'null::text') };
  if (sequence.length > 1) return unite(sequence.map((part) => flatten([part], run)) as [Stream, ...Stream[]], run);
  if (first.kind !== 'loop') return { ...NO_ROWS, item: first };
  const inner = flatten(first.body, run);
  return { ...joinRows(first, inner), item: inner.item };
}

function unite(streams: readonly [Stream, ...Stream[]], run: Compilation): Stream {
  const alias = run.context.freshName('items');
  const selects = streams.map((stream, part) => {
    const position = stream.from[0] ? `row_number() over (${orderOf(stream)})` : '1';
    return `select ${part} as part, ${position} as n, ${pass(stream.item, alias, run).columns}${clausesOf(stream)}`;
  });
  const from = [`lateral (${selects.join(' union all ')}) ${alias}`];
  return { from, where: [], order: [`${alias}.part`, `${alias}.n`], item: pass(streams[0].item, alias, run).item };
}

/** The columns that carry an item out of a subquery, and the item as seen from outside it. */
function pass(item: Item, alias: string, run: Compilation): { columns: string; item: Item } {
  const column = `${alias}.value`;
  // PostgreSQL drops the columns that nothing reads.
  if (item.kind === 'row') return { columns: `${item.alias}.*`, item: { ...item, alias } };
  if (item.kind === 'atomic') return { columns: `${item.sql} as value`, item: atomic(item.type, column) };
  if (item.kind === 'field') {
    return { columns: `${item.value.sql} as value`, item: { ...item, value: { sql: column, type: item.value.type } } };
  }
  const { node, markup, value, name } = toStored(item, run);
  return { columns: `${markup} as markup, ${value} as value, ${name} as name`, item: storedIn(alias, node) };
}

/** The node in a FROM item's columns `markup`, `value` and `name`. */
export function storedIn(alias: string, node: StoredNode['node']): StoredNode {
  return { kind: 'stored', node, markup: `${alias}.markup`, value: `${alias}.value`, name: `${alias}.name` };
}

export function toNumbered(sequence: Sequence, run: Compilation): NumberedStream {
  const stream = toStream(sequence, run);
  if (!stream.from[0]) return { ...stream, position: '1', size: '1' };
  const [alias = '', position, size] = ['items', 'position', 'size'].map((stem) => run.context.freshName(stem));
  const { columns, item } = pass(stream.item, alias, run);
  const numbers = `row_number() over (${orderOf(stream)}) as ${position}, count(*) over () as ${size}`;
  const from = [`lateral (select ${columns}, ${numbers}${clausesOf(stream)}) ${alias}`];
  const order = `${alias}.${position}`;
  return { from, where: [], order: [order], item, position: order, size: `${alias}.${size}` };
}

/** A sequence's atomic values as one query. */
export function valuesOf(sequence: Sequence, run: Compilation): Stream & { readonly item: Atomic } {
  return toStream(atomize(sequence, run), run) as Stream & { readonly item: Atomic };
}

/** The one atomic value of a sequence, as the given type if any. More than one is an error when the query runs. */
export function singleValue(sequence: Sequence, run: Compilation, type?: AtomicType): Atomic {
  const atoms = type ? castAll(sequence, type, run) : atomize(sequence, run);
  const stream = isSingular(atoms) ? flatten(atoms, run) : toStream(atoms, run);
  const item = stream.item as Atomic;
  if (!stream.from[0] && !stream.where[0]) return item;
  const sql = stream.from[0]
    ? `(select ${item.sql}${clausesOf(stream)})`
    : `(case when ${stream.where.join(' and ')} then ${item.sql} end)`;
  const value = atomic(item.type, sql, true);
  return type ? castAtom(value, type, run) : value;
}

/** A condition, in which NULL is false: the test holds for some item. */
export function anyItem(sequence: Sequence, test: (item: Item) => string | undefined): string {
  const conditions = sequence.map((part) => {
    if (part.kind !== 'loop') return test(part) ?? presenceOf(part)[0] ?? 'true';
    const where = [...part.where, anyItem(part.body, test)];
    return part.from[0] ? `exists (select${clausesOf({ ...part, where })})` : where.join(' and ');
  });
  return `(${conditions.join(' or ') || 'false'})`;
}

export function exists(sequence: Sequence): string {
  return anyItem(sequence, () => undefined);
}

/** The effective boolean value, as a condition in which NULL is false. */
export function truthOf(sequence: Sequence, run: Compilation): string {
  if (itemsOf(sequence).every((item) => item.kind !== 'atomic')) return exists(sequence);
  if (itemsOf(sequence).some((item) => item.kind !== 'atomic')) {
    run.refuse('a condition that mixes nodes and values', 'Use exists() or a comparison');
  }
  const value = singleValue(sequence, run);
  return value.condition ?? (isTextual(value) ? `(${value.sql} <> '')` : castAtom(value, 'boolean', run).sql);
}
