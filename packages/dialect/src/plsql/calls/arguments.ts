import type { Argument, Expression } from '@rowgate/syntax';
import { Consequence, type Fault, fail, type Place } from '@rowgate/syntax';
import type { Mode } from '@rowgate/syntax/plsql';
import { canConvert } from '../../types/conversions.ts';
import { stepsUp } from '../../types/hierarchy.ts';
import { isBinary, isDatetime, isNumeric, isText, type OracleType, typeName } from '../../types/oracle-type.ts';
import type { Typed } from '../../types/typed.ts';
import type { Environment } from '../scopes/symbols.ts';
import { evaluate } from '../values/evaluate.ts';
import { isJsonElement, refuseCursorFromSql } from '../values/fit.ts';
import { isRecord, variableType } from '../values/plsql-types.ts';
import { differInGaps } from '../values/sparse-tables.ts';

export interface Formal {
  readonly name: string;
  readonly type: OracleType;
  readonly mode?: Mode;
  /** Its default, in whatever form the callee keeps it. */
  readonly initial?: unknown;
  readonly default?: unknown;
}

export interface Actual {
  readonly expression: Expression;
  readonly value: Typed;
}

export interface Signature {
  readonly parameters: readonly Formal[];
  /** Why it cannot be called: its heading names a type that is not known. */
  readonly refusal?: Fault | undefined;
}

/** Stands for such a type, so that a call which is meant for that overload does not go to another. */
export const UNKNOWN_TYPE: OracleType = { kind: 'other', postgres: 'unknown' };

export interface Match<Overload> {
  readonly overload: Overload;
  /** One for each parameter; undefined where its default applies. */
  readonly actuals: readonly (Actual | undefined)[];
}

type Given = Actual & { readonly name: string | undefined };

/** Works the arguments out, once, and picks the overload that they fit best. */
export function matchCall<Overload extends Signature>(
  name: string,
  overloads: readonly Overload[],
  args: readonly Argument[],
  environment: Environment,
  at: Place,
): Match<Overload> {
  const given = args.map(({ name: label, value }) => ({
    name: label,
    expression: value,
    value: evaluate(value, environment),
  }));
  const attempts = overloads.map((overload) => ({ overload, actuals: arrange(overload, given) }));
  const fitting = attempts.filter(
    (attempt): attempt is Match<Overload> & typeof attempt => typeof attempt.actuals !== 'string',
  );
  const best = fitting.toSorted((a, b) => distanceOf(a) - distanceOf(b))[0];
  if (best?.overload.refusal) throw new Consequence(name, at, best.overload.refusal);
  if (best) return best;
  const takesCursor = overloads.some(({ parameters }) => parameters.some(({ type }) => type.kind === 'cursor'));
  if (takesCursor && given.some(({ value }) => value.isJson)) refuseCursorFromSql(at);
  const reason = attempts.length === 1 ? attempts[0]?.actuals : 'none of its forms takes them';
  return fail(`Wrong arguments for ${name} (PLS-00306): ${reason}.`, at);
}

/** The arguments in the order of the parameters, or why they do not fit. */
function arrange({ parameters }: Signature, given: readonly Given[]): (Actual | undefined)[] | string {
  const actuals: (Actual | undefined)[] = parameters.map(() => undefined);
  for (const [position, argument] of given.entries()) {
    if (argument.name === undefined && given[position - 1]?.name !== undefined)
      return 'one without a name follows one with a name';
    const index = argument.name === undefined ? position : parameters.findIndex(({ name }) => name === argument.name);
    const parameter = parameters[index];
    if (!parameter)
      return argument.name ? `it has no parameter ${argument.name}` : `it takes only ${parameters.length}`;
    if (actuals[index]) return `${parameter.name} is given twice`;
    if (distanceTo(parameter, argument.value.type) === undefined) {
      return `${parameter.name} is ${typeName(parameter.type)}, not ${typeName(argument.value.type)}`;
    }
    actuals[index] = argument;
  }
  const missing = parameters.find(
    (parameter, index) => !actuals[index] && (parameter.initial ?? parameter.default) === undefined,
  );
  return missing ? `${missing.name} is missing` : actuals;
}

function distanceOf({ overload, actuals }: Match<Signature>): number {
  return overload.parameters.reduce((sum, parameter, index) => {
    const actual = actuals[index];
    return sum + (actual ? (distanceTo(parameter, actual.value.type) ?? 0) : 0);
  }, 0);
}

/** A subtype goes where its supertype is wanted, and the nearest supertype fits best. An OUT parameter goes the other way. */
function distanceTo({ type, mode }: Formal, given: OracleType): number | undefined {
  const steps = mode === 'out' ? stepsUp(type, given) : stepsUp(given, type);
  return steps ? steps / 100 : distance(given, type);
}

const FAMILIES = [isText, isNumeric, isDatetime, isBinary];

/** How far a conversion goes; undefined if there is none. */
function distance(from: OracleType, to: OracleType): number | undefined {
  if (to === UNKNOWN_TYPE) return 1.5;
  if (from.kind === 'null') return 0;
  if (isJsonElement(from, to)) return 1;
  if ('name' in from || 'name' in to || from.kind === 'cursor' || to.kind === 'cursor') {
    if (variableType(from) === variableType(to)) return typeName(from) === typeName(to) ? 0 : 1;
    if (differInGaps(from, to)) return 0;
    return isRecord(from) && isRecord(to) && from.fields.length === to.fields.length ? 10 : undefined;
  }
  if (from.kind === to.kind && variableType(from) === variableType(to))
    return 'range' in from === 'range' in to ? 0 : 1;
  if (from.kind === 'char' && to.kind === 'string') return 1;
  if (FAMILIES.some((isOf) => isOf(from) && isOf(to))) return 2;
  if (!canConvert(from, to)) return undefined;
  return to.kind === 'string' || to.kind === 'number' ? 10 : 11;
}
