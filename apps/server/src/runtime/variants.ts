import { preferredType } from '@rowgate/core';
import type { CompiledHandler } from '../handlers/compiled-template.ts';
import type { Answer, Exchange, Variant } from '../handlers/exchange.ts';

/** The representation that a caller prefers. One that accepts none of them gets the handler's own (RFC 9110, 12.5.1). */
export function chooseVariant({ variants }: CompiledHandler, { request, query }: Exchange): Variant {
  const accept = query.get('alt')?.[0] === 'json' ? 'application/json' : request.headers.accept;
  if (!accept || accept === '*/*') return '';
  return variants.get(accept) ?? variants.get(preferredType(accept, [...variants.keys()]) ?? '') ?? '';
}

export function isPage({ headers }: Answer): boolean {
  return /^text\/(x-apex-)?html(;|$)/.test(String(headers['content-type']));
}

/** Microdata is only to be had from HTML. */
export function variantApplies(answer: Answer, variant: Variant): boolean {
  return (variant !== 'json' && variant !== 'microdata') || isPage(answer);
}
