import type { Piscina } from 'piscina';
import type { Exchange } from '../../handlers/exchange.ts';
import { PAGE_WORKER_FILE } from '../../locations.ts';
import { Problem } from '../../problems/problem.ts';
import type { PageJob, PageResult } from './convert-page.ts';

let pool: Promise<Piscina<PageJob, PageResult>> | undefined;

/** Converts a page on another thread, so that other requests go on meanwhile. Threads exist only while there is work. */
export async function convertInWorker(job: PageJob, { request, limits }: Exchange): Promise<PageResult> {
  pool ??= import('piscina').then(
    ({ Piscina }) => new Piscina({ filename: PAGE_WORKER_FILE, minThreads: 0, maxThreads: 2, idleTimeout: 30_000 }),
  );
  const stop = new AbortController();
  const timeout = new Problem('handler-timeout', 'Converting the page took longer than limits.handlerSeconds.');
  const timer = setTimeout(() => stop.abort(timeout), limits.handlerSeconds * 1000);
  request.lifetime.cleanups.push(() => stop.abort(new Problem('cancelled', 'The caller hung up.')));
  try {
    return await (await pool).run(job, { signal: stop.signal });
  } catch (error) {
    throw stop.signal.reason ?? error;
  } finally {
    clearTimeout(timer);
  }
}
