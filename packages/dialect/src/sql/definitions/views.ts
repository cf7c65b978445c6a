import type { CreateView } from '@rowgate/syntax';
import { DialectError, fail, type Place, parseQuery, TokenCursor } from '@rowgate/syntax';
import {
  Catalog,
  type CatalogObject,
  type Definition,
  type SchemaObject,
  storeDefinition,
  type Table,
} from '../../catalog/catalog.ts';
import { postgresName, qualifiedName, quoteName, quoteText } from '../../names.ts';
import { isText, isZoned } from '../../types/oracle-type.ts';
import { sizedColumnType, withSizedTypes } from '../../types/sized-types.ts';
import type { Typed } from '../../types/typed.ts';
import { instantOf, SHARED_CLOCK } from '../../types/zones.ts';
import { outputColumn, storedSql } from '../columns.ts';
import type { Context } from '../context.ts';
import type { Draft } from '../queries/draft.ts';
import { checkOutput, draftQuery } from '../queries/query.ts';
import { renamed } from '../queries/relations.ts';
import { typeToHold } from './columns.ts';
import { isTaken, makeRoom, nameTaken, newPlace, type Step } from './step.ts';

/**
 * Oracle lets a view outlive what it selects from, and PostgreSQL does not. So each view's source is kept: while its
 * PostgreSQL view is missing, queries read that instead, and the end of a script creates the view again.
 */
export const VIEW = 'view';

export interface ViewSource extends Pick<CreateView, 'source' | 'columns' | 'restriction'> {
  /** Its columns when it was created, to which `*` stays fixed. */
  readonly frozen?: readonly string[] | undefined;
  /** A column has a time zone, which PostgreSQL's view forgets, so queries read the source. */
  readonly zoned?: boolean;
  /** It names SYSDATE or its kin, or a view that does. */
  readonly readsClock?: boolean;
  /** As `rowgate.release_views` finds it. */
  readonly relation: string;
}

/** SQL that drops the views on a table, or on some of its columns, which PostgreSQL would not let it change under. */
export function releaseViews(table: SchemaObject, columns?: readonly string[]): string {
  const names = columns ? `array[${columns.map((name) => quoteText(postgresName(name))).join(', ')}]` : 'null';
  return `select rowgate.release_views(${quoteText(qualifiedName(table))}, ${names})`;
}

function shaped(draft: Draft, { columns, frozen }: Pick<ViewSource, 'columns' | 'frozen'>, at: Place): Draft {
  const unchanged = !frozen || frozen.join() === draft.columns.map(({ name }) => name).join();
  const kept = unchanged
    ? draft.columns
    : frozen.map(
        (name) =>
          draft.columns.find((column) => column.name === name) ?? fail(`Its column ${name} is gone (ORA-00904).`, at),
      );
  return { ...draft, columns: renamed(kept, columns, { at }) };
}

/** Reads a view from its source. `at` is where it is used. */
export function draftView(view: Definition<ViewSource>, context: Context, at: Place): Draft {
  const { openViews = [], catalog, host, freshName } = context;
  if (openViews.includes(view)) fail(`The view ${view.name} selects from itself (ORA-01731).`, at);
  try {
    const inner = { catalog: catalog.from(view.schema), host, freshName, openViews: [...openViews, view] };
    return shaped(draftQuery(parseQuery(new TokenCursor(view.data.source)), inner), view.data, at);
  } catch (error) {
    if (!(error instanceof DialectError)) throw error;
    return fail(`The view ${view.name} has errors (ORA-04063): ${error.message}`, at);
  }
}

/** Cast so that the catalog can tell its Oracle type. PostgreSQL drops a cast that changes nothing. */
function viewColumn(value: Typed): string {
  if (value.column && value.native) return storedSql(value);
  return `${instantOf(value).sql}::${value.isJson && isText(value.type) && !value.column ? 'rowgate.json_text' : sizedColumnType(typeToHold(value))}`;
}

