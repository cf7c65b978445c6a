import { asNumber } from '../../types/conversions.ts';
import { NUMBER } from '../../types/oracle-type.ts';
import { integerValue, NULL_VALUE, type Typed } from '../../types/typed.ts';
import { aggregate, first, type GroupFunction, type GroupFunctions, type Invocation } from './invocation.ts';

/** PostgreSQL gives a result as many decimals as its input has, so the input gets more than Oracle keeps. */
function precise(sql: string): string {
  return `(${sql} + 0::numeric(61, 60))`;
}

function rounded(sql: string): Typed {
  return { sql: `rowgate.as_number(${sql})`, type: NUMBER, wide: true };
}

/** For one row, STDDEV and VARIANCE give 0 where their `_SAMP` forms give NULL. */
function spread(name: string, forOneRow?: string): GroupFunction {
  return {
    arity: [1, 1],
    takes: ['distinct'],
    emit(invocation) {
      const value = `${invocation.call.distinct ? 'distinct ' : ''}${precise(asNumber(first(invocation), invocation.call.at))}`;
      const sql = aggregate(invocation, name, value);
      return rounded(forOneRow ? `coalesce(${sql}, ${aggregate(invocation, forOneRow, value)})` : sql);
    },
  };
}

/** Sums over the rows where both arguments are known. `xx`, `yy` and `xy` are the centred ones, times `n`. */
interface Moments {
  readonly n: string;
  readonly x: string;
  readonly y: string;
  readonly xx: string;
  readonly yy: string;
  readonly xy: string;
}

function moments(invocation: Invocation): Moments {
  const [y, x] = [0, 1].map((index) => asNumber(invocation.args[index] ?? NULL_VALUE, invocation.call.at));
  const sum = (term: string): string => `(${aggregate(invocation, 'sum', term, `${x} + ${y} is not null`)})`;
  const n = sum('1::numeric');
  const centred = (a = '', b = ''): string => precise(`${n} * ${sum(`${a} * ${b}`)} - ${sum(a)} * ${sum(b)}`);
  return {
    n,
    x: precise(sum(`${x}`)),
    y: precise(sum(`${y}`)),
    xx: centred(x, x),
    yy: centred(y, y),
    xy: centred(x, y),
  };
}

/** PostgreSQL's own work in binary floating point. */
function paired(formula: (sums: Moments) => string): GroupFunction {
  return { arity: [2, 2], emit: (invocation) => rounded(formula(moments(invocation))) };
}

export const STATISTICS: GroupFunctions = {
  STDDEV: spread('stddev_samp', 'stddev_pop'),
  STDDEV_SAMP: spread('stddev_samp'),
  STDDEV_POP: spread('stddev_pop'),
  VARIANCE: spread('var_samp', 'var_pop'),
  VAR_SAMP: spread('var_samp'),
  VAR_POP: spread('var_pop'),
  COVAR_POP: paired(({ n, xy }) => `${xy} / (${n} * ${n})`),
  COVAR_SAMP: paired(({ n, xy }) => `${xy} / nullif(${n} * (${n} - 1), 0)`),
  CORR: paired(({ xx, yy, xy }) => `${xy} / nullif(sqrt(${xx} * ${yy}), 0)`),
  REGR_SLOPE: paired(({ xx, xy }) => `${xy} / nullif(${xx}, 0)`),
  REGR_INTERCEPT: paired(({ n, x, y, xx, xy }) => `(${y} * ${xx} - ${x} * ${xy}) / nullif(${n} * ${xx}, 0)`),
  REGR_R2: paired(
    ({ xx, yy, xy }) => `case when ${xx} <> 0 then coalesce(${xy} * ${xy} / nullif(${xx} * ${yy}, 0), 1) end`,
  ),
  REGR_AVGX: paired(({ n, x }) => `${x} / ${n}`),
  REGR_AVGY: paired(({ n, y }) => `${y} / ${n}`),
  REGR_SXX: paired(({ n, xx }) => `${xx} / ${n}`),
  REGR_SYY: paired(({ n, yy }) => `${yy} / ${n}`),
  REGR_SXY: paired(({ n, xy }) => `${xy} / ${n}`),
  REGR_COUNT: { arity: [2, 2], emit: (invocation) => integerValue(`coalesce(${moments(invocation).n}, 0)::bigint`) },
};
