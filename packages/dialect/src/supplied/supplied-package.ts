import { warn } from '@rowgate/syntax';
import { constant, type FunctionTable } from '../functions/define.ts';
import type { ProcedureTable } from '../functions/procedure.ts';
import type { SqlFunction } from '../sql/extension-points.ts';
import { BOOLEAN } from '../types/oracle-type.ts';
import { textValue } from '../types/typed.ts';

type Constant = number | bigint | string | boolean | null;

/** What a package's folder has. Members are named without the package. One that ends in `$` is for its own PL/SQL. */
interface Members {
  readonly functions?: FunctionTable;
  readonly procedures?: ProcedureTable;
  readonly constants?: Readonly<Record<string, Constant>>;
  /** Each with its error number, or with null if it has none. */
  readonly exceptions?: Readonly<Record<string, number | null>>;
  /** PL/SQL that declares its types. */
  readonly types?: string;
  /** The SQL files that create what its members call. */
  readonly support?: readonly string[];
  /** A script that creates the package and its body. That specification then has the types and the exceptions. */
  readonly plsql?: string;
}

/** One of Oracle's packages. Its members' names are whole: `DBMS_LOB.GETLENGTH`. */
export interface SuppliedPackage {
  readonly functions: FunctionTable;
  readonly procedures: ProcedureTable;
  readonly constants?: FunctionTable;
  readonly support: readonly string[];
  readonly plsql?: string | undefined;
  /** The specification of its types and exceptions. It has no code, so no database needs to keep it. */
  readonly outline?: { readonly name: string; readonly source: string } | undefined;
}

export function suppliedPackage(name: string, members: Members): SuppliedPackage {
  const { functions = {}, procedures = {}, constants = {}, exceptions = {}, types = '', support = [], plsql } = members;
  const declarations = types + Object.entries(exceptions).map(exceptionSource).join('');
  const values = Object.entries(constants).map(([member, value]) => [member, constantOf(value)] as const);
  return {
    functions: inPackage(name, functions),
    procedures: inPackage(name, procedures),
    constants: inPackage(name, Object.fromEntries(values)),
    support,
    plsql,
    outline: declarations ? { name, source: `create package ${name} as ${declarations} end;` } : undefined,
  };
}

/** A function that serves the same ends as Oracle's, but may give another result. Each call is warned of. */
export function differing(entry: SqlFunction, how: string): SqlFunction {
  return {
    ...entry,
    emit(args, site) {
      warn(`${site.name} ${how}.`, site.at);
      return entry.emit(args, site);
    },
  };
}

/** Declares associative arrays of one kind of element that are indexed by integer. */
export function arraysOf(element: string, ...names: readonly string[]): string {
  return names.map((name) => `type ${name} is table of ${element} index by pls_integer;\n`).join('');
}

/** Members whose numbers run on from `first`, away from zero, in the order of `names`. */
export function numbered(first: number, names: string, prefix = ''): Record<string, number> {
  const step = first < 0 ? -1 : 1;
  return Object.fromEntries(names.split(/\s+/).map((name, index) => [prefix + name, first + step * index]));
}

function exceptionSource([name, code]: [string, number | null]): string {
  return `\n${name} exception;${code === null ? '' : ` pragma exception_init(${name}, ${code});`}`;
}

function constantOf(value: Constant): SqlFunction {
  if (typeof value === 'number' || typeof value === 'bigint') return constant(value);
  const typed = typeof value === 'string' ? textValue(value) : { sql: `${value}::boolean`, type: BOOLEAN };
  return { arity: [0, 0], emit: () => typed };
}

function inPackage<Entry>(name: string, members: Readonly<Record<string, Entry>>): Record<string, Entry> {
  return Object.fromEntries(Object.entries(members).map(([member, entry]) => [`${name}.${member}`, entry]));
}
