import { NUMBER, type OracleType, STRING } from '../../../types/oracle-type.ts';
import type { Variable } from '../../scopes/symbols.ts';
import type { Step } from '../../steps/step.ts';
import { eachRoutine, type Rule } from '../rule.ts';
import { assignmentIn, masked, rewriteCalls, wholeCall } from '../sql-text.ts';
import { rewriteSteps, withTexts } from '../walk.ts';

/**
 * A call of a support function costs several times what its usual case does. Each of these has a quick twin in
 * support/quick.sql, which PostgreSQL writes out in place, and which calls the function only for the other cases.
 */
const TWINS: Readonly<Record<string, string>> = {
  as_number: 'quick_number',
  plsql_number_text: 'quick_number_text',
  within_precision: 'quick_precision',
  within_length: 'quick_length',
  not_null: 'quick_not_null',
  list_count: 'quick_list_count',
  list_size: 'quick_list_size',
  list_position: 'quick_list_position',
  list_element: 'quick_list_element',
  map_entry: 'quick_map_entry',
  opened: 'quick_opened',
};

/** A twin repeats its first argument. For these, one that is costly is put in a variable first. */
const HELD: Readonly<Record<string, OracleType>> = {
  'rowgate.as_number': NUMBER,
  'rowgate.within_precision': NUMBER,
  'rowgate.within_length': STRING,
};

export const inlineChecks: Rule = eachRoutine((steps, { frame }) => {
  const typeOf = (sql: string): OracleType | undefined => frame.variables.find((each) => each.sql === sql)?.type;
  const holders = new Map<OracleType, Variable>();
  const holding = (step: Step): Step[] => {
    const { target = '', value = '' } = (step.kind === 'code' && !step.writes && assignmentIn(step.sql)) || {};
    const { name = '', args: [first = '', ...rest] = [] } = wholeCall(value) ?? {};
    const type = HELD[name];
    // RAW has a length too.
    const isText = type !== STRING || typeOf(target)?.kind === 'string';
    if (step.kind !== 'code' || !type || !isText || isSimple(first)) return [step];
    const holder = holders.get(type) ?? frame.declare('unchecked', type);
    holders.set(type, holder);
    return [
      { ...step, sql: `${holder.sql} := ${first}` },
      { ...step, sql: `${target} := ${name}(${[holder.sql, ...rest].join(', ')})` },
    ];
  };
  // In a SQL statement the checks are a small part, and the planner should see what it saw before.
  const isStatement = (step: Step): boolean => step.kind === 'loop' || ('statement' in step && !!step.statement);
  return rewriteSteps(steps, (step) =>
    isStatement(step) ? step : holding(step).map((each) => withTexts(each, withTwins)),
  );
});

/** A constant, a variable or a field, perhaps converted. */
function isSimple(sql: string): boolean {
  return /^(?:[\w$.]+|\([\w$]+\)\." *")(?:::[\w.]+(?:\[\])?)*$/.test(masked(sql));
}

/** The same, or two of them added or subtracted. */
function isCheap(sql: string): boolean {
  const [, left, right] = /^\((\S+) [-+] (\S+)\)(?:::\w+)?$/.exec(sql) ?? [];
  return left && right ? isSimple(left) && isSimple(right) : isSimple(sql);
}

function withTwins(sql: string): string {
  if (!sql.includes('rowgate.')) return sql;
  const wholeRange = ([value, low, high]: string[]): string | undefined =>
    low === `${-(2 ** 31)}` && high === `${2 ** 31 - 1}` ? `${value}::integer::numeric` : undefined;
  return Object.entries(TWINS).reduce(
    (text, [name, twin]) =>
      rewriteCalls(text, `rowgate.${name}(…)`, (args) =>
        args.every(isCheap) ? `rowgate.${twin}(${args.join(', ')})` : undefined,
      ),
    rewriteCalls(sql, 'rowgate.within_range(…)', wholeRange),
  );
}
