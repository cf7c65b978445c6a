import type { Join } from '@rowgate/syntax';
import { fail } from '@rowgate/syntax';
import { commonType, convert } from '../../types/conversions.ts';
import type { Typed } from '../../types/typed.ts';
import { compare } from '../comparisons.ts';
import type { Context, Source, SourceColumn } from '../context.ts';
import { emitCondition } from '../expressions.ts';
import { within } from '../scopes.ts';
import { emitPartitionedJoin } from './partitioned-joins.ts';
import { emitFromItem, type Relation } from './relations.ts';

export function combine(sql: string, relations: readonly Relation[]): Relation {
  return {
    sql,
    sources: relations.flatMap(({ sources }) => sources),
    star: relations.flatMap(({ star }) => star),
    lockable: new Map(relations.flatMap(({ lockable }) => [...(lockable ?? [])])),
  };
}

export function emitJoin(join: Join, before: readonly Source[], context: Context): Relation {
  if (join.partition) return emitPartitionedJoin(join, join.partition, context);
  const left = emitFromItem(join.left, before, context);
  const right = emitFromItem(join.right, [...before, ...left.sources], context);
  const tables = `${left.sql}\n${join.type.toLowerCase()} join ${join.right.kind === 'join' ? `(${right.sql})` : right.sql}`;
  const joined = combine(tables, [left, right]);
  if (join.type === 'CROSS') return joined;
  const shared = join.natural
    ? left.star.map(({ name }) => name).filter((name) => right.star.some((column) => column.name === name))
    : join.using;
  if (shared)
    return joinUsing(
      joined,
      shared.map((name) => [name, sharedColumn(left, name, join), sharedColumn(right, name, join)]),
      join,
      context,
    );
  const condition = join.on ? emitCondition(join.on, within(context, joined.sources)) : 'true';
  return { ...joined, sql: `${tables} on ${condition}${join.type === 'FULL' ? alwaysEqual(left, right) : ''}` };
}

/** PostgreSQL runs a full join only if its condition holds an equality between the two sides. */
function alwaysEqual(...sides: readonly Relation[]): string {
  const zeros = sides.map(
    ({ star }) => `num_nulls(${star.find(({ value }) => value.type.kind !== 'null')?.value.sql ?? 'null'}) * 0`,
  );
  return ` and ${zeros.join(' = ')}`;
}

function sharedColumn({ star }: Relation, name: string, { at }: Join): Typed {
  const [column, second] = star.filter((each) => each.name === name);
  if (!column || second)
    fail(`Each side of this join must have one column ${name} (${second ? 'ORA-00918' : 'ORA-00904'}).`, at);
  return column.value;
}

/** Each shared column comes once, first, and without a table's name. */
function joinUsing(
  joined: Relation,
  pairs: readonly (readonly [string, Typed, Typed])[],
  { type, at }: Join,
  context: Context,
): Relation {
  const merged = pairs.map(([name, left, right]): SourceColumn => {
    if (type !== 'FULL') return { name, value: type === 'RIGHT' ? right : left };
    const common = commonType([left.type, right.type]);
    return {
      name,
      value: { sql: `coalesce(${convert(left, common, at).sql}, ${convert(right, common, at).sql})`, type: common },
    };
  });
  const isShared = ({ name }: SourceColumn): boolean => pairs.some(([shared]) => shared === name);
  const sources = joined.sources.map((source) => ({
    ...source,
    columns: source.columns.map((column) => (isShared(column) ? { ...column, qualifiedOnly: true } : column)),
  }));
  const lockable = joined.sources.flatMap((source, index) => {
    const alias = joined.lockable?.get(source);
    return alias ? [[sources[index] ?? source, alias] as const] : [];
  });
  return {
    sql: `${joined.sql} on ${pairs.map(([, left, right]) => compare('=', left, right, context, at)).join(' and ') || 'true'}`,
    sources: [{ columns: merged }, ...sources],
    star: [...merged, ...joined.star.filter((column) => !isShared(column))],
    lockable: new Map(lockable),
  };
}
