import { randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { FastifyReply } from 'fastify';
import type { Logger } from 'pino';
import type { Lifetime } from '../handlers/exchange.ts';

declare module 'fastify' {
  interface FastifyRequest {
    lifetime: Lifetime | null;
  }
}

const PROCESS_PREFIX = randomBytes(4).toString('hex');
let count = 0;

/** A proxy's id is kept, so that one request has one id in every log. */
export function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w.:-]{1,128}$/.test(given)
    ? given
    : `${PROCESS_PREFIX}-${(++count).toString(36)}`;
}

/** 499 stands for a caller who hung up before the answer began. */
export function statusOf({ raw }: FastifyReply): number {
  return raw.headersSent ? raw.statusCode : 499;
}

/** Logs a request when its answer ends. The query string is left out, since it may hold secrets. */
export function logWhenDone(reply: FastifyReply, log: Logger): void {
  const { request } = reply;
  const { id: requestId, method, ip: address, url } = request;
  const path = url.split('?')[0]?.slice(0, 500);
  if (path === '/healthz' || path === '/readyz' || path === '/metrics') return;
  const started = performance.now();
  reply.raw.on('close', () => {
    const status = statusOf(reply);
    const milliseconds = Math.round((performance.now() - started) * 10) / 10;
    const fields = { requestId, method, path, status, milliseconds, template: request.lifetime?.templateId, address };
    log.info(fields, `${method} ${path} ${status} ${milliseconds} ms`);
  });
}
