import type { Query, QueryBody, SetOperation } from '@rowgate/syntax';
import { fail } from '@rowgate/syntax';
import { quoteName } from '../../names.ts';
import { convert, unifiedType } from '../../types/conversions.ts';
import { STRING } from '../../types/oracle-type.ts';
import { NULL_VALUE } from '../../types/typed.ts';
import { warnOfZonedKeys } from '../../types/zones.ts';
import type { Context, EmittedQuery, OutputColumn } from '../context.ts';
import { checkLength, sharedTraits } from '../expressions.ts';
import { within } from '../scopes.ts';
import { withCommonTables } from './common-tables.ts';
import { aliased, type Draft, derive, selectFrom } from './draft.ts';
import { checkLasting } from './rowid.ts';
import { draftSelect } from './select.ts';
import { finishRows, isPlain } from './tail.ts';

/** A whole query. It passes over INTO. */
export function emitQuery(query: Query, context: Context): EmittedQuery {
  const draft = draftQuery(query, context);
  checkOutput(draft, query);
  const columns = draft.columns.map(({ name, value }) => ({
    name,
    value: value.type.kind === 'null' ? { ...convert(value, STRING, query.at), type: value.type } : value,
  }));
  return {
    sql: draft.render(columns.map(({ name, value }) => `${value.sql} as ${quoteName(name)}`)),
    columns: columns.map(({ name, value: { type, isJson } }) => ({ name, type, isJson })),
  };
}

/** For a query whose rows outlive it. */
export function checkOutput({ columns }: Draft, { at }: Query): void {
  checkLasting(
    columns.map(({ value }) => value),
    at,
  );
}

export function draftQuery(query: Query, outer: Context): Draft {
  const { context, prefix } = withCommonTables(query.with, outer);
  const { body } = query;
  const draft =
    body.kind === 'select' ? draftSelect(body, query, context) : ordered(draftBody(body, context), query, context);
  return {
    columns: draft.columns,
    render(list) {
      const sql = prefix + draft.render(list);
      checkLength(sql, query);
      return sql;
    },
  };
}

export function draftBody(body: QueryBody, context: Context): Draft {
  if (body.kind === 'set-operation') return draftSetOperation(body, context);
  return draftQuery(
    body.kind === 'query' ? body : { kind: 'query', at: body.at, with: [], body, orderBy: [] },
    context,
  );
}

/** ORDER BY and the row limits after a set operation or a query in parentheses, which see only its columns. */
function ordered(draft: Draft, written: Query, context: Context): Draft {
  const { body, at, orderBy } = written;
  // Oracle sorts to drop duplicates, and old code counts on it.
  const sorts = body.kind === 'set-operation' && body.rest.at(-1)?.operator !== 'UNION ALL' && orderBy.length === 0;
  const positions = (sorts ? draft.columns : []).map((_, index) => ({
    value: { kind: 'literal', at, type: 'number', value: String(index + 1) } as const,
    descending: false,
  }));
  const query = sorts ? { ...written, orderBy: positions } : written;
  if (isPlain(query)) return draft;
  const rows = selectFrom(derive(draft, 'q', context));
  return finishRows(rows, false, query, within(context, [{ columns: rows.columns }]));
}

/** The columns that a set operation of these operands has. */
export function unifiedColumns(drafts: readonly Draft[], { at }: Pick<QueryBody, 'at'>): OutputColumn[] {
  const names = drafts[0]?.columns ?? [];
  const odd = drafts.find(({ columns }) => columns.length !== names.length);
  if (odd) fail(`One query here gives ${names.length} columns and another ${odd.columns.length} (ORA-01789).`, at);
  return names.map(({ name }, index) => {
    const values = drafts.map(({ columns }) => columns[index]?.value ?? NULL_VALUE);
    return {
      name,
      type: unifiedType(
        values.map(({ type }) => type),
        at,
      ),
      ...sharedTraits(values),
      computed: true,
    };
  });
}

function draftSetOperation(node: SetOperation, context: Context): Draft {
  const drafts = [node.first, ...node.rest.map(({ operand }) => operand)].map((operand) => draftBody(operand, context));
  const columns = unifiedColumns(drafts, node);
  if (node.rest.some(({ operator }) => operator !== 'UNION ALL')) warnOfZonedKeys(columns, node.at);
  const [first = '', ...others] = drafts.map(
    (draft) =>
      `(${draft.render(draft.columns.map(({ value }, index) => convert(value, columns[index]?.type ?? STRING, node.at).sql))})`,
  );
  // PostgreSQL would take INTERSECT before the operators to its left.
  const sql = node.rest.reduce(
    (left, { operator }, index) =>
      `${operator.startsWith('INTERSECT') ? `(${left})` : left}\n${operator.toLowerCase()} ${others[index]}`,
    first,
  );
  return selectFrom(aliased(`(${sql})`, columns, 'u', context));
}
