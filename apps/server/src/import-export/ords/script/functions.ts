import {
  type Composite,
  compare,
  elementsOf,
  keysOf,
  listOf,
  Raised,
  type Scalar,
  textValue,
  toText,
  Unknown,
  type Value,
} from './values.ts';

type Builtin = (...args: Value[]) => Value;

/** A function of texts, which gives null for a null first argument. */
function ofText(compute: (...texts: string[]) => string | bigint): Builtin {
  return (...args) => {
    const result = args[0] === null ? null : compute(...args.map(toText));
    return typeof result === 'string' ? textValue(result) : result;
  };
}

function trimmed(text: string, characters: string, end: 'left' | 'right'): string {
  let [from, to] = [0, text.length];
  if (end === 'left') while (from < to && characters.includes(text.charAt(from))) from++;
  else while (from < to && characters.includes(text.charAt(to - 1))) to--;
  return text.slice(from, to);
}

function substring(text: string, position = '1', length?: string): string {
  const characters = [...text];
  const from = Number(position) < 0 ? characters.length + Number(position) : Math.max(Number(position) - 1, 0);
  return from < 0 ? '' : characters.slice(from, length ? from + Math.max(Number(length), 0) : undefined).join('');
}

function replaced(text: string, sought = '', replacement = ''): string {
  const pieces = sought === '' ? [text] : text.split(sought);
  // Checked before it is built, as the product of two texts' lengths may not fit in memory.
  if (pieces.length * replacement.length > 2 ** 24) throw new Raised('VALUE_ERROR', 'REPLACE makes too long a text.');
  return pieces.join(replacement);
}

const same: Builtin = (value = null) => value;
const list: Builtin = (...values) => listOf(values);
const firstValue: Builtin = (...values) => values.find((value) => value !== null) ?? null;
const character = ofText((code) => String.fromCharCode(Number(code)));
const join: Builtin = (lines = null, separator = '\n') =>
  lines instanceof Map ? textValue(elementsOf(lines).map(toText).join(toText(separator))) : null;

/** What scripts build their arguments with, by name without `SYS.`. None is given an unknown value. */
export const FUNCTIONS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries<Builtin>({
    CHR: character,
    NCHR: character,
    UNISTR: ofText((text) =>
      text.replace(/\\(\\|[0-9a-f]{4})/gi, (_, code) =>
        code === '\\' ? code : String.fromCharCode(Number.parseInt(code, 16)),
      ),
    ),
    UPPER: ofText((text) => text.toUpperCase()),
    LOWER: ofText((text) => text.toLowerCase()),
    LTRIM: ofText((text, characters = ' ') => trimmed(text, characters, 'left')),
    RTRIM: ofText((text, characters = ' ') => trimmed(text, characters, 'right')),
    TRIM: ofText((text, characters = ' ') => trimmed(trimmed(text, characters, 'left'), characters, 'right')),
    REPLACE: ofText(replaced),
    SUBSTR: ofText(substring),
    LENGTH: ofText((text) => BigInt([...text].length)),
    INSTR: (text = null, sought = null, ...more) =>
      more.length > 0 ? new Unknown('INSTR with a position') : text && BigInt(`${text}`.indexOf(`${sought}`) + 1),
    CONCAT: (...values) => textValue(values.map(toText).join('')),
    NVL: firstValue,
    COALESCE: firstValue,
    TO_CHAR: (value = null, format) => (format ? new Unknown('TO_CHAR with a format') : textValue(toText(value))),
    TO_CLOB: same,
    EMPTY_CLOB: () => null,
    'UTL_TCP.CRLF': () => '\r\n',
    'OWA.VC_ARR': list,
    ODCIVARCHAR2LIST: list,
    APEX_T_VARCHAR2: list,
    WWV_FLOW_T_VARCHAR2: list,
    'APEX_STRING.JOIN': join,
    'WWV_FLOW_STRING.JOIN': join,
    'WWV_FLOW_UTILITIES.JOIN': join,
    'APEX_STRING.SPLIT': (text = null, separator = '\n') =>
      /^[,:;\n ]$/.test(toText(separator))
        ? listOf(text === null ? [] : toText(text).split(toText(separator)).map(textValue))
        : new Unknown('APEX_STRING.SPLIT with a pattern'),
    RAISE_APPLICATION_ERROR: (_number, message) => {
      throw new Raised('', toText(message));
    },
  }),
);

type Method = (collection: Composite, key?: Value) => Value;

export const COLLECTION_METHODS: ReadonlyMap<Scalar, Method> = new Map(
  Object.entries<Method>({
    COUNT: (collection) => BigInt(collection.size),
    FIRST: (collection) => keysOf(collection)[0] ?? null,
    LAST: (collection) => keysOf(collection).at(-1) ?? null,
    NEXT: (collection, key = null) => keysOf(collection).find((other) => compare(other, key) > 0) ?? null,
    EXISTS: (collection, key) => collection.has(key as Scalar),
    EXTEND: (collection, count = 1n) => {
      const last = BigInt(collection.size);
      for (let added = 1n; added <= Math.min(Number(count), 10_000); added++) collection.set(last + added, null);
      return null;
    },
    DELETE: (collection, key) => {
      if (key === undefined) collection.clear();
      else collection.delete(key as Scalar);
      return null;
    },
  }),
);
