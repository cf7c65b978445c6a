import { type Fault, gatheringWarnings, START, type Warning } from '@rowgate/syntax';
import type { Catalog } from '../../catalog/catalog.ts';
import { gatheringUses } from '../../catalog/uses.ts';
import { obstaclesFrom } from './obstacles.ts';
import { refusePolicies } from './policies.ts';

export interface Examined {
  readonly warnings: readonly Warning[];
  /** The untranslated code that it can reach. One without a routine is dynamic SQL in its own source. */
  obstacles(): (Fault & { readonly routine?: string })[];
}

/** Translates a query or a block by `translate`, and keeps what is needed to follow it into the stored code. */
export function examine<Result>(catalog: Catalog, translate: () => Result): Result & Examined {
  const { result: inner, uses, hazards } = gatheringUses(() => gatheringWarnings(translate));
  refusePolicies(uses, catalog, START);
  return { ...inner.result, warnings: inner.warnings, obstacles: () => [...hazards, ...obstaclesFrom(uses, catalog)] };
}
