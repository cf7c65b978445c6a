import { gatheringFaults, type Place, refuse } from '@rowgate/syntax';
import type { CollectionDefinition, VariableDeclaration } from '@rowgate/syntax/plsql';
import type { OracleType } from '../../types/oracle-type.ts';
import type { Typed } from '../../types/typed.ts';
import { wrap } from './collections.ts';
import { type Collection, isCollection } from './plsql-types.ts';

// A nested table is a plain array unless its code deletes single elements, which is found out only after the type has
// been used. The translation then starts again, with an entry for each element that can be marked as gone. Where the
// type belongs to other code, only the variable changes its form.

type Declared = CollectionDefinition | VariableDeclaration;

const sparse = new WeakSet<Declared>();
const definitions = new WeakMap<Collection, Declared>();

class StartAgain extends Error {}

export function isSparse(declared: Declared): boolean {
  return sparse.has(declared);
}

export function markSparse(declared: Declared): void {
  sparse.add(declared);
}

/** Says that the code being translated decides the form of this type, which may therefore still change. */
export function mayBecomeSparse(type: Collection, declared: Declared): Collection {
  definitions.set(type, declared);
  return type;
}

export function isOwnType(type: Collection): boolean {
  return definitions.has(type);
}

const WAY_ROUND = 'Copy the elements to keep into another collection, or declare the type with INDEX BY PLS_INTEGER';

export function makeSparse(type: Collection, at: Place): never {
  const declared = definitions.get(type);
  if (!declared) refuse(`DELETE of single elements of ${type.name}, other than in a local variable,`, WAY_ROUND, at);
  markSparse(declared);
  throw new StartAgain();
}

export function differInGaps(one: OracleType, other: OracleType): boolean {
  return isCollection(one) && isCollection(other) && one.name === other.name && !one.sparse !== !other.sparse;
}

export function withGaps({ sql, type: given }: Typed, type: Collection, at: Place): Typed {
  if (!type.sparse) refuse(`Handing on a ${type.name} that has had single elements deleted`, WAY_ROUND, at);
  const element = wrap(`(list[place])${(given as Collection).entry ? '.value' : ''}`, '', type);
  const entries = `array(select ${element} from generate_subscripts(list, 1) place order by place)`;
  return { sql: `(select ${entries} from (select ${sql}) given (list) where list is not null)`, type };
}

/** Translates a block or a unit, and reports all its faults. `translate` must work on the same syntax tree each time. */
export function withSparseTables<Result>(translate: () => Result): Result {
  for (;;) {
    try {
      return gatheringFaults(translate);
    } catch (error) {
      if (!(error instanceof StartAgain)) throw error;
    }
  }
}
