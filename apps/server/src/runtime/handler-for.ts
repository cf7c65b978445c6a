import type { Method } from '@rowgate/core';
import type { CompiledHandler, CompiledTemplate } from '../handlers/compiled-template.ts';
import { Problem } from '../problems/problem.ts';

export function didNotLoad(subject: string): Problem {
  return new Problem('template-invalid', `${subject} did not load. Its owner will find the cause in the log.`);
}

export function servedMethod(method: string): Method {
  return (method === 'HEAD' ? 'GET' : method) as Method;
}

export function handlerFor({ id, definition, handlers, allow }: CompiledTemplate, method: string): CompiledHandler {
  const served = servedMethod(method);
  const handler = handlers[served];
  if (handler && !(method === 'HEAD' && handler.statement.commits)) return handler;
  if (!handler && definition.handlers[served]) throw didNotLoad(`The ${served} handler of ${id}`);
  const detail = handler
    ? 'The GET handler commits by itself, so HEAD cannot run it without changing anything.'
    : `This URI does not take ${method}. It takes ${allow}.`;
  throw new Problem('method-not-allowed', detail, { headers: { allow } });
}
