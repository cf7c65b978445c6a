import type { ComparisonOperator } from '@rowgate/syntax';
import { fail, type Place, refuse } from '@rowgate/syntax';
import type { Condition, Index, Operand, Step } from '@rowgate/syntax/json-path';
import { quoteText } from '../names.ts';
import { compare } from '../sql/comparisons.ts';
import type { Context } from '../sql/context.ts';
import { convert } from '../types/conversions.ts';
import {
  BOOLEAN,
  isDatetime,
  isNumeric,
  NUMBER,
  type OracleType,
  postgresType,
  STRING,
  TIMESTAMP,
} from '../types/oracle-type.ts';
import { numberValue, type Typed } from '../types/typed.ts';

export interface PathContext {
  readonly context: Context;
  readonly at: Place;
  readonly variables?: ReadonlyMap<string, Typed>;
}

const TEXT_TESTS: Readonly<Record<string, (text: string, other: string) => string>> = {
  'has substring': (text, part) => `strpos(${text}, ${part}) > 0`,
  'starts with': (text, start) => `starts_with(${text}, ${start})`,
  like: (text, pattern) => `${text} like ${pattern} escape '\`'`,
  like_regex: (text, pattern) => `${text} ~ ${pattern}`,
  eq_regex: (text, pattern) => `${text} ~ ('^(?:' || ${pattern} || ')$')`,
};

const SQL_OPERATORS: Readonly<Record<string, ComparisonOperator>> = { '==': '=', '!=': '<>' };

/**
 * SQL for what a path finds, from SQL for where it starts: both are `json[]`, and NULL for a document that is no JSON.
 * PostgreSQL's own paths work on `jsonb`, which loses the order of keys.
 */
export function emitPath(items: string, steps: readonly Step[], where: PathContext): string {
  return steps.reduce((found, step) => emitStep(found, step, where), items);
}

function emitStep(items: string, step: Step, where: PathContext): string {
  if (step.step === 'member')
    return `rowgate.json_members(${items}, ${step.name === undefined ? 'null' : quoteText(step.name)})`;
  if (step.step === 'descendant') return `rowgate.json_descendants(${items}, ${quoteText(step.name)})`;
  if (step.step === 'method') return `rowgate.json_method(${items}, '${step.name}')`;
  if (step.step === 'elements')
    return `rowgate.json_elements(${items}, array[${step.ranges.flat().map(position).join(', ')}])`;
  const [all, each] = [where.context.freshName('items'), where.context.freshName('item')];
  const condition = emitCondition(`array[${each}.item]`, step.condition, where);
  const kept = `array(select ${each}.item from unnest(${all}.items) ${each}(item) where ${condition})`;
  return `(select ${kept} from (select rowgate.json_unwrap(${items}) as items offset 0) ${all} where ${all}.items is not null)`;
}

/** The last element is -1. */
function position({ last, offset }: Index): number {
  return last ? -1 - offset : offset;
}

function emitCondition(current: string, condition: Condition, where: PathContext): string {
  if (condition.test === 'not') return `not ${emitCondition(current, condition.condition, where)}`;
  if (condition.test === 'exists') return `(cardinality(${emitPath(current, condition.steps, where)}) > 0)`;
  if (condition.test === 'compare') return emitComparison(current, condition, where);
  return `(${condition.conditions.map((each) => emitCondition(current, each, where)).join(` ${condition.test} `)})`;
}

/** The side that is no path decides the type. Values that cannot be read as that type do not match. */
function emitComparison(current: string, comparison: Condition & { test: 'compare' }, where: PathContext): string {
  const { operator, left, right } = comparison;
  const { context, at } = where;
  const [path, other] = left.operand === 'path' ? [left, right] : [right, left];
  if (path.operand !== 'path' || other.operand === 'path') {
    return refuse('A JSON filter that compares two paths or two values', 'Compare columns of JSON_TABLE', at);
  }
  const alias = context.freshName('item');
  const some = (test: string): string =>
    `exists (select from unnest(rowgate.json_unwrap(${emitPath(current, path.steps, where)})) ${alias}(item) where ${test})`;
  const sqlOperator = SQL_OPERATORS[operator] ?? (operator as ComparisonOperator);
  if (other.operand === 'null') {
    return some(['=', '<>'].includes(sqlOperator) ? `json_typeof(${alias}.item) ${sqlOperator} 'null'` : 'false');
  }
  const value = emitValue(other, where);
  const textTest = TEXT_TESTS[operator];
  const type = textTest ? STRING : comparedType(value.type);
  const item: Typed = { sql: `rowgate.json_as(${alias}.item, '${readAs(type)}')::${postgresType(type)}`, type };
  const [a, b] = path === left ? [item, convert(value, type, at)] : [convert(value, type, at), item];
  return some(textTest ? textTest(a.sql, b.sql) : compare(sqlOperator, a, b, context, at));
}

function emitValue({ operand, value }: Exclude<Operand, { operand: 'path' }>, { variables, at }: PathContext): Typed {
  if (operand === 'number') return numberValue(value);
  if (operand === 'boolean') return { sql: value, type: BOOLEAN };
  if (operand === 'string') return { sql: `${quoteText(value)}::text`, type: STRING };
  return variables?.get(value) ?? fail(`The JSON path uses $${value}. Add PASSING ... AS "${value}".`, at);
}

function comparedType(type: OracleType): OracleType {
  return { number: NUMBER, timestamp: TIMESTAMP, boolean: BOOLEAN, string: STRING }[readAs(type)];
}

/** The name by which `rowgate.json_as` knows a SQL type. */
export function readAs(type: OracleType): 'number' | 'timestamp' | 'boolean' | 'string' {
  if (isNumeric(type)) return 'number';
  return isDatetime(type) ? 'timestamp' : type.kind === 'boolean' ? 'boolean' : 'string';
}
