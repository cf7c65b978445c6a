import type { Join, Name } from '@rowgate/syntax';
import { fail, refuse } from '@rowgate/syntax';
import type { Context, SourceColumn } from '../context.ts';
import { emitCondition } from '../expressions.ts';
import { matchColumn, within } from '../scopes.ts';
import { derive } from './draft.ts';
import { emitFromItem, type Relation } from './relations.ts';

/** `sales PARTITION BY (product) RIGHT JOIN days`: the outer join is made once for each product, which is never NULL-extended. */
export function emitPartitionedJoin(join: Join, keys: readonly Name[], context: Context): Relation {
  const { type, on, at } = join;
  if (!on) refuse('A partitioned outer join without ON', 'Write the condition after ON', at);
  const [left, right] = [join.left, join.right].map((item) => emitFromItem(item, [], context)) as [Relation, Relation];
  const [sparse, dense] = type === 'RIGHT' ? [left, right] : [right, left];
  const columns = keys.map(
    (key) =>
      matchColumn(sparse.sources, key)?.column ??
      fail(`There is no column ${key.parts.join('.')} to partition by (ORA-00904).`, key.at),
  );
  const partitions = derive(
    { columns, render: (list) => `select distinct ${list.join(', ')} from ${sparse.sql}` },
    'p',
    context,
  );
  // In an array NULL equals NULL, and unlike IS NOT DISTINCT FROM the test can be hashed.
  const same = columns.map(
    ({ value }, index) => `array[${value.sql}] = array[${partitions.columns[index]?.value.sql}]`,
  );
  const sources = [...left.sources, ...right.sources];
  const filled = (column: SourceColumn): SourceColumn => partitions.columns[columns.indexOf(column)] ?? column;
  const nested = ({ sql, sources: { length } }: Relation): string => (length > 1 ? `(${sql})` : sql);
  return {
    sql: `${partitions.sql} cross join ${nested(dense)}\nleft join ${nested(sparse)} on ${[...same, emitCondition(on, within(context, sources))].join(' and ')}`,
    sources: sources.map((source) => ({ ...source, columns: source.columns.map(filled) })),
    star: [...columns, ...[...left.star, ...right.star].filter((column) => !columns.includes(column))].map(filled),
  };
}
