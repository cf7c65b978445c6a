import type { Clauses, JsonTable, NestedColumns, ValueColumn } from '@rowgate/syntax';
import type { Context, OutputColumn } from '../sql/context.ts';
import type { TableForm } from '../sql/extension-points.ts';
import { resolveType } from '../sql/resolve-type.ts';
import { convert } from '../types/conversions.ts';
import { isText, NUMBER, postgresType, STRING } from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';
import { emitPath, type PathContext } from './path-emitter.ts';
import { emitPathCall } from './querying.ts';
import { existenceResult, fragmentResult, scalarResult } from './results.ts';

interface Selection {
  readonly columns: readonly (Typed & { readonly name: string })[];
  readonly from: string;
}

function emitColumn(
  { gives, steps, clauses: own }: ValueColumn,
  row: string,
  outer: Clauses,
  where: PathContext,
): Typed {
  const { context, at } = where;
  if (gives === 'ordinal') return { sql: `${row}.n::numeric`, type: NUMBER };
  const clauses = { onError: outer.onError, onEmpty: outer.onEmpty, ...own };
  const items = emitPath(`array[${row}.item]`, steps, where);
  if (gives !== 'existence') return (gives === 'scalar' ? scalarResult : fragmentResult)(items, clauses, context, at);
  const found = existenceResult(items, clauses);
  const type = own.type ? resolveType(own.type, context) : STRING;
  return isText(type) ? { sql: `${found.sql}::text`, type: STRING } : convert(found, type, at);
}

/** A row for each item. Nested columns are outer joined to it, and siblings among them take turns. */
function select(items: string, columns: NestedColumns['columns'], outer: Clauses, where: PathContext): Selection {
  const [row, nested] = [where.context.freshName('row'), where.context.freshName('nested')];
  const siblings: Selection[] = [];
  let count = 0;
  const values = columns.flatMap((column) => {
    if (!('columns' in column)) return [{ ...emitColumn(column, row, outer, where), name: column.name }];
    const selection = select(emitPath(`array[${row}.item]`, column.steps, where), column.columns, outer, where);
    siblings.push(selection);
    return selection.columns.map((inner) => ({ ...inner, sql: `${nested}.c${count++}` }));
  });
  const selects = siblings.map((own) => {
    const padded = siblings.flatMap((sibling) =>
      sibling.columns.map(({ sql, type }) => (sibling === own ? sql : `null::${postgresType(type)}`)),
    );
    return `select ${padded.map((sql, index) => `${sql} as c${index}`).join(', ')} from ${own.from}`;
  });
  const join = selects.length > 0 ? ` left join lateral (${selects.join(' union all ')}) ${nested} on true` : '';
  return { columns: values, from: `unnest(${items}) with ordinality ${row}(item, n)${join}` };
}

export const JSON_TABLE: TableForm<JsonTable> = {
  emit(table, context: Context, at): { sql: string; columns: OutputColumn[] } {
    const { items, where } = emitPathCall(table, context, at);
    const { columns, from } = select(items, table.columns, table.clauses, where);
    return {
      sql: `select ${columns.map(({ sql }) => sql).join(', ')} from ${from}`,
      columns: columns.map(({ name, type, isJson }) => ({ name, type, isJson })),
    };
  },
};
