import { fail, type Place } from '@rowgate/syntax';
import type { SqlFunction } from '../sql/extension-points.ts';
import { commonType, convert, unify } from '../types/conversions.ts';
import {
  BOOLEAN,
  isDatetime,
  isNumeric,
  isText,
  isZoned,
  type OracleType,
  STRING,
  withoutZone,
} from '../types/oracle-type.ts';
import { NULL_VALUE, type Typed } from '../types/typed.ts';
import { argument, type FunctionTable } from './define.ts';

const MANY = Number.POSITIVE_INFINITY;

/**
 * Unlike CASE, these functions convert the other values to the first one's family: `NVL(name, 0)` is text, and
 * `NVL(amount, '0')` a number. Within the family the widest type wins.
 */
function leadingType(values: readonly Typed[]): OracleType {
  const types = values.map(({ type }) => type).filter(({ kind }) => kind !== 'null');
  const [first = STRING] = types;
  const family = [isText, isNumeric, isDatetime].find((test) => test(first));
  const type = commonType(family ? types.filter(family) : [first]);
  return type.kind === 'char' || type.kind === 'null' ? STRING : type;
}

function convertAll(values: readonly Typed[], type: OracleType, at: Place): string[] {
  return values.map((value) => convert(value, type, at).sql);
}

/** What is known of every branch is known of the choice. */
function chosen(sql: string, type: OracleType, branches: readonly Typed[]): Typed {
  const given = branches.filter((branch) => branch.type.kind !== 'null');
  const isJson = given.length > 0 && given.every((branch) => branch.isJson);

  return { sql, type, ...(given.some((branch) => branch.wide) && { wide: true }), ...(isJson && { isJson }) };
}

const decode: SqlFunction = {
  arity: [3, MANY],
  emit([subject = NULL_VALUE, ...rest], { at }) {
    const searches = rest.filter((_, index) => index % 2 === 0 && index < rest.length - 1);
    const results = rest.filter((_, index) => index % 2 === 1 || index === rest.length - 1);
    // A first result of NULL makes the whole text, which is a known trap of Oracle's.
    const type = argument(results, 0).type.kind === 'null' ? STRING : leadingType(results);
    const [outcomes, keys] = [convertAll(results, type, at), [subject, ...searches]];
    const compared = convertAll(keys, withoutZone(leadingType([...searches, subject])), at);
    // NULL matches NULL here, as it does inside arrays.
    const mayBeNull = searches.some((search) => search.constant === undefined);
    const [key, ...whens] = compared.map((sql) => (mayBeNull ? `array[${sql}]` : sql));
    const branches = outcomes.map((sql, index) => (whens[index] ? `when ${whens[index]} then ${sql}` : `else ${sql}`));
    return chosen(`case ${key} ${branches.join(' ')} end`, type, results);
  },
};

/** GREATEST and LEAST. PostgreSQL's own skip NULLs. */
function extreme(plain: string, zoned: string): SqlFunction {
  return {
    arity: [1, MANY],
    emit(args, { at }) {
      const type = leadingType(args);
      const name = isZoned(type) ? zoned : plain;
      const sql = convertAll(args, type, at).reduce((left, right) => `rowgate.${name}(${left}, ${right})`);
      return chosen(sql, type, args);
    },
  };
}

/** The functions that choose among their arguments. */
export const choiceFunctions: FunctionTable = {
  COALESCE: {
    arity: [2, MANY],
    emit(args, { at }) {
      const values = unify(args, at);
      return chosen(
        `coalesce(${values.map(({ sql }) => sql).join(', ')})`,
        commonType(values.map(({ type }) => type)),
        args,
      );
    },
  },
  DECODE: decode,
  GREATEST: extreme('greater', 'latter'),
  LEAST: extreme('lesser', 'sooner'),
  LNNVL: {
    arity: [1, 1],
    emit: (args, { at }) => ({ sql: `(${convert(argument(args, 0), BOOLEAN, at).sql} is not true)`, type: BOOLEAN }),
  },
  NULLIF: {
    arity: [2, 2],
    emit(args, { at }) {
      if (argument(args, 0).type.kind === 'null') fail('The first argument of NULLIF cannot be NULL (ORA-00932).', at);
      const type = leadingType(unify(args, at));
      if (isZoned(type)) return { sql: `rowgate.zoned_nullif(${convertAll(args, type, at).join(', ')})`, type };
      return chosen(`nullif(${convertAll(args, type, at).join(', ')})`, type, args.slice(0, 1));
    },
  },
  NVL: {
    arity: [2, 2],
    emit(args, { at }) {
      const type = leadingType(args);
      return chosen(`coalesce(${convertAll(args, type, at).join(', ')})`, type, args);
    },
  },
  NVL2: {
    arity: [3, 3],
    emit([test = NULL_VALUE, ...results], { at }) {
      const type = leadingType(results);
      const [present, absent] = convertAll(results, type, at);
      return chosen(`case when ${test.sql} is null then ${absent} else ${present} end`, type, results);
    },
  },
};