function createView(place: SchemaObject, draft: Draft, restriction: CreateView['restriction'], kind = 'view'): string {
  const query = draft.render(draft.columns.map(({ value }) => viewColumn(value)));
  // PostgreSQL changes no rows through a subquery.
  const body = restriction === 'READ ONLY' ? `select * from (${query}) read_only` : query;
  const labels = draft.columns.map(({ name }) => quoteName(name)).join(', ');
  return `create ${kind} ${qualifiedName(place)} (${labels}) as\n${body}${restriction === 'CHECK OPTION' ? '\nwith check option' : ''}`;
}

/** A context that sees only the views that PostgreSQL has, so that a new view stands on those and follows their changes. */
function withoutSources({ catalog, ...context }: Context, added: readonly Table[] = []): Context {
  const objects = catalog.contents.objects.filter((object) => !isViewSource(object));
  return {
    ...context,
    catalog: new Catalog({ ...catalog.contents, objects: [...objects, ...added] }, catalog.language),
  };
}

function isViewSource(object: CatalogObject): object is Definition<ViewSource> {
  return object.kind === 'definition' && object.category === VIEW;
}

function attempt<Result>(work: () => Result): Result | DialectError {
  try {
    return work();
  } catch (error) {
    if (error instanceof DialectError) return error;
    throw error;
  }
}

const MISSING = /ORA-00942|ORA-00904|ORA-04063/;

export function emitCreateView(node: CreateView, outer: Context): Step {
  const { source, columns, restriction, query, at } = node;
  const place = newPlace(node.name, outer);
  let readsClock = false;
  const noteClock = (): string => {
    readsClock = true;
    return SHARED_CLOCK;
  };
  const host = { ...outer.host, now: noteClock, readsClock: noteClock };
  const context = { ...outer, host, catalog: outer.catalog.from(place.schema) };
  const existing = context.catalog.named(place);
  const exists = existing.some(({ kind }) => kind === 'view');
  if (isTaken(place, context) && !(node.replace && (exists || existing.some(isViewSource)))) nameTaken(node.name);
  const draft = attempt(() => draftQuery(query, context));
  const invalid = draft instanceof DialectError;
  if (invalid && !(node.force && MISSING.test(draft.message))) throw draft;
  const frozen = invalid ? undefined : draft.columns.map(({ name }) => name);
  const record = storeDefinition(VIEW, place, {
    source,
    columns,
    restriction,
    frozen,
    zoned: !invalid && !node.materialized && draft.columns.some(({ value }) => isZoned(value.type)),
    readsClock,
    relation: qualifiedName(place),
  } satisfies ViewSource);
  const sql = [
    ...makeRoom(place, context),
    ...(exists ? [releaseViews(place), `drop view ${qualifiedName(place)}`] : []),
    record,
  ];
  if (invalid) return { sql, summary: `view created with errors: ${draft.message}` };
  checkOutput(draft, query);
  const view = shaped(draft, node, at);
  if (node.materialized)
    return {
      sql: [...makeRoom(place, context), createView(place, view, undefined, 'materialized view')],
      summary: 'materialized view created',
    };
  const waits = attempt(() => draftQuery(query, withoutSources(context))) instanceof DialectError;
  return { sql: waits ? sql : [...sql, createView(place, view, restriction)], summary: 'view created' };
}

/** SQL that creates the views that are missing. One that cannot be translated stays invalid, as on Oracle. */
export function restoreViews(context: Context, restored: readonly Table[] = []): string[] {
  const inner = withoutSources(context, restored);
  const missing = context.catalog.contents.objects
    .filter(isViewSource)
    .filter((view) => !inner.catalog.table(view.schema, view.name));
  const ready = missing.flatMap((view) => {
    const draft = attempt(() => draftView(view, inner, { line: 1, column: 1 }));
    return draft instanceof DialectError ? [] : [{ view, draft }];
  });
  if (ready.length === 0) return [];
  const tables = ready.map(({ view: { schema, name }, draft }): Table => {
    const columns = draft.columns.map((column) => ({
      ...outputColumn(column.name, column.value),
      type: typeToHold(column.value),
      nullable: true,
    }));
    return { kind: 'view', schema, name, columns, constraints: [] };
  });
  return [
    ...withSizedTypes(ready.map(({ view, draft }) => createView(view, draft, view.data.restriction))),
    ...restoreViews(context, [...restored, ...tables]),
  ];
}
