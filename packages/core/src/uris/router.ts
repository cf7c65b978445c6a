import { pathValues } from './path-values.ts';
import { canonicalPath, equivalentPaths, parseQuery, type QueryFields } from './percent-encoding.ts';
import type { PathPart, QueryKey, UriTemplate } from './uri-template.ts';

export interface RouteMatch<T> {
  readonly value: T;
  /** The template's parameters by name, decoded. An optional one that is absent has no entry. */
  readonly parameters: ReadonlyMap<string, string>;
  readonly query: QueryFields;
  /**
   * The templates that would have taken the request, had it been spelt another way that gives a handler the same
   * values. `fields` are further values that the handler reads like keys of the query string.
   */
  rivals(fields?: QueryFields): T[];
}

interface Route<T> {
  readonly value: T;
  readonly path: readonly PathPart[];
  readonly query: readonly QueryKey[];
  /** Of the routes that match a URI, the one whose rank sorts first takes it. */
  readonly rank: string;
}

interface PathNode<T> {
  /** By character code, or by one of the negative codes below. */
  next?: Map<number, PathNode<T>>;
  /** The code of the parameter that leads here, which may take further characters and stay. */
  readonly loop: number;
  routes?: QueryNode<T>;
}

interface QueryNode<T> {
  /** By key, then by fixed value; the value `undefined` stands for any. */
  next?: Map<string, Map<string | undefined, QueryNode<T>>>;
  route?: Route<T>;
}

const WITHIN_SEGMENT = -1;
const ACROSS_SEGMENTS = -2;
const SLASH = 47;
const PERCENT = 37;

/**
 * Finds the template that takes a URI. All templates share one automaton that reads each character once, so the cost
 * follows the URI's length and not the number of templates. Literal beats parameter, left to right.
 */
export class Router<T> {
  readonly #root: PathNode<T> = { loop: 0 };
  /** The templates' query keys by their `foldKey`. */
  readonly #keys = new Map<string, Set<string>>();

