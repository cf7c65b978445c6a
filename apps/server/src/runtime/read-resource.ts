import { evaluatePreconditions } from '@rowgate/core';
import type { CompiledHandler, Execution } from '../handlers/compiled-template.ts';
import { addVary, type Exchange, type Outcome } from '../handlers/exchange.ts';
import { Problem } from '../problems/problem.ts';
import { contentTag, listedTags, queryHash, withoutCoding, withVariant } from './entity-tags.ts';
import { isPage } from './variants.ts';

/** Answers GET and HEAD. With an entity tag query, the preconditions are settled before the handler runs. */
export async function readResource(handler: CompiledHandler, execution: Execution): Promise<Outcome> {
  const { exchange, variant } = execution;
  const { etag, definition } = exchange.template;
  const hash = typeof etag === 'string' ? undefined : await queryHash(exchange, etag, execution.session);
  let tag = hash && withVariant(hash, variant);
  let outcome = (tag && unchanged(exchange, tag)) || (await handler.execute(execution));
  const kind = handler.statement.spec.kind;
  if (handler.variants.size > 0 && (kind === 'query' || hash || isPage(outcome))) addVary(outcome, 'Accept');
  for (const { origin, key } of handler.bindings) if (origin === 'header') addVary(outcome, key);

  const { headers } = outcome;
  const isRepresentation = !outcome.forward && (outcome.status < 300 || outcome.status === 304);
  // Caches keep redirects and 404s too, so those get whatever keeps them from other callers, and no lifetime.
  const given = isRepresentation || isPrivate(definition.cacheControl) ? definition.cacheControl : undefined;
  const caching = given ?? (exchange.caller && 'private');
  if (caching) headers['cache-control'] ??= caching;
  if (!isRepresentation) return outcome;
  if (!tag) {
    tag = contentTag(exchange, outcome, variant);
    outcome = unchanged(exchange, tag, headers) ?? outcome;
  }
  if (tag) headers.etag ??= `"${tag}"`;
  return outcome;
}

/** Whether a Cache-Control header keeps an answer out of shared caches. */
export function isPrivate(cacheControl: string | string[] | undefined): boolean {
  return /\b(private(?!=)|no-store)\b/i.test(String(cacheControl));
}

/** A 304 if the caller has the representation already. Throws if it asked for another. */
function unchanged(
  { request }: Exchange,
  tag: string | undefined,
  headers: Outcome['headers'] = {},
): Outcome | undefined {
  const { 'if-match': ifMatch, 'if-none-match': ifNoneMatch } = request.headers;
  if (ifMatch === undefined && ifNoneMatch === undefined) return undefined;
  const isCurrent = (opaque: string): boolean => withoutCoding(opaque) === tag;
  const verdict = evaluatePreconditions({ method: 'GET', ifMatch, ifNoneMatch }, { exists: true, isCurrent });
  if (verdict === 'failed') throw preconditionFailed();
  if (verdict === 'proceed') return undefined;
  // A cache updates the copy whose tag the 304 names, so it gets the tag of the coding that it holds.
  const held = listedTags(ifNoneMatch).find(isCurrent);
  if (held) headers.etag ??= `"${held}"`;
  delete headers['content-type'];
  return { status: 304, headers };
}

export function preconditionFailed(): Problem {
  const detail = 'The resource is not in the state that the request names. Read it again and use its new ETag.';
  return new Problem('precondition-failed', detail);
}
