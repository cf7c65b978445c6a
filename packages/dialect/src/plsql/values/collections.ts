import type { Argument } from '@rowgate/syntax';
import { fail, type Place } from '@rowgate/syntax';
import { asNumber, asText } from '../../types/conversions.ts';
import { isText, NUMBER, STRING, typeName } from '../../types/oracle-type.ts';
import { integerValue, type Typed } from '../../types/typed.ts';
import type { Environment } from '../scopes/symbols.ts';
import { evaluate } from './evaluate.ts';
import { type Collection, INTEGER, isCollection, variableType } from './plsql-types.ts';
import type { Target } from './variables.ts';

export interface MethodCall<Value extends Typed = Typed> {
  readonly value: Value;
  readonly type: Collection;
  readonly args: readonly Argument[];
  readonly environment: Environment;
  readonly at: Place;
}

/** An argument as a subscript: a key of an associative array, or else a number. */
export function subscript({ type, args, environment, at }: Omit<MethodCall, 'value'>, index = 0): string {
  const argument = args[index] ?? fail(`${type.name} needs a subscript here (PLS-00306).`, at);
  const value = evaluate(argument.value, environment);
  if (!type.key) return asNumber(value, at);
  return isText(type.key) ? asText(value, at) : `${asNumber(value, at)}::integer`;
}

export function limitOf({ limit }: Collection): string {
  return String(limit ?? null);
}

/** The element that one of the array's own elements holds. */
export function unwrap(slot: string, { entry, element }: Collection): Typed {
  return { sql: entry ? `(${slot}).value` : slot, type: element };
}

/** One of the array's own elements. `key` is SQL, and is ignored unless the array is associative. */
export function wrap(element: string, key: string, type: Collection): string {
  return type.entry
    ? `row(${type.key ? `${key}, ` : ''}${element}${type.sparse ? ', false' : ''})::${type.entry}`
    : element;
}

/** Code that adds an element to a collection that is not null, and whose keys, if any, run from 1. */
export function appending(variable: string, type: Collection, element: string): string {
  const position = `cardinality(${variable}) + 1`;
  return `${variable}[${position}] := ${wrap(element, position, type)}`;
}

export function elementOf(value: Typed, args: readonly Argument[], environment: Environment, at: Place): Typed {
  const { type } = value;
  if (!isCollection(type) || args.length !== 1)
    fail(`${typeName(type)} does not take these subscripts (PLS-00306).`, at);
  const index = subscript({ type, args, environment, at });
  if (type.sparse) return unwrap(`rowgate.live_element(${value.sql}, ${index})`, type);
  if (type.key) return unwrap(`rowgate.map_entry(${value.sql}, ${index})`, type);
  return unwrap(`rowgate.list_element(${value.sql}::${variableType(type)}, ${index}, ${limitOf(type)})`, type);
}

/** Finds an element for an assignment. An associative array gets the element if it lacks it. */
export function elementTarget(
  { sql, path }: Target,
  type: Collection,
  args: readonly Argument[],
  environment: Environment,
  at: Place,
): Target {
  const { frame } = environment;
  const index = subscript({ type, args, environment, at });
  const position = frame.declare('position', INTEGER).sql;
  if (type.key) {
    const { length } = type.key as { length?: number };
    const key = frame.hold(
      {
        sql: length ? `rowgate.within_length(${index}, ${length})` : index,
        type: isText(type.key) ? STRING : INTEGER,
      },
      'key',
    ).sql;
    const entry = wrap('null', key, type);
    frame.code(`${position} := rowgate.map_position(${sql}, ${key})`);
    frame.when(`${position} < 0`, () => {
      frame.code(`${position} := -${position}`);
      const inserted = `(${sql})[:${position} - 1] || ${entry} || (${sql})[${position}:]`;
      frame.code(
        `if ${position} <= cardinality(${sql}) then ${path} := ${inserted}; else ${path}[${position}] := ${entry}; end if`,
      );
    });
  } else frame.code(`${position} := rowgate.list_position(${sql}, ${index}, ${limitOf(type)})`);
  if (type.sparse) frame.code(`${path}[${position}].gone := false`);
  return { ...unwrap(`(${sql})[${position}]`, type), path: `${path}[${position}]${type.entry ? '.value' : ''}` };
}

/** The elements alone, as the plain array that SQL can read. */
export function asList(value: Typed, type: Collection): Typed {
  if (!type.entry || isCollection(type.element)) return value;
  const { name, element } = type;
  const list = { kind: 'collection', name, element, postgres: `${variableType(element)}[]` } as const;
  const live = type.sparse ? ' where entry.gone is not true' : '';
  return { sql: `array(select entry.value from unnest(${value.sql}) entry${live})`, type: list };
}

export function keyOf(entry: string, { key = NUMBER }: Collection): Typed {
  return isText(key) ? { sql: `(${entry}).key`, type: STRING } : integerValue(`(${entry}).key`);
}
