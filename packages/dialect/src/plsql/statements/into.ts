import type { Expression, Into } from '@rowgate/syntax';
import { fail, type Place } from '@rowgate/syntax';
import { isText, type OracleType, typeName } from '../../types/oracle-type.ts';
import type { Typed } from '../../types/typed.ts';
import type { Environment } from '../scopes/symbols.ts';
import { appending } from '../values/collections.ts';
import { compose, fit } from '../values/fit.ts';
import { type Collection, isCollection, isRecord } from '../values/plsql-types.ts';
import { assign, targetType } from '../values/variables.ts';

/** A row's values. Those of a cursor variable are known only at run time, so they depend on what is wanted of them. */
export type RowSource = (wanted: readonly OracleType[], at: Place) => readonly Typed[];

export function knownRow(values: readonly Typed[]): RowSource {
  return (wanted, at) => {
    if (values.length === wanted.length) return values;
    const code = values.length > wanted.length ? '00947' : '00913';
    return fail(`The row has ${values.length} columns, and INTO takes ${wanted.length} (ORA-${code}).`, at);
  };
}

/** A value for each target. A lone record takes the whole row. */
function distribute(row: RowSource, types: readonly OracleType[], at: Place): readonly Typed[] {
  const [only] = types;
  if (types.length > 1 || !only || !isRecord(only)) return row(types, at);
  const fields = only.fields.map(({ type }) => type);
  return [compose(only, row(fields, at), at)];
}

function placeOf({ targets }: Into): Place {
  return (targets[0] as Expression).at;
}

/** Where the rows of a statement go. `take` adds the steps for one row, and `finish` those that follow the last. */
export interface Receiver {
  take(row: RowSource): void;
  finish(): void;
}

export function receiver(into: Into, environment: Environment): Receiver {
  if (into.bulk) return collector(into, environment);
  const take = (row: RowSource): void => {
    const types = into.targets.map((target) => targetType(target, environment));
    const values = distribute(row, types, placeOf(into));
    for (const [index, target] of into.targets.entries()) assign(target, values[index] as Typed, environment);
  };
  return { take, finish: () => undefined };
}

/** BULK COLLECT gathers into new collections, since the statement may be reading the old ones. */
export function collector(into: Into, environment: Environment): Receiver {
  const { frame } = environment;
  const at = placeOf(into);
  const lists = into.targets.map((target) => {
    const type = targetType(target, environment);
    if (!isCollection(type) || (type.key && isText(type.key))) {
      fail(`BULK COLLECT needs a collection that is indexed by number, not ${typeName(type)} (PLS-00497).`, target.at);
    }
    const { sql } = frame.declare('collected', type);
    frame.safely(`${sql} := '{}'`);
    return { target, sql, type };
  });
  const take = (row: RowSource): void => {
    const values = distribute(
      row,
      lists.map(({ type }) => type.element),
      at,
    );
    for (const [index, { sql, type }] of lists.entries()) {
      checkLimit(sql, type, environment);
      frame.code(appending(sql, type, fit(values[index] as Typed, type.element, at).sql));
    }
  };
  const finish = (): void => {
    for (const { target, sql, type } of lists) assign(target, { sql, type }, environment);
  };
  return { take, finish };
}

function checkLimit(list: string, { limit }: Collection, { frame }: Environment): void {
  if (limit === undefined) return;
  const message = `given index [${limit + 1}] must be in the range of [1] to [${limit}]`;
  frame.when(`cardinality(${list}) = ${limit}`, () => frame.code(`perform rowgate.raise_error(22165, '${message}')`));
}
