/** Every node knows its offset in the query's text. Names are as written, with their prefixes. */
export interface Located {
  readonly offset: number;
}

interface Node<Kind extends string> extends Located {
  readonly kind: Kind;
}

export interface Literal extends Node<'literal'> {
  readonly type: 'string' | 'number';
  readonly value: string;
}

export interface Variable extends Node<'variable'> {
  readonly name: string;
}

/** `(a, b)` */
export interface List extends Node<'list'> {
  readonly items: readonly XQuery[];
}

export type Clause =
  | { readonly kind: 'for'; readonly name: string; readonly position?: string | undefined; readonly value: XQuery }
  | { readonly kind: 'let'; readonly name: string; readonly value: XQuery }
  | { readonly kind: 'where'; readonly value: XQuery };

export interface OrderKey {
  readonly value: XQuery;
  readonly descending: boolean;
  readonly emptyGreatest: boolean;
}

export interface Flwor extends Node<'flwor'> {
  readonly clauses: readonly Clause[];
  readonly order: readonly OrderKey[];
  readonly result: XQuery;
}

export interface Conditional extends Node<'if'> {
  readonly condition: XQuery;
  readonly whenTrue: XQuery;
  readonly whenFalse: XQuery;
}

export interface Operation extends Node<'operation'> {
  readonly operator: string;
  readonly left: XQuery;
  readonly right: XQuery;
}

export interface FunctionCall extends Node<'call'> {
  readonly name: string;
  readonly args: readonly XQuery[];
}

export interface Filter extends Node<'filter'> {
  readonly base: XQuery;
  readonly predicates: readonly XQuery[];
}

export interface AxisStep extends Node<'step'> {
  readonly axis: string;
  /** A name, which may have `*` for either part, or `text()`, `node()` or `comment()`. */
  readonly test: string;
  readonly predicates: readonly XQuery[];
}

export interface Path extends Node<'path'> {
  readonly start: XQuery;
  readonly steps: readonly (AxisStep | XQuery)[];
}

export interface ElementConstructor extends Node<'element'> {
  readonly name: string | XQuery;
  /** By prefix; the default namespace has the empty one. */
  readonly namespaces: readonly (readonly [prefix: string, uri: string])[];
  /** Attributes first. Each is the text between tags, or one `{...}`. */
  readonly content: readonly XQuery[];
}

export interface AttributeConstructor extends Node<'attribute'> {
  readonly name: string | XQuery;
  readonly parts: readonly XQuery[];
}

export interface TextConstructor extends Node<'text' | 'comment'> {
  readonly value: XQuery;
}

export type XQuery =
  | Node<'context'>
  | Node<'root'>
  | Literal
  | Variable
  | List
  | Flwor
  | Conditional
  | Operation
  | FunctionCall
  | Filter
  | Path
  | ElementConstructor
  | AttributeConstructor
  | TextConstructor;

/** A whole query. The prolog's variables are `let` clauses around the body. */
export interface Module {
  readonly namespaces: ElementConstructor['namespaces'];
  readonly body: XQuery;
}
