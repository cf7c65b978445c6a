import type { Place } from '@rowgate/syntax';
import type * as Plsql from '@rowgate/syntax/plsql';

export type Expression = Plsql.Branch['when'];
export type Query = Plsql.StatementOf<'select'>['query'];
export type Argument = Extract<Expression, { kind: 'call' }>['args'][number];

/** A value that only the database knows, such as USER or a table's row. It is harmless until something needs it. */
export class Unknown {
  /** Completes "depends on ...". */
  readonly what: string;

  constructor(what: string) {
    this.what = what;
  }
}

/** Numbers are whole and exact, since APEX's ids have 20 digits. As in Oracle, the empty string is null. */
export type Scalar = string | bigint | boolean | null;

/** A collection by index, or a record by field. */
export type Composite = Map<Scalar, Value>;

export type Value = Scalar | Composite | Unknown;

/** The script cannot be followed any further. */
export class ScriptFault extends Error {
  override readonly name: string = 'ScriptFault';
  /** The innermost statement that was running. */
  at: Place | undefined;
}

/** A PL/SQL exception, which the script may handle. */
export class Raised extends ScriptFault {
  readonly exception: string;

  constructor(exception: string, message: string = exception) {
    super(`The script raises an error: ${message}`);
    this.exception = exception;
  }
}

/** What the script defines depends on something unknown. */
export class Undecided extends ScriptFault {
  override readonly cause: Unknown;

  constructor(cause: Unknown, subject = 'What the script defines here') {
    super(`${subject} depends on ${cause.what}. Write the value in, or import an export from ORDS itself.`);
    this.cause = cause;
  }
}

const MAX_TEXT_LENGTH = 2 ** 23;

export function textValue(text: string): string | null {
  if (text.length > MAX_TEXT_LENGTH) throw new ScriptFault(`A text grows past ${MAX_TEXT_LENGTH} characters.`);
  return text === '' ? null : text;
}

export function toText(value: Value | undefined): string {
  return value === null || value === undefined ? '' : String(value);
}

export function listOf(values: readonly Value[]): Composite {
  return new Map(values.map((value, index) => [BigInt(index + 1), value]));
}

export function keysOf(collection: Composite): Scalar[] {
  return [...collection.keys()].sort((a, b) => compare(a, b));
}

export function elementsOf(collection: Composite): Value[] {
  return keysOf(collection).map((key) => collection.get(key) ?? null);
}

/** PL/SQL assigns collections and records by value. */
export function copyOf(value: Value): Value {
  return value instanceof Map ? new Map(Array.from(value, ([key, element]) => [key, copyOf(element)])) : value;
}

export function firstUnknown(values: readonly (Value | undefined)[]): Unknown | undefined {
  return values.find((value) => value instanceof Unknown);
}

export function compare(a: Value, b: Value): number {
  const numeric = typeof a === 'bigint' || typeof b === 'bigint';
  const [left, right] = numeric ? [Number(a), Number(b)] : [toText(a), toText(b)];
  return left === right ? 0 : left < right ? -1 : 1;
}

/** Every node of a syntax tree, in no fixed order. It loops, as a chain of `||` may be thousands deep. */
export function* nodesIn(root: unknown): Iterable<Expression | Plsql.Statement> {
  const pending = [root];
  while (pending.length > 0) {
    const node = pending.pop();
    if (typeof node !== 'object' || node === null) continue;
    if ('kind' in node) yield node as Expression | Plsql.Statement;
    for (const child of Object.values(node)) pending.push(child);
  }
}
