import type { FunctionTable } from '../functions/define.ts';
import type { ProcedureTable } from '../functions/procedure.ts';

/** One of Oracle's packages. Its members' names are whole: `DBMS_LOB.GETLENGTH`. */
export interface SuppliedPackage {
  /** Constants too. */
  readonly functions: FunctionTable;
  readonly procedures: ProcedureTable;
  /** The SQL files that create what its members call. */
  readonly support: readonly string[];
  /** A script that creates the package and its body, for the members that are written in PL/SQL. */
  readonly plsql?: string | undefined;
}

/** From members that are named without the package. */
export function suppliedPackage(
  name: string,
  { functions = {}, procedures = {}, support = [], plsql }: Partial<SuppliedPackage>,
): SuppliedPackage {
  return { functions: inPackage(name, functions), procedures: inPackage(name, procedures), support, plsql };
}

function inPackage<Entry>(name: string, members: Readonly<Record<string, Entry>>): Record<string, Entry> {
  return Object.fromEntries(Object.entries(members).map(([member, entry]) => [`${name}.${member}`, entry]));
}
