import { ITEM_METHODS, parseJsonPath, type Step } from '@rowgate/syntax/json-path';
import { fromSchemaText } from '../documents/schema-text.ts';
import type { MemberResolver } from '../sql/extension-points.ts';
import { DATE, JSON_TYPE, NUMBER, type OracleType, STRING, TIMESTAMP } from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';
import { documentText } from './json-text.ts';
import { emitPath, readAs } from './path-emitter.ts';

interface Trail {
  readonly items: string;
  /** It starts at a value of type JSON, and so gives JSON and not text. */
  readonly isNative: boolean;
}

/** Steps arrive one at a time, each with the value that the one before gave. */
const trails = new WeakMap<Typed, Trail>();

function methodType(name: string): OracleType {
  if (name === 'date' || name === 'timestamp') return name === 'date' ? DATE : TIMESTAMP;
  return /^(?:string|boolean|type|upper|lower)/.test(name) ? STRING : NUMBER;
}

/** `t.doc.items[0].name`, and with an item method at the end, `t.doc.price.number()`. */
export const resolveJsonMember: MemberResolver = (value, { written, args, at }, context) => {
  const isNative = value.type.kind === 'json';
  const start = (isNative || value.isJson) && {
    items: `rowgate.json_document(${documentText(value, at)}, false)`,
    isNative,
  };
  const trail = trails.get(value) ?? start;
  if (!trail) return undefined;
  const follow = (steps: readonly Step[]): string => emitPath(trail.items, steps, { context, at });
  if (args) {
    const name = ITEM_METHODS.find((method) => method.toUpperCase() === written.toUpperCase());
    if (!name || args.length > 0) return undefined;
    const type = methodType(name);
    const items = follow([{ step: 'method', name }]);
    return fromSchemaText(`rowgate.json_value(${items}, '${readAs(type)}', null, false, null, false, null)`, type, at);
  }
  const isIndex = /^\[.*\]$/s.test(written);
  const path = isIndex ? written.toLowerCase() : `.${JSON.stringify(written)}`;
  const items = follow(parseJsonPath({ text: `$${path}`, at, doubledQuotes: false }));
  const text = `rowgate.json_query(${items}, 'conditional', true, false, null, false, null)`;
  const result = trail.isNative
    ? { sql: `${text}::jsonb`, type: JSON_TYPE }
    : { sql: `rowgate.json_unquote(${text})`, type: STRING };
  trails.set(result, { ...trail, items });
  return result;
};
