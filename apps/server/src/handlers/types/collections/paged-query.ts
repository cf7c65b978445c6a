import { splitScript } from '@rowgate/syntax';
import { LRUCache } from 'lru-cache';
import type { Bind, Call, Column, Database, Statement } from '../../../database/database.ts';
import { Problem } from '../../../problems/problem.ts';
import { PAGING_BINDS } from '../../binding/automatic-bindings.ts';
import type { Page } from '../../binding/page.ts';
import { queryValue } from '../../binding/request-values.ts';
import type { HandlerPlan } from '../../compiled-template.ts';
import type { Exchange } from '../../exchange.ts';
import { compileFilter, type Filter, NO_FILTER } from './filter.ts';

const PAGE_BINDS: readonly Bind[] = [
  { name: 'rowgate_offset', type: 'long', access: 'in' },
  { name: 'rowgate_rows', type: 'long', access: 'in' },
];
const PAGE_CLAUSE = ' offset {rowgate_offset} rows fetch next {rowgate_rows} rows only';

/** Wraps a handler's query so that the database filters, orders and pages it. Values are always binds. */
export class PagedQuery {
  readonly #plan: HandlerPlan;
  readonly #database: Pick<Database, 'prepare'>;
  readonly #inner: string;
  readonly #pagesItself: boolean;
  readonly #unfiltered: Statement;
  /** By the filter's SQL. */
  #filtered: LRUCache<string, Statement> | undefined;
  #columns: Column[] | undefined;

  constructor(plan: HandlerPlan, database: Pick<Database, 'prepare'>) {
    const { source, dialect } = plan.statement.spec;
    this.#plan = plan;
    this.#database = database;
    this.#inner = splitScript(source, dialect)[0]?.text ?? source;
    this.#pagesItself = plan.bindings.some(({ origin, key }) => origin === 'automatic' && PAGING_BINDS.has(key));
    this.#unfiltered = this.#pagesItself ? plan.statement : this.#prepare(NO_FILTER);
  }

  async select(exchange: Exchange, call: Call, page: Page): Promise<{ statement: Statement; call: Call }> {
    const text = queryValue(exchange.query, 'q');
    if (text && this.#pagesItself) {
      throw new Problem('bad-filter', 'This handler does its own paging, so a filter would see one page only.');
    }
    if (this.#pagesItself || (!text && page.limit + page.offset === 0))
      return { statement: this.#plan.statement, call };

    const filter = text ? compileFilter(text, await this.#describe(), this.#plan.statement.spec.dialect) : NO_FILTER;
    const values = [...call.values, ...filter.values, String(page.offset), String(page.fetched)];
    return { statement: text ? this.#cached(filter) : this.#unfiltered, call: { ...call, values } };
  }

  async #describe(): Promise<Column[]> {
    this.#columns ??= await this.#plan.statement.describe();
    return this.#columns;
  }

  #cached(filter: Filter): Statement {
    this.#filtered ??= new LRUCache({ max: 50 });
    const statement = this.#filtered.get(filter.sql) ?? this.#prepare(filter);
    this.#filtered.set(filter.sql, statement);
    return statement;
  }

  #prepare(filter: Filter): Statement {
    const { spec } = this.#plan.statement;
    const source = `select * from (${this.#inner}\n) rowgate_page${filter.sql}${PAGE_CLAUSE}`;
    return this.#database.prepare({ ...spec, source, binds: [...spec.binds, ...filter.binds, ...PAGE_BINDS] });
  }
}
