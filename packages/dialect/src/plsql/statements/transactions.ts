import { fail } from '@rowgate/syntax';
import type { StatementOf } from '@rowgate/syntax/plsql';
import type { Catalog } from '../../catalog/catalog.ts';
import { qualifiedName } from '../../names.ts';
import { STRING } from '../../types/oracle-type.ts';
import { digest } from '../digest.ts';
import type { Environment } from '../scopes/symbols.ts';
import type { Frame } from '../steps/frame.ts';

/** Has the driver take a step, after which the routine goes on. */
export function handOver(step: string, frame: Frame): void {
  frame.code(`perform rowgate.announce('${step}')`, { writes: true });
  frame.add({ kind: 'yield', step: `'${step}'` });
}

export function defersConstraints({ contents }: Catalog): boolean {
  return contents.objects.some(
    (object) =>
      'constraints' in object && object.constraints.some(({ definition }) => definition.includes('INITIALLY DEFERRED')),
  );
}

/** If the driver's COMMIT failed, no handler could see that. */
function checkDeferred(frame: Frame): void {
  const violation = frame.hold({ sql: 'rowgate.deferred_violation()', type: STRING }, 'violation').sql;
  frame.when(`${violation} is not null`, () => {
    handOver('rollback', frame);
    frame.code(`perform rowgate.raise_error(2091, 'transaction rolled back' || chr(10) || ${violation})`);
  });
}

function transactionStep(statement: StatementOf<'commit' | 'rollback' | 'savepoint'>): string {
  if (statement.kind === 'savepoint') return `savepoint s_${digest(16, statement.name)}`;
  return statement.kind === 'rollback' && statement.savepoint
    ? `rollback to s_${digest(16, statement.savepoint)}`
    : statement.kind;
}

export function lowerTransactionControl(
  statement: StatementOf<'commit' | 'rollback' | 'savepoint'>,
  { frame, scope }: Environment,
): void {
  if (statement.kind === 'commit' && defersConstraints(scope.catalog)) checkDeferred(frame);
  handOver(transactionStep(statement), frame);
  frame.safely('_rows := 0');
}

/** PostgreSQL's modes have Oracle's names, and like Oracle's they never block a reader. */
export function lowerLock({ tables, mode, noWait }: StatementOf<'lock'>, { frame, scope }: Environment): void {
  const names = tables.map(({ schema, name, at }) =>
    qualifiedName(scope.catalog.table(schema, name) ?? fail(`There is no table ${name} (ORA-00942).`, at)),
  );
  const words = (mode === 'SHARE UPDATE' ? 'ROW SHARE' : mode).toLowerCase();
  frame.code(`lock table ${names.join(', ')} in ${words} mode${noWait ? ' nowait' : ''}`, {
    writes: true,
    statement: 'lock',
  });
}
