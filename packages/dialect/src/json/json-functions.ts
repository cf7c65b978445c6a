import { argument, type FunctionTable } from '../functions/define.ts';
import type { CallSite } from '../sql/extension-points.ts';
import { JSON_TYPE, STRING } from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';
import { documentText, jsonText } from './json-text.ts';

/** It stays text until it is stored, because `jsonb` would reorder the keys. */
function parse(args: readonly Typed[], { at }: CallSite): Typed {
  const text = documentText(argument(args, 0), at);
  return { sql: `rowgate.json_compact(rowgate.json_parse(${text}, true)::text)`, type: STRING, isJson: true };
}

function scalar(args: readonly Typed[], { context, at }: CallSite): Typed {
  return { sql: `${jsonText(argument(args, 0), context, at)}::jsonb`, type: JSON_TYPE };
}

export const jsonFunctions: FunctionTable = {
  JSON: { arity: [1, 1], emit: parse },
  JSON_SCALAR: { arity: [1, 1], emit: scalar },
};
