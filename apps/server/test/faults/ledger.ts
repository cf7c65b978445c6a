import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, expect, onTestFinished } from 'vitest';
import { type ServerProcess, serveProcess } from '../support/command.ts';
import { makeProject, removeProject } from '../support/project.ts';
import { block, byUri, query, uriParameter } from '../support/templates.ts';

/** Each entry is two rows, written one after the other, so half a transaction would show. */
const LEDGER = {
  sql: 'create table ledger (entry number(10), amount number(10));',
  templates: byUri({
    'entries/{id}': {
      POST: block(
        'begin insert into ledger values ({id}, 1); insert into ledger values ({id}, -1); end;',
        uriParameter('id', 'integer'),
      ),
    },
    entries: { GET: query('select entry, count(*) as halves from ledger group by entry') },
  }),
};

let lastId = 0;

/** A project for all the tests of a file. They serve it one after another, each on the data that the last one left. */
export function useLedger() {
  const dir = makeProject(LEDGER);
  afterAll(() => removeProject(dir));
  return {
    dir,
    async serve(args: string[] = []) {
      const server = await serveProcess(dir, args);
      onTestFinished(async () => void (await server.stop()));
      return server;
    },
  };
}

interface Answer {
  status: number;
  headers: Headers;
  saved?: unknown;
}

function adviceOf({ status, headers, saved }: Answer) {
  return `${status}, ${saved === 'unknown' ? 'may be saved' : `retry after ${headers.get('retry-after')}`}`;
}

/** Several callers who each send one write after another, whatever the answers, until they are stopped. */
export function keepWriting(write: (id: number, signal: AbortSignal) => Promise<Answer>, callers = 4) {
  const acknowledged: number[] = [];
  /** Such as `503, retry after 1`, or `no answer`. */
  const failures = new Set<string>();
  const stopping = new AbortController();
  const loops = Array.from({ length: callers }, async () => {
    while (!stopping.signal.aborted) {
      const id = ++lastId;
      const answer = await write(id, AbortSignal.any([stopping.signal])).catch(() => undefined);
      if (answer && answer.status < 300) acknowledged.push(id);
      else if (!stopping.signal.aborted) {
        failures.add(answer ? adviceOf(answer) : 'no answer');
        await sleep(20);
      }
    }
  });
  const stop = async () => {
    stopping.abort();
    await Promise.all(loops);
  };
  onTestFinished(stop);
  return {
    acknowledged,
    failures,
    stop,
    /** Resolves when this many more writes have been acknowledged. */
    progress: (count = 20) =>
      expect.poll(() => acknowledged.length).toBeGreaterThanOrEqual(acknowledged.length + count),
  };
}

export function writeEntries(server: ServerProcess) {
  return keepWriting(async (id, signal) => {
    const answer = await server.fetch(`entries/${id}`, { method: 'POST', signal });
    const text = await answer.text();
    return { status: answer.status, headers: answer.headers, saved: answer.ok ? true : JSON.parse(text).saved };
  });
}

/** Every acknowledged entry is there, and none, acknowledged or not, is there in part or twice. */
export async function expectEntries(server: ServerProcess, acknowledged: readonly number[]) {
  const rows = await server.json('entries');
  const kept = new Set(rows.map(({ entry }) => entry));
  expect(acknowledged.filter((id) => !kept.has(id))).toEqual([]);
  expect(rows.filter(({ halves }) => halves !== 2)).toEqual([]);
}

/** A caller whose COMMIT was under way is told that instead. */
export const RETRY_LATER = expect.stringMatching(/^503, (retry after [1-9]\d*|may be saved)$/);
