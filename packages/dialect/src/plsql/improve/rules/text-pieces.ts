import type { Variable } from '../../scopes/symbols.ts';
import type { Step } from '../../steps/step.ts';
import { eachRoutine, type Rule, type Setting } from '../rule.ts';
import { assignmentAt, inSecondForm, ownVariables, type SecondForm } from '../second-form.ts';
import { mentions, split, wholeCall } from '../sql-text.ts';
import { code, repeatedSteps, safely, when } from '../walk.ts';

/** Appending to a LOB copies all of it. What a loop appends waits in an array instead, until the LOB is read. */
export const textPieces: Rule = eachRoutine((steps, setting) => {
  const lobs = ownVariables(setting).filter(({ type }) => type.kind === 'clob' || type.kind === 'blob');
  const repeated = lobs.length > 0 ? repeatedSteps(steps) : [];
  return lobs
    .filter((lob) => repeated.some((_, at) => appendingAt(repeated, at, lob)))
    .reduce((sofar, lob) => inSecondForm(sofar, piecesForm(lob, setting), setting), steps);
});

/** `lob := lob || tail`, or DBMS_LOB's APPEND or WRITEAPPEND, whose result goes by way of another variable. */
function appendingAt(
  steps: readonly Step[],
  at: number,
  { sql: lob }: Variable,
): { count: number; tail: string } | undefined {
  const { target, value = '' } = assignmentAt(steps, at) ?? {};
  if (!value.includes(lob)) return undefined;
  const next = assignmentAt(steps, at + 1);
  const { name, args = [] } = wholeCall(value) ?? {};
  const isWrapped = name === '' || (name === 'nullif' && args[1] === "''");
  const [head, ...rest] = split(isWrapped ? (args[0] as string) : value, ' || ');
  const isSupplied = head === `rowgate.lob_argument(${lob})` && next?.target === lob && next.value === target;
  const isPlain = head === `coalesce(${lob}, '')` && target === lob;
  const tail = rest.map(withoutNeedlessCheck).join(' || ');
  return (isSupplied || isPlain) && tail && !mentions(tail, lob) ? { count: isSupplied ? 2 : 1, tail } : undefined;
}

/** What is joined with a constant is never null. */
function withoutNeedlessCheck(piece: string): string {
  const { name, args: [checked = ''] = [] } = wholeCall(piece) ?? {};
  const inner = name === 'rowgate.lob_argument' ? wholeCall(checked) : undefined;
  const parts = inner?.name === '' ? split(inner.args[0] ?? '', ' || ') : [];
  return parts.length > 1 && parts.every((part) => /^(?:E?'|coalesce\(.*, ''\)$)/s.test(part)) ? checked : piece;
}

function piecesForm(variable: Variable, { frame }: Setting): SecondForm {
  const { sql: lob, name, type } = variable;
  const isText = type.kind === 'clob';
  const pieces = frame.declare(`${name}_pieces`, { kind: 'other', postgres: isText ? 'text[]' : 'bytea[]' }).sql;
  const joined = isText ? `array_to_string(${pieces}, '')` : `rowgate.joined_bytes(${pieces})`;
  return {
    variable,
    restore: safely(`if ${pieces} is not null then ${lob} := ${lob} || ${joined}; ${pieces} := null; end if`),
    forget: () => safely(`${pieces} := null`),
    change(steps, at) {
      const appending = appendingAt(steps, at, variable);
      if (!appending) return undefined;
      const { count, tail } = appending;
      // Null and empty LOBs have rules of their own, and nothing to copy.
      const append = code(`${pieces} := array_append(${pieces}, ${tail})`);
      return { count, steps: [when(`${lob} <> ''`, [append], steps.slice(at, at + count))] };
    },
  };
}
