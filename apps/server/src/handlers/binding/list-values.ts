import { CastError, castValue, jsonElements, jsonText, type ParameterType } from '@rowgate/core';
import { scanJson } from '../bodies/scan-json.ts';
import { atOnce } from '../bodies/turns.ts';
import { sameName } from './request-values.ts';

type Texts = readonly (string | null)[];

/** What Oracle's list types hold. */
const MOST_ELEMENTS = 32_767;
const LONGEST = 2_000_000;

/** Every value of a repeated key, which some callers write as `id[]`. Undefined where there is none. */
export function valuesNamed(fields: ReadonlyMap<string, Texts> | undefined, name: string): Texts | undefined {
  const values = [...(fields ?? [])].flatMap(([key, found]) =>
    sameName(key, name) || sameName(key, `${name}[]`) ? found : [],
  );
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
  const elements = json.length > LONGEST ? undefined : jsonElements(json);
  if (!elements || elements.length > MOST_ELEMENTS)
    throw new CastError(`may have at most ${MOST_ELEMENTS} values, and ${LONGEST} characters in all`);
  const values = elements.map((element) => {
    const text = jsonText(element);
    const value = text === null ? null : castValue(text, type);
    if (type === 'timestamp' && value && /\.\d*[1-9]/.test(value)) throw new CastError('must have whole seconds');
    return value;
  });
  return JSON.stringify(values);
}

function isJsonArray(text: string): boolean {
  if (!/^\s*\[/.test(text)) return false;
  // Too long a list is refused, whatever it holds.
  if (text.length > LONGEST) return true;
  try {
    atOnce(scanJson(text, { depth: 1000 }));
    return true;
  } catch {
    return false;
  }
}
