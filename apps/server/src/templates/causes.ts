import { type CodeFault, describeFault } from '../database/code-faults.ts';

export interface BlockedHandler {
  /** Such as `GET orders/{id}`. */
  readonly handler: string;
  readonly faults: readonly CodeFault[];
}

/** One thing to mend, wherever it is written. */
export interface Cause {
  readonly message: string;
  readonly handlers: readonly string[];
  readonly places: readonly CodeFault[];
}

const MOST_CAUSES = 10;
const MOST_HANDLERS = 3;

/** Groups faults by what they say. The cause that blocks the most handlers comes first. */
export function rankCauses(blocked: readonly BlockedHandler[]): Cause[] {
  const groups = new Map<string, { handlers: Set<string>; places: Map<string, CodeFault> }>();
  for (const { handler, faults } of blocked) {
    for (const fault of faults) {
      const group = groups.get(fault.message) ?? { handlers: new Set(), places: new Map() };
      groups.set(fault.message, group);
      group.handlers.add(handler);
      group.places.set(describeFault(fault), fault);
    }
  }
  return Array.from(groups, ([message, { handlers, places }]) => ({
    message,
    handlers: [...handlers],
    places: [...places.values()],
  })).sort((a, b) => b.handlers.length - a.handlers.length);
}

/** Two lines for each of the first causes. `verbose` gives every cause, place and handler. */
export function describeCauses(causes: readonly Cause[], verbose = false): string[] {
  const shown = verbose ? causes : causes.slice(0, MOST_CAUSES);
  const lines = shown.flatMap(({ handlers, places }) => {
    const count = `${handlers.length} handler${handlers.length === 1 ? '' : 's'}`;
    const [first, ...others] = places.map((fault) => describeFault(fault));
    if (verbose) return [first as string, ...others, `  blocks ${count}: ${handlers.join(', ')}`];
    const named = handlers.slice(0, MOST_HANDLERS).join(', ') + (handlers.length > MOST_HANDLERS ? ', ...' : '');
    const elsewhere = others.length > 0 ? ` (with ${others.length} more of its kind)` : '';
    return [first as string, `  blocks ${count}${elsewhere}: ${named}`];
  });
  const hidden = causes.length - shown.length;
  return hidden > 0 ? [...lines, `... and ${hidden} more; --verbose lists all.`] : lines;
}
