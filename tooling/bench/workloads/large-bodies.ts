import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { timed, whole } from '../report.ts';
import { startCapped } from '../servers.ts';
import type { Workload } from './workload.ts';

const SIZE = 60e6;
const HEAP_MB = 512;
const JSON_TYPE = { 'content-type': 'application/json' };
const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
const MULTIPART = { 'content-type': 'multipart/form-data; boundary=B' };

const TEMPLATE = `uri: measure
handlers:
  POST:
    type: plsql
    parameters: [{ name: a, source: uri, type: clob }]
    source: declare n number := length({a}); begin null; end;
`;

const filled = (start: string, piece: string, end: string): Buffer =>
  Buffer.from(start + piece.repeat(SIZE / Buffer.byteLength(piece)) + end);
const PART = '--B\r\nContent-Disposition: form-data; name="a"\r\n\r\n';

const BODIES: readonly (readonly [name: string, headers: Record<string, string>, make: () => Buffer])[] = [
  ['JSON: empty objects', JSON_TYPE, () => filled('{"b":[', '{},', '{}]}')],
  ['JSON: a text of escapes', JSON_TYPE, () => filled('{"a":"', '\\n\\u00e9', '"}')],
  ['JSON: a text beyond ASCII', JSON_TYPE, () => filled('{"a":"', '日本', '"}')],
  ['JSON: a name of combining marks', JSON_TYPE, () => filled('{"', '\u0301\u0316', '":1}')],
  ['JSON: too many fields', JSON_TYPE, () => filled('{', '"b":1,', '"a":1}')],
  ['JSON: gzip', { ...JSON_TYPE, 'content-encoding': 'gzip' }, () => gzipSync(filled('{"a":"', 'x', '"}'))],
  ['A form: escapes', FORM, () => filled('a=', '%C3%A9', '')],
  ['A form: separators', FORM, () => filled('', '&', '')],
  ['Multipart: near boundaries', MULTIPART, () => filled(PART, '\r\n--', '\r\n--B--\r\n')],
];

export const largeBodies: Workload = {
  title: `Bodies of ${SIZE / 1e6} MB, with a heap of ${HEAP_MB} MB`,
  async run({ scratch, databaseUrl }) {
    const project = path.join(scratch, 'bodies');
    mkdirSync(path.join(project, 'templates'), { recursive: true });
    writeFileSync(path.join(project, 'templates/measure.yaml'), TEMPLATE);
    const server = await startCapped(HEAP_MB, project, '--database-url', databaseUrl);
    const rows = [['Body', 'Status', 'Seconds', 'Longest wait of /healthz, ms']];
    for (const [name, headers, make] of BODIES) {
      const body = make();
      const sending = timed(() => post(new URL('measure', server.url), headers, body));
      const longest = await longestWait(new URL('/healthz', server.url), sending);
      const { result: status, ms } = await sending;
      assert.ok(status < 500, `${name} gave ${status}.`);
      rows.push([name, String(status), (ms / 1000).toFixed(1), whole(longest)]);
    }
    return rows;
  },
};

/** `fetch` would copy the body first, and the waits would be this process's own. */
function post(url: URL, headers: Record<string, string>, body: Buffer): Promise<number> {
  return new Promise((resolve, reject) => {
    request(url, { method: 'POST', headers }, (answer) => resolve(answer.resume().statusCode ?? 0))
      .on('error', reject)
      .end(body);
  });
}

async function longestWait(url: URL, until: Promise<unknown>): Promise<number> {
  let longest = 0;
  for (let done = false; !done; done = await Promise.race([until.then(() => true), setTimeout(5, false)])) {
    const { ms } = await timed(async () => (await fetch(url)).text());
    longest = Math.max(longest, ms);
  }
  return longest;
}
