import { BadUriError } from '@rowgate/core';
import { type Answer, type Exchange, type Outcome, type RuntimeRequest, urlOf } from '../handlers/exchange.ts';
import { badOutput } from '../handlers/types/block-response.ts';
import { Problem } from '../problems/problem.ts';
import { isPrivate } from './read-resource.ts';

/** What was asked of the first resource, and says nothing of the one that is forwarded to. */
const NOT_FORWARDED = /^(if-|content-|range$|transfer-encoding$|expect$)/;

/** Answers with the representation of the location that a handler named. Its changes are committed by now. */
export async function forward(
  { request, template }: Exchange,
  { location, status }: NonNullable<Outcome['forward']>,
  headers: Answer['headers'],
  get: (request: RuntimeRequest) => Promise<Answer>,
): Promise<Answer> {
  const fromRequest = template.definition.compatibility === 'ords' || /^\.\.?(\/|$)/.test(location);
  const base = fromRequest ? urlOf(request) : request.baseUrl;
  const escaped = location.replace(/%(?![0-9a-f]{2})|[\\\t\r\n]/gi, encodeURIComponent);
  const url = URL.canParse(escaped, base) ? new URL(escaped, base) : undefined;
  if (!url) throw badOutput('forwarded to a location that is not a URI');
  const context = new URL(request.baseUrl);
  if (url.origin !== context.origin || !url.pathname.startsWith(context.pathname)) {
    return { status: status ?? 303, headers: { ...headers, location: url.href } };
  }

  const target: RuntimeRequest = {
    ...request,
    method: request.method === 'HEAD' ? 'HEAD' : 'GET',
    path: url.pathname.slice(context.pathname.length),
    query: url.search.slice(1),
    headers: Object.fromEntries(Object.entries(request.headers).filter(([name]) => !NOT_FORWARDED.test(name))),
    body: undefined,
  };
  const answer = await get(target).catch((error: unknown) => {
    throw unreadable(error, url.href, headers);
  });
  if (answer.status === 404) throw unreadable(new Problem('not-found', ''), url.href, headers);
  const { 'accept-ranges': _ranges, 'cache-control': caching, ...own } = answer.headers;
  const { 'content-type': _type, ...handlers } = headers;
  const cookies = [headers['set-cookie'] ?? [], own['set-cookie'] ?? []].flat();
  const vary = [own.vary ?? [], headers.vary ?? []].flat().join(', ');
  // The target's lifetime says nothing of this URI, but what it keeps from shared caches must stay out of them.
  const staysPrivate = caching && isPrivate(caching) && !/no-store/i.test(String(headers['cache-control']));
  return {
    status: answer.status < 300 ? (status ?? answer.status) : answer.status,
    headers: {
      ...own,
      ...handlers,
      ...(cookies.length > 0 && { 'set-cookie': cookies }),
      ...(vary && { vary }),
      ...(staysPrivate && { 'cache-control': /no-store/i.test(String(caching)) ? 'no-store' : 'private' }),
      location: url.href,
      'content-location': url.href,
    },
    content: answer.content,
  };
}

/** Says that it is the location that failed, and not the handler that named it. */
function unreadable(error: unknown, location: string, handlers: Answer['headers']): Problem {
  const problem = error instanceof Problem ? error : undefined;
  const options = { cause: problem?.cause ?? error, headers: { ...handlers, location } };
  if (error instanceof BadUriError || problem?.status === 404 || problem?.status === 405) {
    return new Problem('forward-not-found', `There is nothing to GET at ${location}.`, options);
  }
  const detail = `${location} could not be read. ${problem?.message ?? ''}`.trim();
  const headers = { ...problem?.headers, ...options.headers };
  return new Problem(problem?.code ?? 'handler-failed', detail, { ...options, headers });
}
