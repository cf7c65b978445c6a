import { evaluatePreconditions, type ResourceState, type RouteMatch } from '@rowgate/core';
import type { Caller } from '../access/caller.ts';
import type { Database, Session } from '../database/database.ts';
import { bindCall } from '../handlers/binding/binding.ts';
import type { CompiledHandler, Execution } from '../handlers/compiled-template.ts';
import type { Exchange, Outcome, RuntimeRequest, Variant } from '../handlers/exchange.ts';
import { Problem } from '../problems/problem.ts';
import type { Route } from '../templates/route-table.ts';
import { contentTag, listedTags, queryHash, variantOfTag, withoutCoding } from './entity-tags.ts';
import { handlerFor } from './handler-for.ts';
import { preconditionFailed } from './read-resource.ts';
import { requireFor, requireForRivals } from './rival-guards.ts';

export function isConditionalWrite({ method, headers }: RuntimeRequest): boolean {
  if (method === 'GET' || method === 'HEAD') return false;
  return headers['if-match'] !== undefined || headers['if-none-match'] !== undefined;
}

/** A precondition tells whether a resource exists and whether a guess at its content is right, so it is a read. */
export function requireReader(found: RouteMatch<Route>, caller: Caller | undefined): void {
  try {
    requireFor(found.value, 'GET', caller);
    requireForRivals(found, 'GET', caller);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    const detail = `If-Match and If-None-Match are for callers who may GET the resource. ${error.message}`;
    throw new Problem(error.code, detail, { headers: error.headers });
  }
}

/** Checks a write's preconditions against the template's GET and makes the write, as one step among all writers. */
export function writeConditionally(
  handler: CompiledHandler,
  execution: Execution,
  database: Pick<Database, 'transaction'>,
): Promise<Outcome> {
  const { exchange } = execution;
  const { method, headers, lifetime } = exchange.request;
  const { 'if-match': ifMatch, 'if-none-match': ifNoneMatch } = headers;
  const tags = [...listedTags(ifMatch), ...listedTags(ifNoneMatch)];
  const { cancellation, ledger } = lifetime;
  return database.transaction({ lock: lockKey(exchange), cancellation, ledger }, async (session) => {
    const state = await currentState({ ...exchange, body: undefined }, tags, session);
    if (evaluatePreconditions({ method, ifMatch, ifNoneMatch }, state) !== 'proceed') throw preconditionFailed();
    return handler.execute({ ...execution, session });
  });
}

/** Spellings that a query may take for one row, such as 7 and 007, share a key. A key that is too wide costs only time. */
function lockKey({ template, parameters }: Exchange): string {
  const values = Array.from(parameters.values(), (value) =>
    Number.isNaN(Number(value)) ? value.trim().normalize().toLowerCase() : Number(value),
  );
  return JSON.stringify([template.id, values]);
}

async function currentState(exchange: Exchange, tags: readonly string[], session: Session): Promise<ResourceState> {
  const { etag, definition } = exchange.template;
  if (typeof etag !== 'string') {
    const hash = await queryHash(exchange, etag, session);
    return { exists: hash !== undefined, isCurrent: (opaque) => opaque.split('.')[0] === hash };
  }
  const reader = definition.handlers.GET && handlerFor(exchange.template, 'GET');
  if (reader?.statement.commits) {
    const detail = 'The GET handler commits by itself, so no precondition can be checked without an entity tag query.';
    throw new Problem('precondition-failed', detail);
  }
  const current = new Set<string | undefined>();
  let exists = false;
  const variants = new Set<Variant>(tags.map((tag) => variantOfTag(tag, reader?.variants.values() ?? [])));
  for (const variant of variants.size > 0 ? variants : ([''] as const)) {
    const outcome = reader && (await readIfThere(reader, exchange, session, variant));
    if (!outcome || outcome.status >= 300) break;
    exists = !outcome.empty;
    current.add(contentTag(exchange, outcome, variant));
  }
  return { exists, isCurrent: (opaque) => current.has(withoutCoding(opaque)) };
}

async function readIfThere(
  reader: CompiledHandler,
  writing: Exchange,
  session: Session,
  variant: Variant,
): Promise<Outcome | undefined> {
  const exchange = { ...writing, request: { ...writing.request, method: 'GET' } };
  try {
    const call = { ...bindCall(reader.bindings, exchange), trial: true };
    return await reader.execute({ exchange, call, session, variant, streamed: false });
  } catch (error) {
    if (error instanceof Problem && error.code === 'no-data') return undefined;
    throw error;
  }
}
