import type { Place } from '@rowgate/syntax';
import type * as Plsql from '@rowgate/syntax/plsql';
import { COLLECTION_METHODS, FUNCTIONS } from './functions.ts';
import { junction, operate } from './operators.ts';
import type { Machine, Scope } from './scope.ts';
import {
  type Argument,
  type Composite,
  copyOf,
  type Expression,
  elementsOf,
  firstUnknown,
  listOf,
  Raised,
  type Scalar,
  textValue,
  Unknown,
  type Value,
} from './values.ts';

type Of<Kind> = Expression & { readonly kind: Kind };

/** Works out expressions in one scope. What it cannot work out is `Unknown`, never a guess. */
export class Evaluator {
  readonly machine: Machine;
  readonly scope: Scope;

  constructor(machine: Machine, scope: Scope) {
    this.machine = machine;
    this.scope = scope;
  }

  value(node: Expression): Value {
    const value = this.#compute(node);
    // What is done with a value takes time by its size.
    this.machine.spend(1 + (typeof value === 'string' ? value.length >> 12 : value instanceof Map ? value.size : 0));
    return value;
  }

  #compute(node: Expression): Value {
    switch (node.kind) {
      case 'literal':
        return literalValue(node);
      case 'bind':
        return this.#named([`:${node.name.toUpperCase()}`], undefined, node.at);
      case 'name':
        return this.#named(node.parts, undefined, node.at);
      case 'member':
        return this.#select(this.value(node.object), [node.name], undefined);
      case 'call':
        return this.#call(node);
      case 'cast':
        return this.value(node.operand);
      case 'unary':
        return this.#unary(node);
      case 'binary':
        return this.#chain(node);
      case 'comparison':
        return operate(node.operator, this.value(node.left), this.value(node.right));
      case 'like':
        return operate('LIKE', this.value(node.operand), this.value(node.pattern));
      case 'logical':
        return junction(node.operator === 'OR', this.#lazily(node.operands));
      case 'quantified':
        return this.#quantified(node);
      case 'is':
        return this.#isNull(node);
      case 'case':
        return this.#case(node);
      default:
        return new Unknown(`the expression at line ${node.at.line}`);
    }
  }

  /** The condition of a branch of IF or CASE. */
  holds(operand: Expression | undefined, when: Expression): Value {
    return operand ? operate('=', this.value(operand), this.value(when)) : this.value(when);
  }

  /** Assigning at an unknown index makes the whole collection unknown. */
  assign(target: Expression, value: Value): void {
    const [parts, keys] = this.#path(target);
    const [variable, fields = []] = this.machine.resolve(parts, this.scope) ?? [];
    if (variable?.is !== 'variable') return;
    const unknown = firstUnknown(keys);
    variable.value = unknown ?? stored(variable.value, [...fields, ...(keys as Scalar[])], copyOf(value));
  }

  #path(target: Expression): [parts: readonly string[], keys: Value[]] {
    if (target.kind !== 'call' && target.kind !== 'member') return [target.kind === 'name' ? target.parts : [], []];
    const [parts, keys] = this.#path(target.kind === 'call' ? target.callee : target.object);
    return [parts, [...keys, ...(target.kind === 'call' ? this.#values(target.args) : [target.name])]];
  }

  #values(args: readonly Argument[]): Value[] {
    return args.map(({ value }) => this.value(value));
  }

  *#lazily(nodes: readonly Expression[]): Iterable<Value> {
    for (const node of nodes) yield this.value(node);
  }

