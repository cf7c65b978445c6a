import { fail, refuse } from '@rowgate/syntax';
import type { CallSite, SqlFunction } from '../sql/extension-points.ts';
import { canConvert, convert } from '../types/conversions.ts';
import {
  CLOB,
  isBinary,
  isDatetime,
  isText,
  type OracleType,
  postgresType,
  STRING,
  withoutZone,
} from '../types/oracle-type.ts';
import { integerValue, NULL_VALUE, numberValue, type Typed } from '../types/typed.ts';
import { applyTemplate, type Parameter, parseParameters, TYPES, type TypeWord } from './signature.ts';

export type FunctionTable = Readonly<Record<string, SqlFunction>>;

/** `text` is a CLOB when the first argument is one; `first` is the first argument's kind of text; `wide` is a NUMBER of any length. */
type Result = TypeWord | 'text' | 'first' | 'wide';

export type Overload = readonly [parameters: string, result: Result, template: string];

/** A function that converts its arguments and puts them in a template. */
export function define(...overload: Overload): SqlFunction {
  return overloaded(overload);
}

/** Of several signatures that take the arguments, the one that converts least wins, and then the first. */
export function overloaded(...overloads: readonly Overload[]): SqlFunction {
  const forms = overloads.map(([list, result, template]) => ({ parameters: parseParameters(list), result, template }));
  const longest = forms.reduce((a, b) => (b.parameters.length > a.parameters.length ? b : a)).parameters;
  return {
    arity: [Math.min(...forms.map(({ parameters }) => required(parameters))), longest.length],
    ...(longest[0]?.name ? { parameters: longest.map(({ name }) => name) } : {}),
    emit(args, site) {
      const { parameters, result, template } = forms.reduce((best, form) =>
        distance(args, form.parameters) < distance(args, best.parameters) ? form : best,
      );
      const values = parameters.map((parameter, index) =>
        isGiven(index, parameter, args, site)
          ? convert(argument(args, index), parameter.type, site.at).sql
          : (parameter.default ??
            fail(`${site.name} needs ${parameter.name || 'another argument'} (PLS-00306).`, site.at)),
      );
      return typedResult(applyTemplate(template, parameters, values), result, argument(args, 0));
    },
  };
}

/** A package's constant. */
export function constant(value: number | bigint): SqlFunction {
  return { arity: [0, 0], emit: () => numberValue(String(value)) };
}

/** A function of Oracle's that cannot be made exact. */
export function refused(wayRound: string): SqlFunction {
  return { arity: [0, Number.POSITIVE_INFINITY], emit: (_, { name, at }) => refuse(name, wayRound, at) };
}

export function argument(args: readonly Typed[], index: number): Typed {
  return args[index] ?? NULL_VALUE;
}

export function textResult(first: Typed): OracleType {
  return first.type.kind === 'clob' ? CLOB : STRING;
}

function typedResult(sql: string, result: Result, first: Typed): Typed {
  if (result === 'integer') return integerValue(sql);
  if (result === 'wide') return { sql, type: TYPES.number, wide: true };
  if (result === 'text') return { sql, type: textResult(first) };
  if (result === 'first') return { sql, type: isText(first.type) ? first.type : STRING };
  return { sql, type: TYPES[result] };
}

function required(parameters: readonly Parameter[]): number {
  return parameters.filter((parameter) => parameter.default === undefined).length;
}

/** An argument that `=>` passed over arrives as NULL, which is not the same as giving NULL. */
function isGiven(index: number, { name }: Parameter, args: readonly Typed[], { call }: CallSite): boolean {
  const firstNamed = call?.args.findIndex((each) => each.name !== undefined) ?? -1;
  if (firstNamed < 0 || index < firstNamed) return index < args.length;
  return call?.args.some((each) => each.name === name) ?? false;
}

const UNFIT = 1000;

function distance(args: readonly Typed[], parameters: readonly Parameter[]): number {
  if (args.length < required(parameters) || args.length > parameters.length) return Number.POSITIVE_INFINITY;
  return parameters.reduce((sum, { type }, index) => sum + conversionCost(argument(args, index).type, type), 0);
}

function conversionCost(from: OracleType, to: OracleType): number {
  if (from.kind === 'null' || (from.kind === 'char' && to.kind === 'string')) return 0;
  if (from.kind === to.kind && postgresType(withoutZone(from)) === postgresType(withoutZone(to))) return 0;
  if ([isText, isBinary, isDatetime].some((family) => family(from) && family(to))) return 1;
  return canConvert(from, to) ? 10 : UNFIT;
}
