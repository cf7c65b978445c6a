import type { Catalog } from '../catalog/catalog.ts';
import { improve } from './improve/improve.ts';
import { type PrintedFunction, printProgram } from './steps/print-function.ts';
import type { Program } from './steps/program.ts';
import { withSparseTables } from './values/sparse-tables.ts';

/** What differs among a handler's block, a dynamic block and a stored unit. */
export interface Source<Tree, Names, Result> {
  readonly catalog: Catalog;
  parse(): Tree;
  /** Declares what stands round the code: a block's binds, a unit's outline. Inner names are resolved as they are lowered. */
  resolve(tree: Tree): Names;
  lower(tree: Tree, names: Names): Lowered<Result>;
}

export interface Lowered<Result> {
  readonly program: Program;
  /** Adds what goes with the functions, such as the statements that install them. */
  finish(functions: readonly PrintedFunction[]): Result;
}

/** PL/SQL to PL/pgSQL: parse, resolve, lower, improve, print. */
export function translatePlsql<Tree, Names, Result>(source: Source<Tree, Names, Result>): Result {
  const tree = source.parse();
  const { program, finish } = withSparseTables(() => source.lower(tree, source.resolve(tree)));
  improve(program, source.catalog);
  return finish(printProgram(program));
}
