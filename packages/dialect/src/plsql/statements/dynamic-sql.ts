import type { Expression } from '@rowgate/syntax';
import { fail } from '@rowgate/syntax';
import type { ExecuteImmediate, UsingArgument } from '@rowgate/syntax/plsql';
import { SUPPLIER } from '../../catalog/catalog.ts';
import { quoteText } from '../../names.ts';
import { asText } from '../../types/conversions.ts';
import { CURSOR, STRING } from '../../types/oracle-type.ts';
import { NULL_VALUE } from '../../types/typed.ts';
import type { Environment } from '../scopes/symbols.ts';
import { type DynamicRequest, planKnownText, planLikelyText } from '../units/dynamic-plans.ts';
import { knownText, likelyTexts } from '../values/assignments.ts';
import { evaluate } from '../values/evaluate.ts';
import { unconstrained, variableType } from '../values/plsql-types.ts';
import { assign, raising, targetType } from '../values/variables.ts';
import { closing } from './blocks.ts';
import { fetchAll, fetchedRow, fetchNext } from './cursors.ts';
import { type Receiver, receiver } from './into.ts';

/** SQL for the plan of whichever text a variable turns out to hold. Null has the driver translate it. */
function likelyPlan(text: Expression, source: string, request: DynamicRequest, environment: Environment): string {
  const arms = likelyTexts(text, environment).flatMap((likely) => {
    const plan = planLikelyText(likely, request, environment.scope.catalog);
    return plan ? [`when ${quoteText(likely)} then ${asJson(plan)}::jsonb`] : [];
  });
  // DDL that the block has run may have changed what the text means.
  return arms.length > 0
    ? `case when rowgate.kept('ddl') is null then case ${source} ${arms.join(' ')} end end`
    : 'null';
}

/** Adds the call of support/dynamic-sql.sql, and gives the variable that then holds its cursor. */
function run(text: Expression, using: readonly UsingArgument[], opens: boolean, environment: Environment): string {
  const { frame, scope, handling = '_handling' } = environment;
  const source = frame.hold({ sql: asText(evaluate(text, environment), text.at), type: STRING }, 'source').sql;
  const values = using.map(({ mode, value }) =>
    mode === 'out' ? { ...NULL_VALUE, type: targetType(value, environment) } : evaluate(value, environment),
  );
  const types = values.map(({ type }) => (type.kind === 'null' || type.kind === 'char' ? STRING : unconstrained(type)));
  const { defaultSchema } = scope.catalog;
  const request: DynamicRequest = { types, opens, schema: defaultSchema === SUPPLIER ? undefined : defaultSchema };
  const known = knownText(text, environment);
  const plan = known === undefined ? undefined : planKnownText(known, request, scope.catalog, text.at);
  const args = frame.declare('using', { kind: 'other', postgres: 'text[]' });
  const cursor = frame.declare('rows', CURSOR);
  frame.code(`${args.sql} := array[${values.map(({ sql }) => `${sql}::text`).join(', ')}]::text[]`);
  frame.yields ||= !plan;
  frame.add({
    kind: 'call',
    callee: 'rowgate.execute_immediate',
    args: [source, asJson(request), plan ? asJson(plan) : likelyPlan(text, source, request, environment), args.sql],
    handling,
    outputs: [
      [args, '_out4'],
      [cursor, '_result'],
    ],
  });
  for (const [index, { mode, value }] of using.entries()) {
    const type = types[index] ?? STRING;
    if (mode !== 'in') assign(value, { sql: `${args.sql}[${index + 1}]::${variableType(type)}`, type }, environment);
  }
  return cursor.sql;
}

/** A record's defaults are syntax in a scope, and of no use to a bind. */
function asJson(value: object): string {
  return quoteText(JSON.stringify(value, (key, inner) => (key === 'initial' ? undefined : inner)));
}

export function openDynamic(text: Expression, using: readonly UsingArgument[], environment: Environment): string {
  const output = using.find(({ mode }) => mode !== 'in');
  if (output) fail('OPEN ... FOR takes only IN arguments (PLS-00254).', output.value.at);
  return run(text, using, true, environment);
}

/** `gathering` is FORALL's, which collects what all its statements return. */
export function lowerExecute(
  { text, using, into, returning }: ExecuteImmediate,
  environment: Environment,
  gathering?: Receiver,
): void {
  const { frame } = environment;
  const sql = run(text, using, false, environment);
  const handle = { sql, store: (value: string): void => frame.code(`${sql} := ${value}`) };
  const wanted = into ?? returning;
  const target = gathering ?? (wanted && receiver(wanted, environment));
  if (wanted && target) {
    frame.when(`${sql}.portal is not null`, () => {
      const row = fetchedRow(sql, frame);
      if (wanted.bulk) fetchAll(handle, row, target, frame);
      else {
        fetchNext(handle, frame);
        if (into) frame.when(`not ${sql}.found`, () => frame.code(raising(100)));
        frame.when(`${sql}.found`, () => target.take(row));
        frame.when(`(rowgate.fetch_row(${sql})).found`, () => frame.code(raising(-1422)));
      }
      if (into) frame.code(`_rows := ${sql}.fetched`);
    });
    if (!gathering) target.finish();
  }
  frame.safely(closing(sql));
}
