import type { Expression } from '@rowgate/syntax';
import { calledName } from '@rowgate/syntax';
import { asInteger, asText } from '../../types/conversions.ts';
import { NUMBER, postgresType, STRING } from '../../types/oracle-type.ts';
import { JSON_ARRAY, JSON_OBJECT } from '../../types/supplied-types.ts';
import type { Environment, Variable } from '../scopes/symbols.ts';
import { evaluate } from './evaluate.ts';
import { pathOf } from './paths.ts';

// On Oracle, what GET takes out of a JSON_OBJECT_T or a JSON_ARRAY_T is still a part of it. Here it is a copy, marked by
// a leading space so that it cannot be changed. Where one variable was plainly given a part of another, the change is
// allowed and is put back.

interface Origin {
  readonly parent: Variable;
  /** Holds the key or the position. It is null unless this is where the variable's value came from. */
  readonly place: Variable;
}

const origins = new WeakMap<Variable, Origin[]>();

function isOfType({ type }: Variable, ...types: readonly Variable['type'][]): boolean {
  return types.map(postgresType).includes(postgresType(type));
}

function localContainer(meaning: unknown, { frame }: Environment): Variable | undefined {
  const variable = meaning as Variable | undefined;
  const isOwn = variable?.kind === 'variable' && variable.frame === frame && !variable.readOnly;
  return isOwn && isOfType(variable, JSON_OBJECT, JSON_ARRAY) ? variable : undefined;
}

function withoutCast(value: Expression): Expression {
  if (value.kind === 'cast') return value.operand;
  const isConstructor = /^JSON_(?:OBJECT|ARRAY)_T$/.test(calledName(value) ?? '');
  return (isConstructor && value.kind === 'call' && value.args[0]?.value) || value;
}

/** Adds steps that note where a value that has been assigned to the variable came from. */
export function noteOrigin(variable: Variable, value: Expression, environment: Environment): void {
  if (!localContainer(variable, environment)) return;
  const { frame, scope } = environment;
  const known = origins.get(variable) ?? [];
  for (const { place } of known) frame.safely(`${place.sql} := null`);
  const path = pathOf(withoutCast(value), scope);
  const parent = localContainer(path?.meaning, environment);
  const [method, call, further] = path?.selectors ?? [];
  const isGet = method?.kind === 'member' && /^GET(?:_OBJECT|_ARRAY)?$/.test(method.name);
  const argument = isGet && call?.kind === 'call' && !further ? call.args[0]?.value : undefined;
  if (!parent || parent === variable || !argument) return;
  const { steps, result } = frame.capture(() => evaluate(argument, environment));
  if (steps.length > 0) return;
  const isArray = isOfType(parent, JSON_ARRAY);
  const place = frame.declare('place', isArray ? NUMBER : STRING);
  frame.code(`${place.sql} := ${(isArray ? asInteger : asText)(result, value.at)}`);
  origins.set(variable, [...known, { parent, place }]);
}

/** Runs `change`, which adds steps that change the variable, and makes the same change to what it is a part of. */
export function changingJson(
  variable: Variable,
  environment: Environment,
  change: () => void,
  parts: readonly Variable[] = [],
): void {
  const { frame } = environment;
  const { sql } = variable;
  const known = variable.frame === frame ? (origins.get(variable) ?? []) : [];
  const links = known
    .filter(({ parent }) => !parts.includes(parent))
    .map(({ parent, place }) => {
      const key = isOfType(parent, JSON_ARRAY) ? `${place.sql}::integer` : place.sql;
      const holds = frame.declare('holds', { kind: 'boolean' }).sql;
      const isSame = `rowgate.dom_get(${parent.sql}, ${key}) = ${sql}`;
      frame.code(`${holds} := case when ${place.sql} is not null and ${parent.sql} is not null then ${isSame} end`);
      frame.safely(`if ${holds} then ${sql} := ltrim(${sql}); end if`);
      return { parent, key, holds };
    });
  change();
  for (const { parent, key, holds } of links) {
    const args = `${parent.sql}, ${key}, ${sql}`;
    const put = isOfType(parent, JSON_ARRAY) ? `rowgate.dom_splice(${args}, true)` : `rowgate.dom_put(${args})`;
    frame.when(holds, () => {
      changingJson(parent, environment, () => frame.code(`${parent.sql} := ${put}`), [...parts, variable]);
      frame.safely(`${sql} := ' ' || ${sql}`);
    });
  }
}