  #call({ callee, args, at }: Of<'call'>): Value {
    if (callee.kind === 'name') return this.#named(callee.parts, args, at);
    if (callee.kind === 'member') return this.#select(this.value(callee.object), [callee.name], args);
    return this.#select(this.value(callee), [], args);
  }

  #named(parts: readonly string[], args: readonly Argument[] | undefined, at: Place): Value {
    const [meaning, rest = []] = this.machine.resolve(parts, this.scope) ?? [];
    if (meaning?.is === 'variable') return this.#select(meaning.value, rest, args);
    if (meaning?.is === 'routine') return this.machine.invoke(meaning, args ?? [], this.scope);
    const actual = (args ?? []).map(({ name, value }) => ({ name, value: this.value(value) }));
    const values = actual.map(({ value }) => value);
    if (meaning?.is === 'type') return construct(meaning.definition, args ?? [], values);
    const supplied = this.machine.surroundings.supplied(parts);
    if (supplied) return supplied.call(actual, at);

    const name = parts.join('.').replace(/^SYS\./, '');
    const builtin = actual.some((it) => it.name) ? undefined : FUNCTIONS.get(name);
    if (!builtin) return new Unknown(name);
    const inner = values.flatMap((value) => (value instanceof Map ? elementsOf(value) : [value]));
    return firstUnknown(inner) ?? builtin(...values);
  }

  /** Follows fields, and then a method or an index. */
  #select(from: Value, [name, ...rest]: readonly string[], args: readonly Argument[] | undefined): Value {
    if (name === undefined && !args) return from;
    if (from instanceof Unknown) return from;
    const composite: Composite = from instanceof Map ? from : new Map();
    const method = name === undefined || composite.has(name) ? undefined : COLLECTION_METHODS.get(name);
    if (name !== undefined && !method) return this.#select(composite.get(name) ?? null, rest, args);
    const [key] = this.#values(args ?? []);
    if (key instanceof Unknown) return key;
    if (method) this.machine.spend(composite.size);
    if (method) return method(composite, key);
    if (!composite.has(key as Scalar)) throw new Raised('NO_DATA_FOUND', `a collection has no element ${key}.`);
    return composite.get(key as Scalar) ?? null;
  }

  #unary({ operator, operand }: Of<'unary'>): Value {
    const value = this.value(operand);
    if (operator === 'NOT') return typeof value === 'boolean' ? !value : value;
    return operate(operator, 0n, value);
  }

  #chain(node: Of<'binary'>): Value {
    const links: Of<'binary'>[] = [];
    let first: Expression = node;
    for (; first.kind === 'binary'; first = first.left) links.push(first);
    return links.reduceRight(
      (left, { operator, right }) => operate(operator, left, this.value(right)),
      this.value(first),
    );
  }

  #quantified({ operator, quantifier, left, among }: Of<'quantified'>): Value {
    if ('kind' in among) return new Unknown('a subquery');
    const value = this.value(left);
    const outcomes = among.map((other) => operate(operator, value, this.value(other)));
    return junction(quantifier === 'ANY', outcomes);
  }

  #isNull({ operand, test }: Of<'is'>): Value {
    const value = test === 'NULL' ? this.value(operand) : new Unknown(`IS ${test}`);
    return value instanceof Unknown ? value : value === null;
  }

  #case({ operand, branches, otherwise }: Of<'case'>): Value {
    for (const { when, result } of branches) {
      const holds = this.holds(operand, when);
      if (holds) return holds instanceof Unknown ? holds : this.value(result);
    }
    return otherwise ? this.value(otherwise) : null;
  }
}

function literalValue({ type, value }: Of<'literal'>): Value {
  if (type === 'null') return null;
  if (type === 'boolean') return value === 'TRUE';
  if (type !== 'string') return type === 'number' && /^\d+$/.test(value) ? BigInt(value) : new Unknown(value);
  // SQL*Plus would ask for it.
  return /^&&?\w+\.?$/.test(value) ? new Unknown(`${value}, which no DEFINE sets`) : textValue(value);
}

function construct(definition: Plsql.TypeDefinition, args: readonly Argument[], values: readonly Value[]): Value {
  if (definition.form !== 'record') return listOf(values);
  return new Map(values.map((value, index) => [args[index]?.name ?? definition.fields[index]?.name ?? null, value]));
}

/** A variable starts as null whatever its type, and becomes a collection or a record when a part of it is set. */
function stored(whole: Value, [key, ...rest]: readonly Scalar[], value: Value): Value {
  if (key === undefined) return value;
  if (whole instanceof Unknown) return whole;
  const composite: Composite = whole instanceof Map ? whole : new Map();
  return composite.set(key, stored(composite.get(key) ?? null, rest, value));
}
