import type { Case, Expression, Special } from '@rowgate/syntax';
import { fail } from '@rowgate/syntax';
import { commonType, convert, unify } from '../types/conversions.ts';
import { BOOLEAN, isDatetime, typeName } from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';
import { emitBinary, emitSign } from './arithmetic.ts';
import { emitCall } from './calls.ts';
import { emitAtTimeZone, emitCast, emitExtract } from './casts.ts';
import { comparable } from './comparisons.ts';
import { emitBetween, emitComparison, emitIs, emitLike, emitLogical, emitNot } from './conditions.ts';
import type { Context } from './context.ts';
import { emitInterval, emitLiteral } from './literals.ts';
import { emitMemberOf, emitMultisetOperation } from './multisets.ts';
import { emitAttribute, emitMember, emitName } from './references.ts';
import { emitQuantified, emitSubquery } from './subqueries.ts';

/** Some constructs repeat an operand, so nesting them could grow the SQL without bound. */
const MAX_SQL_LENGTH = 16_000_000;

type Emitters = {
  readonly [Kind in Expression['kind']]: (node: Extract<Expression, { kind: Kind }>, context: Context) => Typed;
};

/** Made on first use: the files that it names import this one. */
let emitters: Emitters | undefined;

function listEmitters(): Emitters {
  return {
    literal: emitLiteral,
    interval: emitInterval,
    bind: (node, context) => context.host.bind(node, context),
    name: emitName,
    member: emitMember,
    attribute: emitAttribute,
    call: emitCall,
    unary: (node, context) => (node.operator === 'NOT' ? emitNot(node, context) : emitSign(node, context)),
    binary: emitBinary,
    logical: emitLogical,
    comparison: emitComparison,
    quantified: emitQuantified,
    between: emitBetween,
    like: emitLike,
    is: emitIs,
    'member-of': emitMemberOf,
    multiset: emitMultisetOperation,
    case: emitCase,
    cast: emitCast,
    extract: emitExtract,
    'at-time-zone': emitAtTimeZone,
    row: ({ at }) => fail('A list of values can stand only beside =, <> or IN.', at),
    subquery: emitSubquery,
    special: emitSpecial,
  };
}

export function emitExpression(expression: Expression, context: Context): Typed {
  emitters ??= listEmitters();
  const emit = emitters[expression.kind] as (node: Expression, context: Context) => Typed;
  const value = context.scope?.intercept?.(expression, context) ?? emit(expression, context);
  checkLength(value.sql, expression);
  const isWrittenOtherwise = value.type.kind === 'number' || isDatetime(value.type);
  return context.procedural && isWrittenOtherwise ? { ...value, procedural: true } : value;
}

export function checkLength(sql: string, { at }: Pick<Expression, 'at'>): void {
  if (sql.length > MAX_SQL_LENGTH) fail('The translation of this is too long. Split it up.', at);
}

/** SQL of type `boolean`. */
export function emitCondition(expression: Expression, context: Context): string {
  const value = emitExpression(expression, context);
  if (value.type.kind !== 'boolean' && value.type.kind !== 'null') {
    fail(
      `Expected a condition but this is ${typeName(value.type)} (ORA-00920). Compare it with something.`,
      expression.at,
    );
  }
  return convert(value, BOOLEAN, expression.at).sql;
}

function emitSpecial({ form, data, condition, at }: Special, context: Context): Typed {
  const { conditionForms, specialForms } = context.catalog.language;
  const handler =
    (condition ? conditionForms : specialForms).get(form) ?? fail(`${form} can stand only in a FROM clause.`, at);
  return handler.emit(data, context, at);
}

function emitCase(node: Case, context: Context): Typed {
  const { branches, otherwise, at } = node;
  const { subject, tests } = caseTests(node, context);
  const given = [...branches.map(({ result }) => result), ...(otherwise ? [otherwise] : [])].map((result) =>
    emitExpression(result, context),
  );
  const results = unify(given, at);
  const arms = results.map(({ sql }, index) =>
    index < tests.length ? `when ${tests[index]} then ${sql}` : `else ${sql}`,
  );

  return {
    sql: `(case ${[...subject, ...arms].join(' ')} end)`,
    type: commonType(results.map(({ type }) => type)),
    ...sharedTraits(given),
  };
}

function caseTests({ operand, branches, at }: Case, context: Context): { subject: string[]; tests: string[] } {
  if (!operand) return { subject: [], tests: branches.map(({ when }) => emitCondition(when, context)) };
  const values = [operand, ...branches.map(({ when }) => when)].map((value) => emitExpression(value, context));
  const [subject = '', ...tests] = comparable(values, at);
  return { subject: [subject], tests };
}

/** What holds for a value that may be any one of these. */
export function sharedTraits(values: readonly Typed[]): Pick<Typed, 'isJson' | 'wide'> {
  const known = values.filter(
    ({ type, isJson, constant }) => type.kind !== 'null' && (isJson || !/^[[{].*[\]}]$/s.test(constant ?? '')),
  );
  return {
    isJson: known.length > 0 && known.every(({ isJson }) => isJson),
    wide: values.some(({ wide }) => wide),
  };
}
