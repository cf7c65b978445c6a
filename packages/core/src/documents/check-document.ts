import { z } from 'zod';
import { nearestWord } from '../text/nearest-word.ts';
import { type Diagnostic, errorAt } from './diagnostic.ts';

/** The part of JSON Schema that tells how a value may be spelt. */
export interface Shape {
  readonly type?: string;
  readonly description?: string;
  readonly enum?: readonly unknown[];
  readonly properties?: Readonly<Record<string, Shape>>;
  readonly items?: Shape;
  readonly anyOf?: readonly Shape[];
}

const shapes = new WeakMap<z.ZodType, Shape>();

export function shapeOf(schema: z.ZodType): Shape {
  const shape = shapes.get(schema) ?? (z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }) as Shape);
  shapes.set(schema, shape);
  return shape;
}

/**
 * Checks a document that a person typed. Keys and keywords may be in any letter case, an empty field counts as absent,
 * a number may be quoted, and a list of words may be one comma-separated line.
 */
export function checkDocument<T>(schema: z.ZodType<T>, document: unknown): { value?: T; diagnostics: Diagnostic[] } {
  const exact = schema.safeParse(document);
  if (exact.success) return { value: exact.data, diagnostics: [] };
  const shape = shapeOf(schema);
  const result = schema.safeParse(respell(document, shape), { error: plainMessage });
  if (result.success) return { value: result.data, diagnostics: [] };
  return { diagnostics: result.error.issues.flatMap((issue) => diagnose(issue, shape)) };
}

/** A key or keyword without what people vary: letter case, spaces, `_`, `-` and `/`. */
export function foldWord(word: string): string {
  return word.toLowerCase().replace(/[\s_/-]/g, '');
}

function respell(value: unknown, shape: Shape): unknown {
  if (shape.anyOf) {
    // Where any text will do, its commas are its own.
    const isText = typeof value === 'string' && shape.anyOf.some(takesAnyText);
    return isText ? value : shape.anyOf.reduce(respell, value);
  }
  const { items, properties } = shape;
  if (typeof value === 'string') {
    const scalar = scalarIn(value, shape);
    if (scalar !== undefined) return scalar;
    if (items?.type === 'string') return value.split(',').map((item) => item.trim());
    return shape.enum?.find((word) => typeof word === 'string' && foldWord(word) === foldWord(value)) ?? value;
  }
  if (Array.isArray(value)) return items ? value.map((item) => respell(item, items)) : value;
  if (!properties || typeof value !== 'object' || value === null) return value;

  const fields = new Map<string, unknown>();
  for (const [written, field] of Object.entries(value)) {
    const known = Object.keys(properties).find((key) => foldWord(key) === foldWord(written));
    // A second spelling of one key stays as written, so that it is reported instead of winning silently.
    const key = known && (known === written || !(known in value || fields.has(known))) ? known : written;
    const fieldShape = key === known ? properties[known] : undefined;
    if (!fieldShape) fields.set(key, field);
    // An empty `require:` must not pass for "anyone may call".
    else if (field !== null || key === 'require') fields.set(key, respell(field, fieldShape));
  }
  return Object.fromEntries(fields);
}

function takesAnyText(shape: Shape): boolean {
  return shape.type === 'string' && !('enum' in shape || 'const' in shape || 'pattern' in shape);
}

/** Digits in groups of three, as in 10,000, 10 000 or 10_000, lose their separators. */
function withoutGrouping(text: string): string {
  return text.replace(/^[1-9]\d{0,2}([,_'\s])\d{3}(?:\1\d{3})*(?![\d,])/, (digits) => digits.replace(/\D/g, ''));
}

/** A number or a boolean that was written as text, as flags and environment variables always are. */
function scalarIn(written: string, { type }: Shape): number | boolean | undefined {
  const text = withoutGrouping(written.trim());
  if (type === 'boolean' && /^(true|false|1|0)$/i.test(text)) return /^(true|1)$/i.test(text);
  return (type === 'integer' || type === 'number') && /^[+-]?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text)
    ? Number(text)
    : undefined;
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: 'text; put it in quotes',
  object: 'a set of "name: value" fields',
  array: 'a list',
  int: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
};

function plainMessage(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return 'is missing';
  if (issue.code === 'invalid_value') return `must be one of ${issue.values.join(', ')}`;
  if (issue.code === 'too_small' && issue.origin === 'number') return `must be at least ${issue.minimum}`;
  if (issue.code === 'too_big' && issue.origin === 'number') return `must be at most ${issue.maximum}`;
  return issue.code === 'invalid_type' ? `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}` : undefined;
}

function diagnose(issue: z.core.$ZodIssue, root: Shape): Diagnostic[] {
  const path = issue.path.map(String);
  if (issue.code !== 'unrecognized_keys') return [errorAt(path.join('.'), issue.message)];
  const known = Object.keys(path.reduce(shapeAt, root).properties ?? {});
  return issue.keys.map((key) => {
    const near = nearestWord(key, known);
    const advice = near ? `did you mean ${near}?` : `the fields here are ${known.join(', ')}`;
    const twice = near !== undefined && foldWord(near) === foldWord(key);
    return errorAt([...path, key].join('.'), twice ? `repeats ${near}` : `is not a known field; ${advice}`);
  });
}

function shapeAt(parent: Shape, key: string): Shape {
  const shape = parent.properties?.[key] ?? parent.items ?? {};
  return shape.anyOf?.find((option) => option.properties) ?? shape;
}
