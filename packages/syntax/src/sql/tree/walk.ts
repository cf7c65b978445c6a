import type { Expression, Name } from './expressions.ts';

interface AnyNode {
  readonly kind?: string;
}

/**
 * Every node at or under `root` that `test` picks, without entering those or, unless asked, subqueries. Nodes are plain
 * data, so one loop serves all of them, special forms included.
 */
export function findNodes(
  root: unknown,
  test: (node: Expression) => boolean,
  { subqueries = false } = {},
): Expression[] {
  const found: Expression[] = [];
  const pending = [root];
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value !== 'object' || value === null) continue;
    const { kind } = value as AnyNode;
    if (kind === 'query' && !subqueries) continue;
    if (kind !== undefined && test(value as Expression)) found.push(value as Expression);
    else for (const child of Object.values(value).reverse()) pending.push(child);
  }
  return found;
}

export function contains(root: unknown, test: (node: Expression) => boolean): boolean {
  return findNodes(root, test).length > 0;
}

/** The conditions that AND joins. */
export function conjuncts(condition: Expression | undefined): Expression[] {
  if (!condition) return [];
  return condition.kind === 'logical' && condition.operator === 'AND'
    ? condition.operands.flatMap(conjuncts)
    : [condition];
}

/** Whether the node is this word alone and unquoted: ROWNUM, LEVEL. */
export function isWord(node: Expression, word: string): boolean {
  return node.kind === 'name' && !node.quoted && node.parts.length === 1 && node.parts[0] === word;
}

/** The name that a call calls, if it is a single word. */
export function calledName(node: Expression): string | undefined {
  return node.kind === 'call' && node.callee.kind === 'name' && node.callee.parts.length === 1
    ? node.callee.parts[0]
    : undefined;
}

/** A copy with some nodes replaced. It does not enter subqueries. */
export function replaceNodes<Tree>(root: Tree, replace: (node: Expression) => Expression | undefined): Tree {
  if (typeof root !== 'object' || root === null || (root as AnyNode).kind === 'query') return root;
  if (Array.isArray(root)) return root.map((item) => replaceNodes(item, replace)) as Tree;
  const replacement = 'kind' in root ? replace(root as unknown as Expression) : undefined;
  return (replacement ??
    Object.fromEntries(Object.entries(root).map(([key, child]) => [key, replaceNodes(child, replace)]))) as Tree;
}

/** The same text for expressions that differ only in their places and letter case. `resolve` may say what a name means. */
export function shapeOf(node: Expression, resolve?: (name: Name) => unknown): string {
  return JSON.stringify(node, (key, value) => {
    if (['at', 'written', 'quoted'].includes(key)) return undefined;
    if (value?.kind === 'query') return resolve ? shapeOf(value) : value;
    return (value?.kind === 'name' && resolve?.(value)) || value;
  });
}

/** The last part of a name, which is what a column that selects it is called. */
export function plainName(value: Expression): string | undefined {
  return value.kind === 'name' ? value.parts.at(-1) : undefined;
}
