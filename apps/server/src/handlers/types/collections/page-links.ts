import { decodeQueryText } from '@rowgate/core';
import type { Page, Paging } from '../../binding/page.ts';
import { type Exchange, urlOf } from '../../exchange.ts';

export interface Link {
  readonly rel: string;
  readonly href: string;
}

/** The links from a page to itself and its neighbours. They keep every key of the request but the position. */
export function pageLinks(
  { request, template }: Exchange,
  paging: Paging,
  { offset, limit }: Page,
  hasMore: boolean,
): Link[] {
  const key = paging.byPage ? 'page' : 'offset';
  const kept = request.query
    .split('&')
    .filter((pair) => pair !== '' && decodeQueryText(pair.split('=')[0] ?? '')?.toLowerCase() !== key);
  const at = (rel: string, row: number): Link => {
    const position = row > 0 ? [`${key}=${paging.byPage ? row / limit : row}`] : [];
    const url = urlOf({ ...request, query: [...kept, ...position].join('&') });
    return { rel, href: url.replace(/[^\w!#$%&'()*+,./:;=?@[\]~-]/g, encodeURIComponent) };
  };
  const own = [at('self', offset)];
  // Callers of ORDS often take a link by its position, so these two stand where ORDS puts them.
  if (template.definition.compatibility === 'ords' && !paging.byPage) {
    const { POST, PUT } = template.definition.handlers;
    if (POST ?? PUT) own.push(at('edit', 0));
    own.push({ rel: 'describedby', href: `${request.baseUrl}openapi.json` });
  }
  if (limit === 0) return own;
  return [
    ...own,
    at('first', 0),
    ...(hasMore ? [at('next', offset + limit)] : []),
    ...(offset > 0 ? [at('prev', Math.max(0, offset - limit))] : []),
  ];
}
