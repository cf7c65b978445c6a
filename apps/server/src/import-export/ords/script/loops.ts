import type * as Plsql from '@rowgate/syntax/plsql';
import { Evaluator } from './evaluator.ts';
import { rowsOf } from './queries.ts';
import { Scope } from './scope.ts';
import { type Composite, type Expression, elementsOf, keysOf, Undecided, Unknown, type Value } from './values.ts';

/** The scope of each turn of a loop. Throws `Undecided` where only the database knows whether there is another. */
export function* turnsOf(iteration: Plsql.Iteration, evaluator: Evaluator): Iterable<Scope> {
  if ('index' in iteration) {
    for (const value of indexValues(iteration, evaluator))
      yield new Scope(evaluator.scope).define(iteration.index, value);
  } else {
    while (iteration.over === 'nothing' || known(evaluator.value(iteration.condition))) yield evaluator.scope;
  }
}

function* indexValues(iteration: Extract<Plsql.Iteration, { index: string }>, evaluator: Evaluator): Iterable<Value> {
  if (iteration.over === 'query') yield* known(rowsOf(iteration.query, evaluator));
  else if (iteration.over === 'cursor') yield* known(cursorRows(iteration.cursor, evaluator));
  else if (iteration.over === 'range') {
    const [low, high] = [known(evaluator.value(iteration.low)), known(evaluator.value(iteration.high))];
    if (typeof low !== 'bigint' || typeof high !== 'bigint') return;
    for (let step = 0n; step <= high - low; step++) yield iteration.reverse ? high - step : low + step;
  } else {
    const collection = known(evaluator.value(iteration.collection));
    if (collection instanceof Map) yield* (iteration.over === 'indices' ? keysOf : elementsOf)(collection);
  }
}

function cursorRows(cursor: Expression, { machine, scope }: Evaluator): Composite[] | Unknown {
  const [meaning] = (cursor.kind === 'name' && machine.resolve(cursor.parts, scope)) || [];
  const query = meaning?.is === 'cursor' ? meaning.declaration.query : undefined;
  return query ? rowsOf(query, new Evaluator(machine, scope)) : new Unknown('a cursor');
}

function known<T>(value: T | Unknown): T {
  if (value instanceof Unknown) throw new Undecided(value);
  return value;
}
