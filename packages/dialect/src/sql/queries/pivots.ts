import type { Expression, Name, Pivot, Unpivot } from '@rowgate/syntax';
import { fail, findNodes } from '@rowgate/syntax';
import { convert } from '../../types/conversions.ts';
import { STRING } from '../../types/oracle-type.ts';
import { textValue } from '../../types/typed.ts';
import { isAggregate } from '../aggregates/aggregate-calls.ts';
import type { Context } from '../context.ts';
import { emitExpression } from '../expressions.ts';
import { clause, groupKey, joinClauses } from '../ordering.ts';
import { within } from '../scopes.ts';
import { aliased, derive, selectFrom } from './draft.ts';
import { unifiedColumns } from './query.ts';
import { emitFromItem, type Relation, relationOf } from './relations.ts';

function column(name: string, { at }: Pivot | Unpivot): Name {
  return { kind: 'name', at, parts: [name], quoted: true };
}

/** The rows that belong to one of the listed values, of which NULL may be one. */
function matching(pivot: Pivot, value: Expression): Expression {
  const { at } = value;
  const values = value.kind === 'row' ? value.items : [value];
  if (values.length !== pivot.columns.length)
    fail(`Expected ${pivot.columns.length} values here, one for each column after FOR.`, at);
  const operands = values.map((right, index): Expression => {
    const left = column(pivot.columns[index] ?? '', pivot);
    return right.kind === 'literal' && right.type === 'null'
      ? { kind: 'is', at, operand: left, test: 'NULL' }
      : { kind: 'comparison', at, operator: '=', left, right };
  });
  return { kind: 'logical', at, operator: 'AND', operands };
}

/** Groups by every column that the PIVOT does not name, with a filtered aggregate for each value. */
export function emitPivot(pivot: Pivot, outer: Context): Relation {
  const source = emitFromItem(pivot.source, [], outer);
  const context = within(outer, source.sources);
  const named = findNodes(pivot.aggregates, ({ kind }) => kind === 'name').map((node) => (node as Name).parts.at(-1));
  const keys = source.star.filter(({ name }) => !named.includes(name) && !pivot.columns.includes(name));
  const cells = pivot.values.flatMap((value) =>
    pivot.aggregates.map(({ value: call, alias }) => {
      if (call.kind !== 'call' || !isAggregate(call)) fail('PIVOT takes aggregate functions (ORA-56902).', call.at);
      const name = joinClauses([value.alias ?? value.label, alias], '_');
      return { name, value: emitExpression({ ...call, filter: matching(pivot, value.value) }, context) };
    }),
  );
  const grouped = selectFrom(
    { sql: source.sql, columns: [...keys, ...cells] },
    clause('group by', keys.map(({ value }) => groupKey(value)).join(', ')),
  );
  return relationOf(derive(grouped, pivot.alias ?? 'p', outer), pivot.alias);
}

/** Joins each row with a list of values made from its own columns. */
export function emitUnpivot(unpivot: Unpivot, outer: Context): Relation {
  const { groups, labelColumns, valueColumns, at } = unpivot;
  const source = emitFromItem(unpivot.source, [], outer);
  const context = within(outer, source.sources);
  const names = [...labelColumns, ...valueColumns];
  const rows = groups.map(({ columns, labels }) => {
    const values = [
      ...(labels?.map((label) => emitExpression(label, context)) ??
        labelColumns.map(() => textValue(columns.join('_')))),
      ...columns.map((name) => emitExpression(column(name, unpivot), context)),
    ];
    if (values.length !== names.length)
      fail('Each entry after IN needs one column for each value and one literal for each label.', at);
    return {
      columns: values.map((value, index) => ({ name: names[index] ?? '', value })),
      render: (list: readonly string[]) => `(${list.join(', ')})`,
    };
  });
  const types = unifiedColumns(rows, unpivot);
  const list = rows.map((row) =>
    row.render(row.columns.map(({ value }, index) => convert(value, types[index]?.type ?? STRING, at).sql)),
  );
  const cells = aliased(`lateral (values ${list.join(', ')})`, types, 'v', outer);
  const kept = source.star.filter(({ name }) => !groups.some(({ columns }) => columns.includes(name)));
  const known = cells.columns.slice(labelColumns.length).map(({ value }) => `${value.sql} is not null`);
  const joined = { sql: `${source.sql} cross join ${cells.sql}`, columns: [...kept, ...cells.columns] };
  return relationOf(
    derive(selectFrom(joined, unpivot.includeNulls ? '' : `where ${known.join(' or ')}`), unpivot.alias ?? 'p', outer),
    unpivot.alias,
  );
}
