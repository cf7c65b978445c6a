import type { Template } from '@rowgate/core';
import { stringify } from 'yaml';

/** The order of keys in a file. One list serves templates, handlers and parameters; those last have their own. */
const KEY_ORDER = [
  ...['version', 'uri', 'type', 'description', 'published', 'compatibility', 'dialect', 'require', 'cacheControl'],
  ...[
    'keys',
    'csv',
    'etag',
    'handlers',
    'GET',
    'POST',
    'PUT',
    'PATCH',
    'DELETE',
    'accepts',
    'pageSize',
    'parameters',
    'source',
  ],
];
const PARAMETER_KEY_ORDER = ['name', 'alias', 'source', 'access', 'type', 'description'];

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A plain deep copy with keys in file order and cleared fields left out, so that equal templates have equal text. */
export function tidy<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(tidy) as Value;
  if (!isRecord(value)) return value;
  const order = 'name' in value ? PARAMETER_KEY_ORDER : KEY_ORDER;
  const keys = Object.keys(value).filter((key) => value[key] !== undefined);
  keys.sort((a, b) => order.indexOf(a) - order.indexOf(b));
  return Object.fromEntries(keys.map((key) => [key, tidy(value[key])])) as Value;
}

export function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(tidy(a)) === JSON.stringify(tidy(b));
}

export function toYaml(template: Template): string {
  return stringify(tidy(template), { lineWidth: 0 });
}
