import { type Diagnostic, errorAt, Router, type UriTemplate } from '@rowgate/core';
import type { CompiledTemplate } from '../handlers/compiled-template.ts';

export interface Route {
  readonly id: string;
  /** Absent where the template did not load: its URIs answer 500 and do not fall through to another template. */
  template?: CompiledTemplate | undefined;
}

export interface Candidate {
  readonly id: string;
  readonly uri: UriTemplate | undefined;
  /** The template as its file now has it, if that is sound. */
  readonly current: CompiledTemplate | undefined;
  /** The version that was being served. */
  readonly served: CompiledTemplate | undefined;
}

export interface RouteTable {
  readonly router: Router<Route>;
  readonly served: ReadonlyMap<string, CompiledTemplate>;
  readonly clashes: ReadonlyMap<string, Diagnostic>;
}

/**
 * Of two templates that match the same URIs, one that was already serving them goes on. Otherwise neither is served,
 * so that the order of loading never decides.
 */
export function buildRouteTable(candidates: readonly Candidate[]): RouteTable {
  const router = new Router<Route>();
  const served = new Map<string, CompiledTemplate>();
  const clashes = new Map<string, Diagnostic>();
  const claim = (template: CompiledTemplate): Route | undefined => {
    const holder = router.add(template.uri, { id: template.id, template });
    if (!holder) served.set(template.id, template);
    return holder;
  };

  for (const { current, served: before } of candidates) {
    if (before && (!current || current.uri.text === before.uri.text)) claim(current ?? before);
  }
  const incumbents = new Set(served.keys());
  for (const { id, current } of candidates) {
    const holder = current && !incumbents.has(id) ? claim(current) : undefined;
    if (!holder) continue;
    clashes.set(id, clashWith(holder.id));
    if (incumbents.has(holder.id)) continue;
    clashes.set(holder.id, clashWith(id));
    served.delete(holder.id);
    holder.template = undefined;
  }
  for (const { id, served: before } of candidates) if (before && !served.has(id)) claim(before);
  for (const { id, uri } of candidates) if (uri && !served.has(id)) router.add(uri, { id });
  return { router, served, clashes };
}

export function clashWith(id: string): Diagnostic {
  return errorAt('uri', `the template ${id} matches the same URIs; put all their handlers in one template`);
}