  /** Adds a template, unless another matches the same URIs: then nothing changes and the other's value is returned. */
  add(template: UriTemplate, value: T): T | undefined {
    const query = template.query.toSorted((a, b) => (a.key < b.key ? -1 : 1));
    const leaves = spellings(template.path).map((path) => ({ path, leaf: this.#leaf(path, query) }));
    const taken = leaves.find(({ leaf }) => leaf.route)?.leaf.route;
    if (taken) return taken.value;
    for (const { path, leaf } of leaves) leaf.route = { value, path, query, rank: rank(path, query) };
    for (const { key } of query) child(this.#keys, foldKey(key), () => new Set<string>()).add(key);
    return undefined;
  }

  /** Matches a path below the context path and a query string, both as sent. Throws `BadUriError`. */
  match(rawPath: string, rawQuery = ''): RouteMatch<T> | undefined {
    const path = canonicalPath(rawPath);
    const composed = path.normalize();
    const query = parseQuery(rawQuery);
    const routes = this.#routes(composed, query, 1);
    if (routes.length > 1) routes.sort((a, b) => (a.rank < b.rank ? -1 : 1));

    for (const route of routes) {
      // Values keep the caller's own Unicode form wherever the literals allow it.
      const parameters = pathValues(route.path, path) ?? pathValues(route.path, composed);
      if (!parameters) continue;
      for (const { key, name } of route.query) if (name) parameters.set(name, query.get(key)?.[0] ?? '');
      return {
        value: route.value,
        parameters,
        query,
        rivals: (fields) => this.#rivals(route, composed, query, fields),
      };
    }
    return undefined;
  }

  #rivals(chosen: Route<T>, path: string, query: QueryFields, fields: QueryFields | undefined): T[] {
    const respelt = new Map<string, readonly string[]>();
    for (const [sent, values] of this.#keys.size > 0 ? [...query, ...(fields ?? [])] : []) {
      for (const key of this.#keys.get(foldKey(sent)) ?? []) respelt.set(key, [...(respelt.get(key) ?? []), ...values]);
    }
    const paths = equivalentPaths(path);
    if (respelt.size > 0) paths.push(path);
    return paths.flatMap((other) => {
      const routes = this.#routes(other, respelt, Number.POSITIVE_INFINITY);
      // To `bands/{name}`, AC%2FDC is a name, whatever `bands/{name}/{album}` would make of it.
      const isBelow = ({ rank }: Route<T>): boolean =>
        !routes.includes(chosen) && rank.startsWith(`${chosen.rank.split('e', 1)[0]}${RANKS[SLASH]}`);
      return routes.filter((route) => route.rank < chosen.rank && !isBelow(route)).map(({ value }) => value);
    });
  }

  /** `tried` is how many of a repeated key's values count. */
  #routes(path: string, query: QueryFields, tried: number): Route<T>[] {
    const routes: Route<T>[] = [];
    for (const node of this.#run(path)) if (node.routes) collect(node.routes, query, tried, routes);
    return routes;
  }

  #run(path: string): PathNode<T>[] {
    let active = [this.#root];
    for (let at = 0; at < path.length && active.length > 0; at += widthAt(path, at)) {
      const code = codeAt(path, at);
      const following: PathNode<T>[] = [];
      for (const node of active) {
        if (node.loop === ACROSS_SEGMENTS || (node.loop === WITHIN_SEGMENT && code !== SLASH)) enter(following, node);
        if (!node.next) continue;
        enter(following, node.next.get(code));
        enter(following, node.next.get(ACROSS_SEGMENTS));
        if (code !== SLASH) enter(following, node.next.get(WITHIN_SEGMENT));
      }
      active = following;
    }
    return active;
  }

  #leaf(path: readonly PathPart[], query: readonly QueryKey[]): QueryNode<T> {
    let node = this.#root;
    for (const code of path.flatMap(codes)) {
      node.next ??= new Map();
      node = child(node.next, code, () => ({ loop: Math.min(code, 0) }));
    }
    node.routes ??= {};
    let leaf = node.routes;
    for (const { key, value } of query) {
      leaf.next ??= new Map();
      const byValue = child(leaf.next, key, () => new Map());
      leaf = child(byValue, value, () => ({}));
    }
    return leaf;
  }
}

function enter<T>(nodes: PathNode<T>[], node: PathNode<T> | undefined): void {
  if (node && !nodes.includes(node)) nodes.push(node);
}

function collect<T>(node: QueryNode<T>, query: QueryFields, tried: number, routes: Route<T>[]): void {
  if (node.route) routes.push(node.route);
  if (!node.next) return;
  for (const [key, values] of query) {
    const byValue = node.next.get(key);
    if (!byValue) continue;
    for (const value of new Set([...values.slice(0, tried).map((text) => text.normalize()), undefined])) {
      const next = byValue.get(value);
      if (next) collect(next, query, tried, routes);
    }
  }
}

/** Handlers read a key in any letter case, and `id[]` as `id`. */
function foldKey(key: string): string {
  return key.toLowerCase().replace(/\[\]$/, '');
}

function child<Key, Child>(children: Map<Key, Child>, key: Key, create: () => Child): Child {
  const found = children.get(key) ?? create();
  children.set(key, found);
  return found;
}

/** A path with an optional last parameter is two paths. */
function spellings(path: readonly PathPart[]): (readonly PathPart[])[] {
  const last = path.at(-1);
  return last?.kind === 'parameter' && last.optional ? [path, path.slice(0, -1)] : [path];
}

function codes(part: PathPart): number[] {
  if (part.kind === 'parameter') return [part.crossesSlashes ? ACROSS_SEGMENTS : WITHIN_SEGMENT];
  const found: number[] = [];
  for (let at = 0; at < part.text.length; at += widthAt(part.text, at)) found.push(codeAt(part.text, at));
  return found;
}

/** An escape counts as one character, beyond the UTF-16 range, so that nothing matches a part of it. */
function codeAt(path: string, at: number): number {
  const code = path.charCodeAt(at);
  return code === PERCENT ? 0x10000 + Number.parseInt(path.slice(at + 1, at + 3), 16) : code;
}

function widthAt(path: string, at: number): number {
  return path.charCodeAt(at) === PERCENT ? 3 : 1;
}

const RANKS: Readonly<Record<number, string>> = { [SLASH]: 'b', [WITHIN_SEGMENT]: 'c', [ACROSS_SEGMENTS]: 'd' };

/** Literals first; then more keys, then more fixed values; then the text, so that load order never decides. */
function rank(path: readonly PathPart[], query: readonly QueryKey[]): string {
  const pathCodes = path.flatMap(codes);
  const fixed = query.filter(({ value }) => value !== undefined);
  const shape = pathCodes.map((code) => RANKS[code] ?? 'a').join('');
  const keys = query.map(({ key, value }) => [key, value]);
  return `${shape}e${'a'.repeat(query.length)}e${'a'.repeat(fixed.length)}e${JSON.stringify([pathCodes, keys])}`;
}
