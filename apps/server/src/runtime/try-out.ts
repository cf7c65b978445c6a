import { Readable } from 'node:stream';
import { Router, type Template, validateTemplate } from '@rowgate/core';
import type { TryResult } from '@rowgate/core/admin-api';
import type { Caller } from '../access/caller.ts';
import type { Session } from '../database/database.ts';
import type { CompiledTemplate } from '../handlers/compiled-template.ts';
import { type Content, contentOf } from '../handlers/content/content.ts';
import type { Answer, RuntimeRequest } from '../handlers/exchange.ts';
import { Problem } from '../problems/problem.ts';
import { withSaved } from '../problems/saved.ts';
import { toProblem } from '../problems/to-problem.ts';
import type { ServerContext } from '../server-context.ts';
import { loadTemplate } from '../templates/load-template.ts';
import type { Route } from '../templates/route-table.ts';
import { beginLifetime, endLifetime } from './lifetime.ts';
import { Runtime } from './runtime.ts';
import { staticFiles } from './static-files.ts';

export interface Trial {
  readonly method: string;
  /** Below the context path, percent-encoded, with any query. */
  readonly uri: string;
  readonly headers?: Readonly<Record<string, string>> | undefined;
  readonly body?: Buffer | undefined;
  readonly caller?: Caller | undefined;
  /** The absolute URL of the context path. */
  readonly baseUrl: string;
}

const SHOWN_BYTES = 5 * 1024 * 1024;

/** Answers one request with a template, saved or not, and rolls back. A template with errors is `invalid-template`. */
export async function tryOut(context: ServerContext, template: Template, trial: Trial): Promise<TryResult> {
  const { compiled, diagnostics } = loadTemplate('draft', validateTemplate(template), context.registry.target);
  if (!compiled) throw new Problem('invalid-template', 'The template has errors.', { members: { diagnostics } });

  const lifetime = beginLifetime();
  const started = performance.now();
  const rolledBack = !Object.entries(compiled.handlers).some(
    ([method, { statement }]) => method === trial.method && statement.commits,
  );
  const measured = (): Pick<TryResult, 'milliseconds' | 'rolledBack'> => ({
    milliseconds: performance.now() - started,
    rolledBack,
  });
  try {
    return await context.database.transaction({ rollback: true }, async (session) => {
      const answer = await runtimeFor(compiled, session, context).answer(requestOf(trial, lifetime), trial.caller);
      return { ...(await shown(answer)), ...measured() };
    });
  } catch (error) {
    const problem = withSaved(toProblem(error), lifetime.ledger.saved);
    const headers = { ...problem.headers, 'content-type': 'application/problem+json' };
    const content = contentOf(JSON.stringify(problem.document('try')));
    const failure = problem.cause === undefined ? {} : { error: fullError(problem.cause) };
    return { ...(await shown({ status: problem.status, headers, content })), ...measured(), ...failure };
  } finally {
    endLifetime(lifetime);
  }
}

/** The draft takes the request. A forward may go on to any template, within the same transaction. */
function runtimeFor(draft: CompiledTemplate, session: Session, { registry, settings }: ServerContext): Runtime {
  const own = new Router<Route>();
  own.add(draft.uri, { id: draft.id, template: draft });
  let forwarded = false;
  return new Runtime({
    match: (path, query) => {
      const found = own.match(path, query) ?? (forwarded ? registry.match(path, query) : undefined);
      if (!found && !forwarded) throw new Problem('not-found', `The URI does not match ${draft.uri.text}.`);
      forwarded = true;
      return found;
    },
    database: {
      rows: (...call) => session.rows(...call),
      media: (...call) => session.media(...call),
      run: (...call) => session.run(...call),
      transaction: (_options, work) => work(session),
    },
    limits: settings.limits,
    fallback: staticFiles(settings.dir),
  });
}

function requestOf(
  { method, uri, body, baseUrl, ...trial }: Trial,
  lifetime: RuntimeRequest['lifetime'],
): RuntimeRequest {
  const [, path = '', query = ''] = /^([^?]*)\??(.*)$/s.exec(uri) ?? [];
  const headers = Object.fromEntries(
    Object.entries(trial.headers ?? {}).map(([name, value]) => [name.toLowerCase(), value]),
  );
  if (body) headers['content-length'] = String(body.length);
  return { method, path, query, headers, body: body && Readable.from(body), baseUrl, address: '127.0.0.1', lifetime };
}

async function shown({ status, headers, content }: Answer): Promise<Omit<TryResult, 'milliseconds' | 'rolledBack'>> {
  const bytes = content ? await firstBytes(content) : Buffer.alloc(0);
  return {
    status,
    headers: Object.entries(headers).flatMap(([name, values]) =>
      [values].flat().map((value): [string, string] => [name, value]),
    ),
    body: bytes.subarray(0, SHOWN_BYTES).toString('base64'),
    truncated: bytes.length > SHOWN_BYTES,
  };
}

/** Reads to the end, so that the statement is over before its transaction is. */
async function firstBytes(content: Content): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of content.stream()) {
    if (size <= SHOWN_BYTES) chunks.push(chunk);
    size += chunk.length;
  }
  return Buffer.concat(chunks);
}

/** PostgreSQL tells more of an error than its message. */
function fullError(cause: unknown): string {
  const { message, detail, hint, where, cause: deeper } = cause as Record<string, unknown>;
  const lines = [message ?? cause, detail, hint, where, deeper && fullError(deeper)];
  return [...new Set(lines.filter(Boolean))].join('\n');
}
