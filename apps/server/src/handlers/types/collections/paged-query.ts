import { splitScript } from '@rowgate/syntax';
import { LRUCache } from 'lru-cache';
import type { Bind, Call, Column, Database, Statement } from '../../../database/database.ts';
import { Problem } from '../../../problems/problem.ts';
import { SourceError } from '../../../problems/source-error.ts';
import { PAGING_BINDS } from '../../binding/automatic-bindings.ts';
import type { Page } from '../../binding/page.ts';
import { queryValue } from '../../binding/request-values.ts';
import type { HandlerPlan } from '../../compiled-template.ts';
import type { Exchange } from '../../exchange.ts';
import { compileFilter, type Filter, NO_FILTER } from './filter.ts';

/** A statement for pages. Where it is `numbered`, each row ends in a column that is not the handler's. */
export interface PageSource {
  readonly statement: Statement;
  readonly numbered: boolean;
}

const OFFSET: Bind = { name: 'rowgate_offset', type: 'long', access: 'in' };
const PAGE_BINDS: readonly Bind[] = [OFFSET, { name: 'rowgate_rows', type: 'long', access: 'in' }];
const SKIP = 'offset {rowgate_offset} rows';
const TAKE = 'fetch next {rowgate_rows} rows only';
const ROW_NUMBER = { oracle: 'rownum', postgres: 'row_number() over ()' };

/**
 * Wraps a handler's query so that the database filters, orders and pages it. A caller's values are always binds.
 *
 * A database that knows where a page ends sorts only that far, and orders ties differently for each page. So the rows
 * are numbered first, by a query that is the same for every page.
 */
export class PagedQuery {
  readonly #plan: HandlerPlan;
  readonly #database: Pick<Database, 'prepare'>;
  readonly #inner: string;
  readonly #pagesItself: boolean;
  readonly #whole: PageSource;
  /** For another page size. It is translated when a caller first asks for one. */
  #unfiltered: PageSource | undefined;
  /** With the handler's own page size written out. A limit that is a bind has PostgreSQL plan each run anew. */
  readonly #usual: PageSource;
  /** By the filter's SQL. */
  #filtered: LRUCache<string, PageSource> | undefined;
  #columns: Column[] | undefined;

  constructor(plan: HandlerPlan, database: Pick<Database, 'prepare'>) {
    const { source, dialect } = plan.statement.spec;
    this.#plan = plan;
    this.#database = database;
    this.#inner = splitScript(source, dialect)[0]?.text ?? source;
    this.#pagesItself = plan.bindings.some(({ origin, key }) => origin === 'automatic' && PAGING_BINDS.has(key));
    this.#whole = { statement: plan.statement, numbered: false };
    this.#usual = this.#pagesItself ? this.#whole : this.#numbered(NO_FILTER, usualRows(plan));
  }

  async select(exchange: Exchange, call: Call, page: Page): Promise<[PageSource, Call]> {
    const text = queryValue(exchange.query, 'q');
    if (text && this.#pagesItself) {
      throw new Problem('bad-filter', 'This handler does its own paging, so a filter would see one page only.');
    }
    if (this.#pagesItself || (!text && page.limit + page.offset === 0)) return [this.#whole, call];

    const filter = text ? compileFilter(text, await this.#describe(), this.#plan.statement.spec.dialect) : NO_FILTER;
    if (!text && page.fetched === usualRows(this.#plan))
      return [this.#usual, { ...call, values: [...call.values, String(page.offset)] }];
    const values = [...call.values, ...filter.values, String(page.offset), String(page.fetched)];
    if (text) return [await this.#cached(filter), { ...call, values }];
    this.#unfiltered ??= this.#numbered(NO_FILTER);
    return [this.#unfiltered, { ...call, values }];
  }

  async #describe(): Promise<Column[]> {
    this.#columns ??= await this.#plan.statement.describe();
    return this.#columns;
  }

  async #cached(filter: Filter): Promise<PageSource> {
    const key = `${filter.where} ${filter.order}`;
    this.#filtered ??= new LRUCache({ max: 50 });
    const source = this.#filtered.get(key) ?? (await this.#choose(filter));
    this.#filtered.set(key, source);
    return source;
  }

  /** Only the database knows which of its types can be compared and sorted. */
  async #choose(filter: Filter): Promise<PageSource> {
    const hasOwnOrder = /\b(order|connect)\b/i.test(this.#inner);
    const sorted = filter.order && !hasOwnOrder ? await accepted(() => this.#sortedByAll(filter)) : undefined;
    const source = sorted ?? (await accepted(() => this.#numbered(filter)));
    if (source) return source;
    throw new Problem('bad-filter', 'The filter q compares or orders by a column whose type does not allow it.');
  }

  #numbered(filter: Filter, size?: number): PageSource {
    const number = ROW_NUMBER[this.#plan.statement.spec.dialect];
    const rows = `select * from (select rowgate_page.*, ${number} as rowgate_place ${this.#from(filter)}) rowgate_numbered`;
    const page = filter.order
      ? `order by ${filter.order}, rowgate_place ${SKIP}`
      : 'where rowgate_place > {rowgate_offset}';
    const [take, binds] = size === undefined ? [TAKE, PAGE_BINDS] : [`fetch next ${size} rows only`, [OFFSET]];
    const statement = this.#prepare(`${rows} ${page} ${take}`, filter, binds);
    return { statement, numbered: true };
  }

  /** With no order of the handler's to keep, the other columns can settle ties. Then an index can serve the order. */
  #sortedByAll(filter: Filter): PageSource {
    const positions = this.#columns?.map((_column, index) => index + 1).join(', ');
    const source = `select * ${this.#from(filter)} order by ${filter.order}, ${positions} ${SKIP} ${TAKE}`;
    return { statement: this.#prepare(source, filter), numbered: false };
  }

  #from({ where }: Filter): string {
    return `from (${this.#inner}\n) rowgate_page${where && ` where ${where}`}`;
  }

  #prepare(source: string, filter: Filter, pageBinds = PAGE_BINDS): Statement {
    const { spec } = this.#plan.statement;
    const binds = [...spec.binds, ...filter.binds, ...pageBinds];
    return this.#database.prepare({ ...spec, source, binds, repeatable: true });
  }
}

/** One more than a page, which tells whether another follows. */
function usualRows({ paging }: HandlerPlan): number {
  return (paging?.pageSize ?? 0) + 1;
}

async function accepted(prepare: () => PageSource): Promise<PageSource | undefined> {
  try {
    const source = prepare();
    await source.statement.describe();
    return source;
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}

/** A row of a `numbered` source, as the handler gave it. */
export function withoutNumber(row: string): string {
  return `${row.slice(0, row.lastIndexOf(',"'))}}`;
}
