import { STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import type { FastifyReply } from 'fastify';
import type { Logger } from 'pino';
import { Problem } from '../problems/problem.ts';
import { withSaved } from '../problems/saved.ts';
import { toProblem } from '../problems/to-problem.ts';

const PROBLEM_TYPE = 'application/problem+json';

/** Answers any error as a problem document. The log gets the cause, which the caller does not. */
export function sendProblem(reply: FastifyReply, error: unknown, log: Logger): void {
  const { id: requestId, lifetime } = reply.request;
  const problem = lifetime ? withSaved(toProblem(error), lifetime.ledger.saved) : toProblem(error);
  const { status, code, cause, message } = problem;
  if (status >= 500 || (cause !== undefined && code !== 'cancelled')) {
    const fields = { requestId, template: lifetime?.templateId, code, ...(cause !== undefined && { error: cause }) };
    log[status >= 500 ? 'error' : 'info'](fields, message);
  }
  // An answer that failed at its first byte has left its own headers behind.
  for (const name of ['etag', 'content-encoding', 'content-length', 'content-range']) reply.removeHeader(name);
  reply
    .code(status)
    .headers({ ...problem.headers, 'content-type': PROBLEM_TYPE, 'cache-control': 'no-store' })
    .send(Buffer.from(JSON.stringify(problem.document(requestId))));
}

/** Answers what Node's HTTP parser refused, where there is no request to reply to. */
export function refuseConnection(error: Error & { code?: string; rawPacket?: unknown }, socket: Duplex): void {
  if (error.code === 'ECONNRESET' || !socket.writable) {
    socket.destroy();
    return;
  }
  const problem = connectionProblem(error.code, Buffer.isBuffer(error.rawPacket) ? error.rawPacket : undefined);
  const body = JSON.stringify(problem.document(''));
  const head = [
    `HTTP/1.1 ${problem.status} ${STATUS_CODES[problem.status]}`,
    `Content-Type: ${PROBLEM_TYPE}`,
    `Content-Length: ${Buffer.byteLength(body)}`,
    'Connection: close',
  ];
  socket.end(`${head.join('\r\n')}\r\n\r\n${body}`, () => socket.destroy());
}

function connectionProblem(code: string | undefined, packet: Buffer | undefined): Problem {
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT')
    return new Problem('request-timeout', 'The request took too long to arrive.');
  if (code !== 'HPE_HEADER_OVERFLOW') return new Problem('bad-request', 'The request is not valid HTTP.');
  const start = packet?.toString('latin1', 0, 16_384) ?? '';
  return /^[A-Z]+ \S+$/.test(start)
    ? new Problem('uri-too-long', 'The URI is too long.')
    : new Problem('headers-too-large', 'The headers are too large.');
}
