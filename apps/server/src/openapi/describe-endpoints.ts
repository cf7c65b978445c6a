import { keyOf } from '@rowgate/core';
import type { CompiledHandler } from '../handlers/compiled-template.ts';
import { SourceError } from '../problems/source-error.ts';
import type { Operation } from './document.ts';
import { describeOperation } from './operation.ts';
import type { Endpoint } from './parameters.ts';
import type { DescribedEndpoint } from './path-items.ts';
import type { Columns } from './row-answers.ts';

/** Oracle does not announce what other programs change in its schema, so no description is kept for good. */
const MAX_AGE_MS = 60_000;

// A change of a template or of the schema compiles new handlers, which leaves their old descriptions behind.
const remembered = new WeakMap<CompiledHandler, { readonly at: number; readonly operation: Operation }>();
const asking = new WeakMap<CompiledHandler, Promise<Operation>>();

/**
 * Asks the database about one query at a time, so that a large API does not take the whole pool. While it is away, the
 * last descriptions stand. Where there is none, this fails with the database's `Problem`: a client made from a document
 * without the columns would silently lose its types.
 */
export async function describeEndpoints(endpoints: readonly Endpoint[]): Promise<DescribedEndpoint[]> {
  const described: DescribedEndpoint[] = [];
  let away = false;
  for (const endpoint of endpoints) {
    const known = remembered.get(endpoint.handler);
    let operation = known?.operation;
    if (!known || !operation || (!away && Date.now() - known.at > MAX_AGE_MS)) {
      try {
        operation = await ask(endpoint);
      } catch (error) {
        if (!operation) throw error;
        away = true;
      }
    }
    described.push({ ...endpoint, operation });
  }
  return described;
}

/** Callers who want the same description at the same time share one question. */
function ask(endpoint: Endpoint): Promise<Operation> {
  const { handler } = endpoint;
  const answer = asking.get(handler) ?? renew(endpoint).finally(() => asking.delete(handler));
  asking.set(handler, answer);
  return answer;
}

async function renew(endpoint: Endpoint): Promise<Operation> {
  const operation = describeOperation(endpoint, await columnsOf(endpoint.handler));
  remembered.set(endpoint.handler, { at: Date.now(), operation });
  return operation;
}

async function columnsOf({ statement }: CompiledHandler): Promise<Columns> {
  if (statement.spec.kind === 'block') return [];
  try {
    const columns = await statement.describe();
    // From here on a column is named as answers spell it.
    return columns.map((column) => ({ ...column, name: keyOf(column.name, statement.spec.keys) }));
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}
