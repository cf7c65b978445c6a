import type { Query } from '@rowgate/syntax';
import { fail, findNodes, findReferences, readQuery, withinStack } from '@rowgate/syntax';
import type { Catalog } from './catalog/catalog.ts';
import { quoteName } from './names.ts';
import { type Examined, examine } from './plsql/units/examine.ts';
import { resolveStored } from './plsql/values/references.ts';
import { shown } from './sql/answers.ts';
import { type Context, createContext, type Host } from './sql/context.ts';
import { checkOutput, draftQuery } from './sql/queries/query.ts';
import { sequenceOf } from './sql/sequences.ts';
import { bindType, type QueryBind } from './types/bind-types.ts';
import { type OracleType, postgresType } from './types/oracle-type.ts';
import { integerValue, type Typed } from './types/typed.ts';

export interface TranslatedQuery extends Partial<Examined> {
  readonly sql: string;
  /** For each `$n`, the index of its bind. */
  readonly parameters: readonly number[];
  /** With Oracle's names. */
  readonly columns: readonly { readonly name: string; readonly type: OracleType }[];
}

function bindValue(sql: string, bind: QueryBind): Typed {
  if (!bind.list && (bind.type === 'integer' || bind.type === 'long')) return integerValue(`${sql}::bigint`);
  const type = bindType(bind);
  return { sql: `${sql}::${postgresType(type)}`, type };
}

const noBinds: Host['bind'] = ({ name, at }) =>
  fail(`There is no parameter ${name} here (ORA-01008). Write its value.`, at);

/** The context of SQL that stands outside PL/SQL. */
export function sqlContext(catalog: Catalog, bind = noBinds, now?: Host['now']): Context {
  return createContext(catalog, { bind, resolve: resolveStored, now });
}

/** Numbered last, since a function may drop an argument, and PostgreSQL takes no value that the SQL does not use. */
function numberBinds(marked: string): Pick<TranslatedQuery, 'sql' | 'parameters'> {
  const marks = findReferences(marked, 'postgres').filter(({ start }) => marked[start] === '{');
  const names = [...new Set(marks.map(({ name }) => name))];
  const pieces = marks.map(
    ({ name, start }, index) => `${marked.slice(marks[index - 1]?.end ?? 0, start)}$${names.indexOf(name) + 1}`,
  );
  return {
    sql: pieces.join('') + marked.slice(marks.at(-1)?.end ?? 0),
    parameters: names.map((name) => Number(name.slice(1))),
  };
}

/** A handler's query. Throws `DialectError`. References match the binds' names without regard to case. */
export function translateQuery(
  source: string,
  binds: readonly QueryBind[],
  catalog: Catalog,
  keyOf?: Context['keyOf'],
): TranslatedQuery {
  const query = readQuery(source);
  // CURRVAL would be that of whichever request had the connection before.
  const [use] = findNodes(query, (node) => sequenceOf(node, { catalog }) !== undefined, { subqueries: true });
  if (use) fail('A query handler can only read, so it cannot use a sequence. Use a plsql handler.', use.at);
  return examine(catalog, () => translateReadQuery(query, binds, catalog, keyOf));
}

export function translateReadQuery(
  query: Query,
  binds: readonly QueryBind[],
  catalog: Catalog,
  keyOf?: Context['keyOf'],
): TranslatedQuery {
  const bindOf: Host['bind'] = (reference, inner) => {
    const index = binds.findIndex(({ name }) => name.toLowerCase() === reference.name.toLowerCase());
    const bind = binds[index];
    return bind ? bindValue(`{p${index}}`, bind) : noBinds(reference, inner);
  };
  const context = { ...sqlContext(catalog, bindOf, () => 'statement_timestamp()'), keyOf };
  return withinStack(query.at, () => {
    const draft = draftQuery(query, context);
    checkOutput(draft, query);
    const columns = draft.columns.map(({ name, value }) => ({ name, ...shown(value, context, query.at) }));
    const sql = draft.render(columns.map((column) => `${column.sql} as ${quoteName(column.name)}`));
    return { ...numberBinds(sql), columns: columns.map(({ name, type }) => ({ name, type })) };
  });
}
