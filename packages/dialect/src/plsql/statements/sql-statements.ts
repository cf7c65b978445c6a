import type { Change, Into } from '@rowgate/syntax';
import { fail } from '@rowgate/syntax';
import type { StatementOf } from '@rowgate/syntax/plsql';
import { emitChange } from '../../sql/changes/change.ts';
import { isZoned, type OracleType, STRING } from '../../types/oracle-type.ts';
import type { Environment } from '../scopes/symbols.ts';
import type { Effects } from '../steps/step.ts';
import { sqlContext } from '../values/evaluate.ts';
import { variableType } from '../values/plsql-types.ts';
import { assignablePath } from '../values/variables.ts';
import { numberedColumns, rowsOf } from './cursor-queries.ts';
import { knownRow, type Receiver, type RowSource, receiver } from './into.ts';

export function lowerSelect({ query, at }: StatementOf<'select'>, environment: Environment): void {
  const { frame } = environment;
  const into = query.into ?? fail('A SELECT in PL/SQL needs INTO (PLS-00428).', at);
  const rows = rowsOf(query, environment);
  const effects = { statement: 'select', writes: query.forUpdate !== undefined };
  const target = receiver(into, environment);
  const row = knownRow(rows.valuesIn('_row'));
  if (query.forUpdate) noteLocators(into, environment);
  if (into.bulk) eachRow(rows.sql, row, target, effects, environment);
  else {
    frame.safely('_rows := 0');
    frame.code(`${rows.sql} into strict _row`, effects);
    frame.safely('_rows := 1');
    target.take(row);
  }
  target.finish();
}

function eachRow(query: string, row: RowSource, target: Receiver, effects: Effects, { frame }: Environment): void {
  frame.safely('_rows := 0');
  const body = frame.collect(() => {
    frame.safely('_rows := _rows + 1');
    target.take(row);
  });
  frame.add({ kind: 'loop', label: frame.freshName('rows'), head: `_row in ${query}`, body, ...effects });
}

function noteLocators({ targets }: Into, environment: Environment): void {
  for (const target of targets) environment.frame.root.locators.add(assignablePath(target, environment).meaning);
}

/** `gathering` is FORALL's, which collects what all its statements return. */
export function lowerChange(change: Change, environment: Environment, gathering?: Receiver): void {
  const { frame } = environment;
  const { sql, returning, selectsCount } = emitChange(change, sqlContext(environment));
  const effects = { statement: change.kind, writes: true };
  const into = 'returning' in change ? change.returning?.into : undefined;
  if (!into) {
    frame.code(selectsCount ? `${sql} into _rows` : `${sql}; get diagnostics _rows = row_count`, effects);
    return;
  }
  noteLocators(into, environment);
  const target = gathering ?? receiver(into, environment);
  if (into.bulk) {
    const row = knownRow(returning.map((type, index) => ({ sql: `_row.c${index + 1}`, type })));
    eachRow(returnedRows(sql, returning, '*'), row, target, effects, environment);
  } else {
    // INTO would spread a row over a lone composite variable, so those go by way of text.
    const holders = returning.map(
      (type) => frame.declare('returned', type.kind === 'object' || isZoned(type) ? STRING : type).sql,
    );
    const values = returning.map((type, index) => ({ sql: `${holders[index]}::${variableType(type)}`, type }));
    frame.code(`${sql} into ${holders.join(', ')}; get diagnostics _rows = row_count`, effects);
    frame.when('_rows > 0', () => target.take(knownRow(values)));
  }
  if (!gathering) target.finish();
}

/** A query over what a statement returns, whose columns are c1, c2 and so on. */
export function returnedRows(sql: string, returning: readonly OracleType[], selected: string): string {
  return `with changed (${numberedColumns(returning)}) as (${sql}) select ${selected} from changed`;
}
