import type { Call, Expression } from '@rowgate/syntax';
import { findNodes, isWord } from '@rowgate/syntax';
import type { Forall, Statement } from '@rowgate/syntax/plsql';
import { NUMBER } from '../../types/oracle-type.ts';
import type { Typed } from '../../types/typed.ts';
import type { Environment, Variable } from '../scopes/symbols.ts';
import type { Frame } from '../steps/frame.ts';
import { collectionFunction } from '../values/collection-methods.ts';
import { appending, wrap } from '../values/collections.ts';
import { evaluate } from '../values/evaluate.ts';
import { collectionType, recordType } from '../values/generated-types.ts';
import { pathOf } from '../values/paths.ts';
import { type Collection, isCollection, variableType } from '../values/plsql-types.ts';
import { raising } from '../values/variables.ts';
import { attempt } from './blocks.ts';
import { lowerExecute } from './dynamic-sql.ts';
import { collector } from './into.ts';
import { iterate, type LoopBody } from './loops.ts';
import { lowerChange } from './sql-statements.ts';

type BulkName = 'BULK_ROWCOUNT' | 'BULK_EXCEPTIONS';

/** SQL%BULK_ROWCOUNT and SQL%BULK_EXCEPTIONS of a routine that has a FORALL. */
const bulkVariables = new WeakMap<Frame, Readonly<Record<BulkName, Variable>>>();

function bulkType(name: BulkName, { scope: { catalog } }: Environment): Collection {
  const fields = ['ERROR_INDEX', 'ERROR_CODE'].map((field) => ({ name: field, type: NUMBER }));
  const element = name === 'BULK_ROWCOUNT' ? NUMBER : recordType('BULK_EXCEPTION', fields, catalog);
  return collectionType(name, element, { key: NUMBER }, catalog);
}

function bulkVariablesOf(environment: Environment): Readonly<Record<BulkName, Variable>> {
  const { frame } = environment;
  const declare = (name: BulkName): Variable => frame.declare(name, bulkType(name, environment));
  const variables = bulkVariables.get(frame) ?? {
    BULK_ROWCOUNT: declare('BULK_ROWCOUNT'),
    BULK_EXCEPTIONS: declare('BULK_EXCEPTIONS'),
  };
  bulkVariables.set(frame, variables);
  return variables;
}

/** A routine without a FORALL of its own, such as one that logs the failures, reads what the last one kept. */
export function bulkAttribute(name: string, environment: Environment): Typed | undefined {
  if (name !== 'BULK_ROWCOUNT' && name !== 'BULK_EXCEPTIONS') return undefined;
  const type = bulkType(name, environment);
  return (
    bulkVariables.get(environment.frame)?.[name] ?? { sql: `rowgate.kept('${name}')::${variableType(type)}`, type }
  );
}

/** Each collection that the statement subscripts with the loop's index must have that element. */
function requireElements(statement: Statement, { name, sql }: Variable, environment: Environment): void {
  const isElement = (node: Expression): boolean =>
    node.kind === 'call' && node.args.length === 1 && isWord(node.args[0]?.value as Expression, name);
  const elements = findNodes(statement, isElement, { subqueries: true }) as Call[];
  const tests = elements.flatMap(({ callee, args, at }) => {
    if (pathOf(callee, environment.scope)?.meaning.kind !== 'variable') return [];
    const value = evaluate(callee, environment);
    const { type } = value;
    return isCollection(type) ? [collectionFunction('EXISTS', { value, type, args, environment, at })?.sql] : [];
  });
  if (tests.length === 0) return;
  const message = `'element at index [' || ${sql} || '] does not exist'`;
  const { frame } = environment;
  frame.when(`not (${[...new Set(tests)].join(' and ')})`, () =>
    frame.code(`perform rowgate.raise_error(22160, ${message})`),
  );
}

/** A loop of single statements: as on Oracle, a failure undoes only the statement that failed. */
export function lowerForall(forall: Forall, environment: Environment): void {
  const { iteration, statement, saveExceptions } = forall;
  const { frame } = environment;
  const { BULK_ROWCOUNT: counts, BULK_EXCEPTIONS: failures } = bulkVariablesOf(environment);
  const total = frame.declare('total', NUMBER).sql;
  const { change } = statement.kind === 'change' ? statement : { change: undefined };
  const into =
    statement.kind === 'execute' ? statement.returning : change && 'returning' in change && change.returning?.into;
  const returned = into ? collector(into, environment) : undefined;
  frame.safely(`${total} := 0; _rows := 0; ${counts.sql} := '{}'; ${failures.sql} := '{}'`);
  const body: LoopBody = (_, added, index) => {
    const { sql } = index as Variable;
    const inner = { ...environment, ...added };
    const run = (): void => {
      requireElements(statement, index as Variable, inner);
      if (statement.kind === 'execute') lowerExecute(statement, inner, returned);
      else if (change) lowerChange(change, inner, returned);
    };
    if (saveExceptions) saveFailure(attempt(frame, run), failures, counts, frame);
    else run();
    frame.safely(`${counts.sql} := array_append(${counts.sql}, ${wrap('_rows', sql, counts.type as Collection)})`);
    frame.safely(`${total} := ${total} + _rows; _rows := ${total}`);
  };
  iterate(forall, body, environment);
  // VALUES OF may visit its subscripts in any order, and an associative array is sorted.
  if (iteration.over === 'values')
    frame.code(`${counts.sql} := array(select c from unnest(${counts.sql}) c order by c.key)`);
  returned?.finish();
  const keep = ({ name, sql }: Variable): string => `rowgate.keep('${name}', ${sql}::text)`;
  frame.code(`perform ${keep(counts)}, ${keep(failures)}`, { writes: true });
  if (saveExceptions) frame.when(`cardinality(${failures.sql}) > 0`, () => frame.code(raising(-24381)));
}

/** ERROR_INDEX counts the turns of the loop, and ERROR_CODE has no minus sign. */
function saveFailure(caught: string, failures: Variable, counts: Variable, frame: Frame): void {
  const type = failures.type as Collection;
  const code = `substr(${caught}->>'said', 5, 5)::numeric`;
  const failure = `row(cardinality(${counts.sql}) + 1, ${code})::${'postgres' in type.element && type.element.postgres}`;
  frame.safely(`if ${caught} is not null then _rows := 0; ${appending(failures.sql, type, failure)}; end if`);
}
