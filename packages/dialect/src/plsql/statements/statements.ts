import { fail, findNodes, recovering } from '@rowgate/syntax';
import type { Choice, Statement, StatementOf } from '@rowgate/syntax/plsql';
import { NUMBER } from '../../types/oracle-type.ts';
import { lowerCall } from '../calls/call-statement.ts';
import type { Environment } from '../scopes/symbols.ts';
import { noteAssignment, wholeVariable } from '../values/assignments.ts';
import { evaluate } from '../values/evaluate.ts';
import { addDecision, whenTest } from '../values/operators.ts';
import { assign, raising } from '../values/variables.ts';
import { lowerBlock, lowerRaise } from './blocks.ts';
import { lowerClose, lowerFetch, lowerOpen, lowerOpenFor } from './cursors.ts';
import { lowerExecute } from './dynamic-sql.ts';
import { lowerForall } from './forall.ts';
import { lowerJump, lowerLoop } from './loops.ts';
import { lowerPipe, lowerReturn } from './routines.ts';
import { lowerChange, lowerSelect } from './sql-statements.ts';
import { lowerLock, lowerTransactionControl } from './transactions.ts';

type Lowerings = {
  readonly [Kind in Statement['kind']]: (statement: StatementOf<Kind>, environment: Environment) => void;
};

// A function, because the modules in it import this one.
function lowerings(): Lowerings {
  return {
    null: () => undefined,
    refused: ({ error }) => {
      throw error;
    },
    block: lowerBlock,
    assign({ target, value }, environment) {
      assign(target, evaluate(value, environment), environment);
      const variable = wholeVariable(target, environment);
      if (variable) noteAssignment(variable, value, environment);
    },
    call: ({ call }, environment) => lowerCall(call, environment),
    if: lowerChoice,
    case: lowerChoice,
    loop: lowerLoop,
    forall: lowerForall,
    exit: lowerJump,
    continue: lowerJump,
    goto: lowerGoto,
    return: lowerReturn,
    pipe: lowerPipe,
    raise: lowerRaise,
    select: lowerSelect,
    change({ change }, environment) {
      // It stays so if the statement fails.
      environment.frame.safely('_rows := 0');
      lowerChange(change, environment);
    },
    open: lowerOpen,
    'open-for': lowerOpenFor,
    fetch: lowerFetch,
    close: lowerClose,
    execute: (statement, environment) => lowerExecute(statement, environment),
    commit: lowerTransactionControl,
    rollback: lowerTransactionControl,
    savepoint: lowerTransactionControl,
    lock: lowerLock,
  };
}

export function lowerStatements(statements: readonly Statement[], environment: Environment): void {
  if (isGotoTarget(statements)) lowerWithLabels(statements, environment);
  else for (const statement of statements) lowerStatement(statement, environment);
}

function lowerStatement(statement: Statement, environment: Environment): void {
  const lower = lowerings()[statement.kind] as (statement: Statement, environment: Environment) => void;
  recovering(() => lower(statement, environment));
}

function isGotoTarget(statements: readonly Statement[]): boolean {
  const labels = statements.flatMap((statement) => statement.labels ?? []);
  const goesHere = (node: object): boolean => 'label' in node && labels.includes(node.label as string);
  return labels.length > 0 && findNodes(statements, goesHere).length > 0;
}

/** PL/pgSQL has no GOTO. The list goes in a loop, and a jump starts the loop again with the number of a statement. */
function lowerWithLabels(statements: readonly Statement[], environment: Environment): void {
  const { frame } = environment;
  const from = frame.declare('from', NUMBER).sql;
  const starts = statements.flatMap(({ labels }, index) => (labels || index === 0 ? [index] : []));
  frame.safely(`${from} := 0`);
  frame.loop((loop) => {
    const jumps = statements.flatMap(({ labels = [] }, index) =>
      labels.map((label) => [label, `${from} := ${index}; continue ${loop}`] as const),
    );
    const inner = { ...environment, labels: new Map([...(environment.labels ?? []), ...jumps]) };
    for (const [part, start] of starts.entries()) {
      frame.when(`${from} <= ${start}`, () => {
        for (const statement of statements.slice(start, starts[part + 1])) lowerStatement(statement, inner);
      });
    }
    frame.safely(`exit ${loop}`);
  });
}

function lowerGoto({ label, at }: StatementOf<'goto'>, { frame, labels }: Environment): void {
  frame.safely(labels?.get(label) ?? fail(`GOTO cannot reach a label ${label} from here (PLS-00375).`, at));
}

function lowerChoice({ kind, operand, branches, otherwise }: Choice, environment: Environment): void {
  const { frame } = environment;
  const test = whenTest(operand, environment);
  const arms = branches.map(({ when, body }) => ({
    condition: recovering(() => test(when)) ?? { steps: [], result: 'false' },
    body: frame.collect(() => lowerStatements(body, environment)),
  }));
  const rest = frame.collect(() => {
    if (otherwise) lowerStatements(otherwise, environment);
    else if (kind === 'case') frame.code(raising(-6592));
  });
  addDecision(arms, rest, environment);
}
