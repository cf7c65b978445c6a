import { type Handler, isPagedType } from '@rowgate/core';
import { Problem } from '../../problems/problem.ts';
import type { Exchange } from '../exchange.ts';
import { queryValue } from './request-values.ts';

export interface Paging {
  /** Zero turns paging off, until a caller asks for a limit. */
  readonly pageSize: number;
  /** Whether callers count pages (`?page=2`) rather than rows (`?offset=50`). */
  readonly byPage: boolean;
  /** The keys of the query string that the handler type takes for itself. */
  readonly keys: readonly string[];
}

export interface Page {
  readonly offset: number;
  /** Zero for all rows. */
  readonly limit: number;
  /** The rows to ask for: one more than the page holds tells whether another follows. */
  readonly fetched: number;
}

const DEFAULT_PAGE_SIZE = 25;
const ALL_ROWS = 2 ** 31 - 1;

export function pagingOf({
  type,
  pageSize = DEFAULT_PAGE_SIZE,
}: Pick<Handler, 'type' | 'pageSize'>): Paging | undefined {
  if (!isPagedType(type)) return undefined;
  const byPage = type !== 'collection';
  return { pageSize, byPage, keys: byPage ? ['page', 'q'] : ['offset', 'limit', 'q'] };
}

export function readPage(exchange: Exchange, { pageSize, byPage }: Paging): Page {
  const asked = byPage ? undefined : countIn(exchange, 'limit');
  // A caller cannot turn paging off: `limit=0` gets the handler's own size.
  const limit = Math.min(asked || pageSize, exchange.limits.pageSize);
  const offset = byPage ? (countIn(exchange, 'page') ?? 0) * limit : (countIn(exchange, 'offset') ?? 0);
  return { offset, limit, fetched: limit === 0 ? ALL_ROWS : limit + 1 };
}

function countIn({ query }: Exchange, key: string): number | undefined {
  const text = queryValue(query, key);
  if (!text) return undefined;
  if (/^\d{1,11}$/.test(text)) return Number(text);
  throw new Problem('bad-parameter', `The parameter ${key} must be a whole number from 0, of at most 11 digits.`, {
    members: { parameter: key },
  });
}
