import { isRecord } from '../template-text.ts';
import type { Pair } from './request-plan.ts';

/** The query keys that say where a page starts. */
export const POSITION_KEYS: readonly string[] = ['offset', 'page'];

/** For each neighbour of a page, the query keys that lead to it. */
export interface PageTurns {
  readonly previous: readonly Pair[] | undefined;
  readonly next: readonly Pair[] | undefined;
}

/** Reads a collection's `links`, and the `$ref` members of the older paged types. */
export function pageTurnsOf(page: unknown): PageTurns {
  return { previous: positionOf(page, 'prev'), next: positionOf(page, 'next') };
}

function positionOf(page: unknown, relation: string): Pair[] | undefined {
  if (!isRecord(page) || !Array.isArray(page.items)) return undefined;
  const links: unknown[] = Array.isArray(page.links) ? page.links : [];
  const link = links.find((candidate) => isRecord(candidate) && candidate.rel === relation) ?? page[relation];
  const href = isRecord(link) ? (link.href ?? link.$ref) : undefined;
  if (typeof href !== 'string' || !URL.canParse(href)) return undefined;
  const pairs = [...new URL(href).searchParams].map(([name, value]) => ({ name, value }));
  return pairs.filter(({ name }) => POSITION_KEYS.includes(name));
}
