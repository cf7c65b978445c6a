import { CastError, castValue, jsonElements, jsonText, type ParameterType } from '@rowgate/core';

type Texts = readonly (string | null)[];

/** What Oracle's list types hold. */
const MOST_ELEMENTS = 32_767;

/** Every value of a repeated key, which some callers write as `id[]`. Undefined where there is none. */
export function valuesNamed(fields: ReadonlyMap<string, Texts> | undefined, name: string): Texts | undefined {
  const names = [name.toLowerCase(), `${name.toLowerCase()}[]`];
  const values = [...(fields ?? [])].flatMap(([key, found]) => (names.includes(key.toLowerCase()) ? found : []));
  return values.length > 0 ? values : undefined;
}

/**
 * What a caller sent for a list, as the text of a JSON array. One value alone may spell a whole list. A list that is
 * only `implied` by its SQL also takes PostgreSQL's `{a,b}`, which is passed on as a JSON string.
 */
export function gatherList(values: Texts | undefined, type: ParameterType, implied: boolean): string | null {
  const [only] = values ?? [];
  if (values && values.length > 1) return JSON.stringify(values);
  if (!only) return null;
  if (isJsonArray(only)) return only.trim();
  if (implied && type === 'string' && /^\s*(\[[-\d:[\]]+=)?\{/.test(only)) return JSON.stringify(only);
  return JSON.stringify(type === 'integer' || type === 'long' ? only.split(',', MOST_ELEMENTS + 1) : [only]);
}

/** Throws `CastError`. */
export function castList(json: string, type: ParameterType): string {
  if (json.startsWith('"')) return json;
  if (hasTooManyElements(json)) throw new CastError(`may have at most ${MOST_ELEMENTS} values`);
  const values = jsonElements(json).map((element) => {
    const text = jsonText(element);
    const value = text === null ? null : castValue(text, type);
    if (type === 'timestamp' && value && /\.\d*[1-9]/.test(value)) throw new CastError('must have whole seconds');
    return value;
  });
  return JSON.stringify(values);
}

function isJsonArray(text: string): boolean {
  if (!/^\s*\[/.test(text)) return false;
  // Too long a list is refused, and parsing it first would only cost memory.
  if (hasTooManyElements(text)) return true;
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function hasTooManyElements(json: string): boolean {
  let commas = 0;
  for (let at = 0, depth = 0, quoted = false; at < json.length && commas < MOST_ELEMENTS; at++) {
    const character = json[at] as string;
    if (character === '"') quoted = !quoted;
    else if (quoted) at += character === '\\' ? 1 : 0;
    else if ('[{'.includes(character)) depth++;
    else if (']}'.includes(character)) depth--;
    else if (character === ',' && depth === 1) commas++;
  }
  return commas >= MOST_ELEMENTS;
}
