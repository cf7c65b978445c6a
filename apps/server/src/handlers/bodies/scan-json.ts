import { SLICE, type Work } from './turns.ts';

/** The message says what is wrong, and where. */
export class JsonFault extends Error {
  override readonly name: string = 'JsonFault';
}

export interface JsonScan {
  readonly depth: number;
  /** Gets each member of an outermost object, as the JSON text of its key and of its value. */
  readonly member?: (key: string, value: string) => void;
}

type Next = 'value' | 'first value' | 'key' | 'first key' | 'colon' | 'comma';

const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const PLAIN = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Checks JSON text without building its value, which can take twenty times the memory. Throws `JsonFault`. */
export function* scanJson(text: string, { depth, member }: JsonScan): Work<void> {
  const closers: string[] = [];
  let next = 'value' as Next;
  let [at, pause, keyStart, keyEnd, valueStart] = [0, SLICE, 0, 0, 0];
  const fault = (): JsonFault =>
    new JsonFault(
      at < text.length ? `is not JSON: character ${at + 1} is out of place` : 'is not JSON: it ends too soon',
    );
  const skip = (pattern: RegExp): void => {
    pattern.lastIndex = at;
    if (!pattern.test(text)) throw fault();
    at = pattern.lastIndex;
  };

  while (at < text.length) {
    if (at > pause) {
      yield;
      pause = at + SLICE;
    }
    const character = text[at];
    if (character === ' ' || character === '\n' || character === '\r' || character === '\t') {
      at++;
      continue;
    }
    const closer = closers[closers.length - 1];
    const isKey = next === 'key' || next === 'first key';
    if (character === closer && (next === 'comma' || next === 'first key' || next === 'first value')) {
      closers.pop();
      at++;
    } else if (next === 'comma' || next === 'colon') {
      if (!closer || character !== (next === 'comma' ? ',' : ':')) throw fault();
      next = next === 'comma' && closer === '}' ? 'key' : 'value';
      at++;
      continue;
    } else {
      if (closers.length === 1 && isKey) keyStart = at;
      if (closers.length === 1) valueStart = at;
      if (character === '"') {
        for (at++, skip(PLAIN); text[at] !== '"'; skip(PLAIN)) {
          skip(ESCAPE);
          if (at <= pause) continue;
          yield;
          pause = at + SLICE;
        }
        at++;
      } else if (isKey) throw fault();
      else if (character === '{' || character === '[') {
        if (closers.push(character === '{' ? '}' : ']') > depth)
          throw new JsonFault(`may nest at most ${depth} levels deep`);
        next = character === '{' ? 'first key' : 'first value';
        at++;
        continue;
      } else skip(SCALAR);
      if (isKey) {
        if (closers.length === 1) keyEnd = at;
        next = 'colon';
        continue;
      }
    }
    next = 'comma';
    if (closers.length === 1 && closers[0] === '}') member?.(text.slice(keyStart, keyEnd), text.slice(valueStart, at));
  }
  if (next !== 'comma' || closers.length > 0) throw fault();
}

/** The text of a valid JSON string. */
export function* unquoted(json: string): Work<string> {
  if (!json.includes('\\')) return json.slice(1, -1);
  const pieces: string[] = [];
  const end = json.length - 1;
  for (let start = 1; start < end; ) {
    if (start > 1) yield;
    const cut = start + SLICE < end ? outsideEscape(json, start, start + SLICE) : end;
    pieces.push(JSON.parse(`"${json.slice(start, cut)}"`));
    start = cut;
  }
  return pieces.join('');
}

/** A place at or just before `cut` that splits no escape. `start` is one. */
function outsideEscape(json: string, start: number, cut: number): number {
  const last = cut - 5 + json.slice(cut - 5, cut).lastIndexOf('\\');
  if (last < cut - 5) return cut;
  let first = last;
  while (first > start && json[first - 1] === '\\') first--;
  return (last - first) % 2 === 0 ? last : last + 1;
}
