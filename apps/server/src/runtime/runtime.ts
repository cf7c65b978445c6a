import type { RouteMatch } from '@rowgate/core';
import { requireCaller } from '../access/access.ts';
import type { Caller } from '../access/caller.ts';
import type { Database, Session } from '../database/database.ts';
import { bindCall, boundValue, requireFields } from '../handlers/binding/binding.ts';
import { emptyBody, hasBody, readBody } from '../handlers/bodies/request-body.ts';
import type { CompiledHandler, CompiledTemplate, Execution } from '../handlers/compiled-template.ts';
import type { Answer, Exchange, Outcome, RuntimeRequest } from '../handlers/exchange.ts';
import { badOutput } from '../handlers/types/block-response.ts';
import type { Limits } from '../project/settings/settings.ts';
import type { Route } from '../templates/route-table.ts';
import { isConditionalWrite, requireReader, writeConditionally } from './conditional-write.ts';
import { forward } from './forward.ts';
import { didNotLoad, handlerFor, servedMethod } from './handler-for.ts';
import { represent } from './markup/represent.ts';
import { asOrdsError, slashRedirect } from './ords-behaviour.ts';
import { readResource } from './read-resource.ts';
import { fieldsRead, requireForRivals } from './rival-guards.ts';
import { chooseVariant } from './variants.ts';

export interface RuntimeParts {
  readonly match: (path: string, query: string) => RouteMatch<Route> | undefined;
  readonly database: Session & Pick<Database, 'transaction'>;
  readonly limits: Limits;
  /** Answers a URI that no template takes, or throws a 404. */
  readonly fallback: (
    request: RuntimeRequest,
    caller: Caller | undefined,
    match: RuntimeParts['match'],
  ) => Promise<Answer>;
}

const MAX_FORWARDS = 5;

/** Turns requests into answers, and knows nothing of sockets. Any stage may refuse by throwing a `Problem`. */
export class Runtime {
  readonly #parts: RuntimeParts;

  constructor(parts: RuntimeParts) {
    this.#parts = parts;
  }

  /** match -> authorize -> bind -> preconditions -> execute -> represent */
  async answer(request: RuntimeRequest, caller: Caller | undefined, forwards = 0): Promise<Answer> {
    const { match, limits, fallback } = this.#parts;
    const found = match(request.path, request.query);
    if (!found) return slashRedirect(request, match) ?? fallback(request, caller, match);
    const template = loadedTemplate(found.value, request);
    if (request.method === 'OPTIONS') return { status: 204, headers: { allow: template.allow } };
    const handler = handlerFor(template, request.method);

    const method = servedMethod(request.method);
    requireCaller(handler.requirement, caller);
    requireForRivals(found, method, caller);
    if (isConditionalWrite(request)) requireReader(found, caller);

    const body = hasBody(request) ? await readBody(request, handler, limits) : emptyBody(request, handler);
    if (body?.fields.size) requireForRivals(found, method, caller, fieldsRead(handler, body));
    const { parameters, query } = found;
    const exchange: Exchange = { request, template, parameters, query, caller, body, limits };
    const execution = this.#bind(handler, exchange);

    const running = this.#execute(handler, execution);
    const outcome = await (handler.ords
      ? running.catch((error) => Promise.reject(asOrdsError(error, handler)))
      : running);

    if (!outcome.forward) return represent(outcome, exchange, execution.variant);
    if (forwards >= MAX_FORWARDS) throw badOutput(`led to more than ${MAX_FORWARDS} forwards in a row`);
    return forward(exchange, outcome.forward, outcome.headers, (next) => this.answer(next, caller, forwards + 1));
  }

  #bind(handler: CompiledHandler, exchange: Exchange): Execution {
    requireFields(handler, exchange);
    for (const binding of handler.unused) boundValue(binding, exchange);
    return {
      exchange,
      call: bindCall(handler.bindings, exchange),
      session: this.#parts.database,
      variant: chooseVariant(handler, exchange),
      streamed: exchange.template.etag !== 'hash' && exchange.request.method === 'GET',
    };
  }

  #execute(handler: CompiledHandler, execution: Execution): Promise<Outcome> {
    const { database } = this.#parts;
    const { request } = execution.exchange;
    const { method, lifetime } = request;
    if (method === 'HEAD' && handler.statement.spec.kind === 'block') {
      const options = { rollback: true, cancellation: lifetime.cancellation };
      return database.transaction(options, (session) => readResource(handler, { ...execution, session }));
    }
    if (method === 'GET' || method === 'HEAD') return readResource(handler, execution);
    return isConditionalWrite(request) ? writeConditionally(handler, execution, database) : handler.execute(execution);
  }
}

function loadedTemplate({ id, template }: Route, { lifetime }: RuntimeRequest): CompiledTemplate {
  lifetime.templateId ??= id;
  if (template) return template;
  throw didNotLoad(`The template ${id}`);
}
