import { binaryOrder } from '../../sql/comparisons.ts';
import { atomic, atomize, castAll, castAtom, isTextual, truthValue } from '../atomics.ts';
import type { Compilation, Environment } from '../compilation.ts';
import { compareAtoms } from '../operators.ts';
import { type Atomic, clausesOf, loop, mapItems, orderOf, type Sequence } from '../sequence.ts';
import { nameOf } from '../serialize.ts';
import { exists, forEachPresent, singleValue, toNumbered, valuesOf } from '../streams.ts';
import { tableDocuments } from '../table-nodes.ts';
import { constantText, type FunctionTable, type XQueryFunction } from './definition.ts';

/**
 * An aggregate over values. They come from a subquery, because PostgreSQL gives an aggregate that names only outer
 * columns to the outer query.
 */
function aggregate(values: Sequence, emit: (value: Atomic, position: string) => string, run: Compilation): string {
  const stream = valuesOf(values, run);
  const alias = run.context.freshName('values');
  const result = emit(atomic(stream.item.type, `${alias}.value`), `${alias}.n`);
  const position = result.includes(`${alias}.n`) ? `, row_number() over (${orderOf(stream)}) as n` : '';
  return `(select ${result} from (select ${stream.item.sql} as value${position}${clausesOf(stream)}) ${alias})`;
}

export function joinStrings(values: Sequence, separator: string, run: Compilation): string {
  const join = ({ sql }: Atomic, position: string): string => `string_agg(${sql}, ${separator} order by ${position})`;
  return `coalesce(${aggregate(castAll(values, 'string', run), join, run)}, '')`;
}

function numeric(emit: (sql: string) => string, optional: boolean): XQueryFunction {
  return {
    arity: [1, 1],
    emit: ([values], { run }) => [
      atomic(
        'number',
        aggregate(castAll(values, 'number', run), ({ sql }) => emit(sql), run),
        optional,
      ),
    ],
  };
}

function extreme(name: string): XQueryFunction {
  return {
    arity: [1, 1],
    emit([argument], { run }): Sequence {
      const values = mapItems(atomize(argument, run), (item) => [
        item.kind === 'atomic' && item.type === 'untyped' ? castAtom(item, 'number', run) : item,
      ]);
      const pick = (value: Atomic): string =>
        `${name}(${isTextual(value) ? binaryOrder(value.sql, run.context) : value.sql})`;
      return [atomic(valuesOf(values, run).item.type, aggregate(values, pick, run), true)];
    },
  };
}

function distinctValues([argument]: readonly [Sequence, ...Sequence[]], { run }: Environment): Sequence {
  const stream = toNumbered(atomize(argument, run), run);
  const { type, sql } = stream.item as Atomic;
  const alias = run.context.freshName('distinct');
  const select = `select ${sql} as value, min(${stream.position}) as n${clausesOf(stream)} group by 1`;
  if (!stream.from[0]) return loop(stream, [stream.item]);
  return loop({ from: [`lateral (${select}) ${alias}`], order: [`${alias}.n`] }, [atomic(type, `${alias}.value`)]);
}

function subsequence([items, start = [], length]: readonly [Sequence, ...Sequence[]], { run }: Environment): Sequence {
  const stream = toNumbered(items, run);
  const whole = (bound: Sequence): string => `floor(${singleValue(bound, run, 'number').sql} + 0.5)`;
  const where = [`${stream.position} >= ${whole(start)}`];
  if (length) where.push(`${stream.position} < ${whole(start)} + ${whole(length)}`);
  return loop(stream, loop({ where }, [stream.item]));
}

function reverse([items]: readonly [Sequence, ...Sequence[]], { run }: Environment): Sequence {
  const stream = toNumbered(items, run);
  return loop({ ...stream, order: stream.order.map((key) => `${key} desc`) }, [stream.item]);
}

function indexOf([items, wanted = []]: readonly [Sequence, ...Sequence[]], { run }: Environment): Sequence {
  const stream = toNumbered(atomize(items, run), run);
  const where = [compareAtoms('=', stream.item as Atomic, singleValue(wanted, run), run)];
  return loop(stream, loop({ where }, [atomic('number', `${stream.position}::numeric`)]));
}

function naming(emit: (name: string) => string): XQueryFunction {
  return {
    arity: [1, 1],
    defaultsToContext: true,
    emit([nodes], { run }): Sequence {
      const names = forEachPresent(nodes, (item) => [
        item.kind === 'atomic' ? run.fail('Only a node has a name (XPTY0004).') : atomic('string', emit(nameOf(item))),
      ]);
      return [atomic('string', `coalesce(${singleValue(names, run, 'string').sql}, '')`)];
    },
  };
}

function placeOfFocus(which: 'position' | 'size'): XQueryFunction {
  return {
    arity: [0, 0],
    emit(_, { focus, run }): Sequence {
      const sql = focus?.place?.(which) ?? run.refuse('position() or last() outside a predicate', 'Use for $x at $n');
      return [atomic('number', `${sql}::numeric`)];
    },
  };
}

function view([first, second]: readonly [Sequence, ...Sequence[]], environment: Environment): Sequence {
  const name = (argument: Sequence): string => constantText(argument, 'table name', environment);
  return tableDocuments(second && name(first), name(second ?? first), environment.run);
}

function collection([uri]: readonly [Sequence, ...Sequence[]], environment: Environment): Sequence {
  const { run } = environment;
  const [, schema, table] = /^oradb:\/([^/]+)\/([^/]+)$/.exec(constantText(uri, 'collection', environment)) ?? [];
  if (!table) return run.refuse('a collection in the XML DB repository', 'Use "oradb:/SCHEMA/TABLE"');
  return tableDocuments(schema === 'PUBLIC' ? undefined : schema, table, run);
}

export const SEQUENCE_FUNCTIONS: FunctionTable = {
  data: { arity: [1, 1], defaultsToContext: true, emit: ([items], { run }) => atomize(items, run) },
  exists: { arity: [1, 1], emit: ([items]) => truthValue(exists(items)) },
  empty: { arity: [1, 1], emit: ([items]) => truthValue(`(${exists(items)} is not true)`) },
  count: {
    arity: [1, 1],
    emit: ([items], { run }) => [
      atomic(
        'number',
        aggregate(
          forEachPresent(items, () => [atomic('number', '1')]),
          () => 'count(*)::numeric',
          run,
        ),
      ),
    ],
  },
  sum: numeric((sql) => `coalesce(sum(${sql}), 0)`, false),
  avg: numeric((sql) => `rowgate.xq_divide(sum(${sql}), count(${sql})::numeric)`, true),
  min: extreme('min'),
  max: extreme('max'),
  'string-join': {
    arity: [1, 2],
    emit: ([values, separator], { run }) => [
      atomic('string', joinStrings(values, separator ? singleValue(separator, run, 'string').sql : "''", run)),
    ],
  },
  'distinct-values': { arity: [1, 1], emit: distinctValues },
  subsequence: { arity: [2, 3], emit: subsequence },
  reverse: { arity: [1, 1], emit: reverse },
  'index-of': { arity: [2, 2], emit: indexOf },
  name: naming((name) => name),
  'local-name': naming((name) => `split_part(${name}, ':', -1)`),
  position: placeOfFocus('position'),
  last: placeOfFocus('size'),
  collection: { arity: [1, 1], emit: collection },
  'ora:view': { arity: [1, 2], emit: view },
};
