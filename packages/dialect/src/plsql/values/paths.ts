import type { Argument, Expression, Place } from '@rowgate/syntax';
import { lookUp } from '../scopes/look-up.ts';
import type { Declarations, Meaning } from '../scopes/symbols.ts';

export type Selector =
  | { readonly kind: 'member' | 'attribute'; readonly name: string }
  | { readonly kind: 'call'; readonly args: readonly Argument[] };

/** `a.b(1).c` as what its first names mean, and the selections that follow. */
export interface Path {
  readonly meaning: Meaning;
  readonly selectors: readonly Selector[];
  /** The names that gave the meaning, for messages. */
  readonly name: string;
  readonly at: Place;
}

/** The names that an expression starts with, and what follows them. A bind is the name `:NAME`. */
export function flatten(expression: Expression): { parts: readonly string[]; selectors: Selector[] } | undefined {
  const { root, selectors } = unchain(expression);
  if (root.kind === 'bind') return { parts: [`:${root.name.toUpperCase()}`], selectors };
  return root.kind === 'name' ? { parts: root.parts, selectors } : undefined;
}

/** What an expression starts with, and what it selects from that. */
export function unchain(expression: Expression): { root: Expression; selectors: Selector[] } {
  const selectors: Selector[] = [];
  for (let node = expression; ; ) {
    if (node.kind === 'call') {
      selectors.unshift({ kind: 'call', args: node.args });
      node = node.callee;
    } else if (node.kind === 'member' || node.kind === 'attribute') {
      selectors.unshift({ kind: node.kind, name: node.name });
      node = node.object;
    } else return { root: node, selectors };
  }
}

const places = new WeakMap<Expression, Path>();

/** Says that a node which stands in for a value can also be assigned to, as this path. */
export function placedAt(node: Expression, path: Path | undefined): Expression {
  if (path) places.set(node, path);
  return node;
}

/** Undefined when the expression starts with nothing that PL/SQL declared. */
export function pathOf(expression: Expression, scope: Declarations): Path | undefined {
  if (places.has(expression)) return places.get(expression);
  const flat = flatten(expression);
  const { at } = expression;
  if (!flat) return undefined;
  const isOfSelf = scope.find(flat.parts[0] ?? '')?.kind === 'self';
  const parts = isOfSelf ? ['SELF', ...flat.parts] : flat.parts;
  const found = lookUp(parts, scope, at);
  if (!found) return undefined;
  const members = parts.slice(found.length).map((name): Selector => ({ kind: 'member', name }));
  const name = parts.slice(0, found.length).join('.');
  return { meaning: found.meaning, selectors: [...members, ...flat.selectors], name, at };
}

/** The arguments that the selectors start with, if any, and the selectors after them. */
export function takeArguments(
  selectors: readonly Selector[],
): [args: readonly Argument[] | undefined, rest: readonly Selector[]] {
  const [first, ...rest] = selectors;
  return first?.kind === 'call' ? [first.args, rest] : [undefined, selectors];
}
