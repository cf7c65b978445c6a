import { type JsonMember, jsonObject } from '@rowgate/core';
import type { Database } from '../../../database/database.ts';
import { type Page, type Paging, readPage } from '../../binding/page.ts';
import type { Execute, HandlerPlan } from '../../compiled-template.ts';
import { urlOf } from '../../exchange.ts';
import { bareFormat, type RowFormat } from '../row-formats.ts';
import { writeRows } from '../write-rows.ts';
import { type Link, pageLinks } from './page-links.ts';
import { PagedQuery, withoutNumber } from './paged-query.ts';
import { type RowStyle, refMember, shapeRow } from './special-columns.ts';

/** A page of rows: `collection`, and the older shapes `paged-query` and `feed`. */
export function collectionHandler(plan: HandlerPlan, database: Pick<Database, 'prepare'>): Execute {
  const paging = plan.paging as Paging;
  const query = new PagedQuery(plan, database);
  const firstIsKey = plan.definition.type === 'feed';

  return async (execution) => {
    const { exchange, variant } = execution;
    const { request } = exchange;
    const page = readPage(exchange, paging);
    const [{ statement, numbered }, call] = await query.select(exchange, execution.call, page);
    const keyBase = (request.baseUrl + request.path).replace(/\/?$/, '/');
    const style: RowStyle = { url: urlOf(request), keyBase, links: paging.byPage ? 'refs' : 'links', firstIsKey };

    let seen = 0;
    const hasMore = (): boolean => page.limit > 0 && seen > page.limit;
    const links = (): Link[] => pageLinks(exchange, paging, page, hasMore());
    const select = (rows: readonly string[]): readonly string[] => {
      const room = page.limit > 0 ? Math.max(0, page.limit - seen) : rows.length;
      seen += rows.length;
      const kept = rows.slice(0, room).map(numbered ? withoutNumber : String);
      // Rows differ in which links they have, and every line of a CSV needs the same columns.
      return variant === 'csv' ? kept : kept.map((row) => shapeRow(row, style));
    };
    const bare = bareFormat(execution);
    const format: RowFormat = bare
      ? { ...bare, end: (count) => bare.end(count, plan.statement) }
      : envelope((count) => (paging.byPage ? refs(links()) : summary(page, count, hasMore(), links())));
    // A bare page names its neighbours in a header, which has to wait for the last row.
    const streamed = execution.streamed && !(bare && page.limit > 0);
    const outcome = await writeRows({ ...execution, call, streamed }, statement, format, select);
    if (bare)
      outcome.headers.link = links()
        .map(({ rel, href }) => `<${href}>; rel="${rel}"`)
        .join(', ');
    return outcome;
  };
}

function envelope(trailer: (count: number) => JsonMember[]): RowFormat {
  return {
    contentType: 'application/json',
    batch: (rows, isFirst) => (isFirst ? '{"items":[' : ',') + rows.join(','),
    end: (count) => {
      const members = jsonObject(trailer(count)).slice(1);
      return `${count === 0 ? '{"items":[' : ''}]${members === '}' ? '' : ','}${members}`;
    },
  };
}

function summary({ limit, offset }: Page, count: number, hasMore: boolean, links: readonly Link[]): JsonMember[] {
  return Object.entries({ hasMore, limit, offset, count, links }).map(([key, value]) => [key, JSON.stringify(value)]);
}

function refs(links: readonly Link[]): JsonMember[] {
  return links.filter(({ rel }) => rel !== 'self').map(refMember);
}
