import { createHash } from 'node:crypto';
import { parseEntityTags } from '@rowgate/core';
import type { Session } from '../database/database.ts';
import { bindCall, boundValue } from '../handlers/binding/binding.ts';
import type { CompiledSource } from '../handlers/compiled-template.ts';
import type { Exchange, Outcome, Variant } from '../handlers/exchange.ts';
import { variantApplies } from './variants.ts';

/*
 * A tag is `<hash>[.<variant>][.<coding>]`. The suffixes keep each representation's tag its own, and tell a conditional
 * write which representation to compare with.
 */

const CODING_SUFFIX = /\.(gzip|br)$/;

/** The tag of what a handler gave, where it has one: its own ETag header, or else the hash of its content. */
export function contentTag({ template }: Exchange, outcome: Outcome, variant: Variant): string | undefined {
  const { etag: own, 'content-type': type } = outcome.headers;
  if (own) return listedTags(String(own))[0];
  if (template.etag !== 'hash' || outcome.status !== 200) return undefined;
  const hash = outcome.content?.digest?.(String(type));
  return hash && withVariant(hash, variantApplies(outcome, variant) ? variant : '');
}

/**
 * The hash of the entity tag query's rows, and of all else that shapes the answer: the GET handler and what it is given.
 * Undefined when there is no row, which says that the resource does not exist.
 */
export async function queryHash(
  exchange: Exchange,
  source: CompiledSource,
  session: Session,
): Promise<string | undefined> {
  const hash = createHash('sha256');
  let found = false;
  await session.rows(source.statement, bindCall(source.bindings, exchange), (rows) => {
    for (const row of rows) hash.update(row);
    found ||= rows.length > 0;
    return undefined;
  });
  if (!found) return undefined;
  const handler = exchange.template.handlers.GET;
  const values = handler?.bindings.map((binding) => boundValue(binding, exchange));
  const paging = handler?.paging?.keys.map((key) => exchange.query.get(key));
  return hash.update(JSON.stringify([handler?.definition, values, paging])).digest('base64url');
}

export function withVariant(hash: string, variant: Variant): string {
  return variant ? `${hash}.${variant}` : hash;
}

/** A tag as it would be if its representation had been sent uncompressed. */
export function withoutCoding(opaque: string): string {
  return opaque.replace(CODING_SUFFIX, '');
}

export function variantOfTag(opaque: string, offered: Iterable<Variant>): Variant {
  const suffix = withoutCoding(opaque).split('.')[1];
  return [...offered].find((variant) => variant === suffix) ?? '';
}

/** The tags that a conditional header lists; none for `*`. */
export function listedTags(header: string | undefined): string[] {
  const tags = parseEntityTags(header ?? '');
  return tags === '*' ? [] : tags.map(({ opaque }) => opaque);
}
