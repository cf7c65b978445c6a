import { Consequence, DialectError, type Fault, faultsOf, gatheringFaults } from '@rowgate/syntax';
import type { Declaration } from '@rowgate/syntax/plsql';
import type { Declarations } from './symbols.ts';

/** Where an error in a script has its cause, which may be a declaration in another. */
export function rootOf(error: DialectError, file: string | undefined): Fault {
  const { line, column, message } = error;
  return (error instanceof Consequence && error.root) || { file, line, column, message };
}

/** The faults of one part of a stored unit. They cost that part alone. */
export function faultsIn(translate: () => void): DialectError[] {
  try {
    gatheringFaults(translate);
    return [];
  } catch (error) {
    if (error instanceof DialectError) return faultsOf(error);
    throw error;
  }
}

/** Declares a member of a stored unit by `work`. If that fails, whatever uses the name fails for the same reason. */
export function declareMember(
  declaration: Declaration,
  scope: Declarations,
  file: string | undefined,
  work: () => void,
): DialectError[] {
  // With one overload unread, a call that is meant for it could go to another.
  if (scope.meanings.get(declaration.name)?.kind === 'invalid') return [];
  const faults = faultsIn(work);
  if (faults[0] && declaration.kind !== 'pragma')
    scope.meanings.set(declaration.name, { kind: 'invalid', root: rootOf(faults[0], file) });
  return faults;
}
