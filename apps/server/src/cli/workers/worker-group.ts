import cluster, { type Worker } from 'node:cluster';
import { once } from 'node:events';
import type { Logger } from 'pino';
import { AggregatorRegistry } from 'prom-client';
import type { ServerUrls } from '../../http/serve-http.ts';
import { UserError } from '../../problems/user-error.ts';
import type { FromWorker } from './worker-link.ts';

const RESTART_DELAY_MS = 1000;

export interface WorkerGroup extends ServerUrls {
  close(): Promise<void>;
}

/** Runs this same command in several processes that share the ports. One that dies is replaced. */
export async function startWorkers(
  count: number,
  databaseUrl: string,
  announce: (password: string) => void,
  log: Logger,
): Promise<WorkerGroup> {
  const metrics = new AggregatorRegistry();
  let closing = false;

  const start = (): Promise<ServerUrls> =>
    new Promise((resolve, reject) => {
      const worker = cluster.fork({ ROWGATE_DATABASE_URL: databaseUrl });
      worker.on('error', (error) => log.debug({ error }, 'A worker could not be reached.'));
      worker.on('exit', () => reject(new UserError('A worker did not start.')));
      worker.on('message', async (message: FromWorker) => {
        if (message.kind === 'password') announce(message.password);
        if (message.kind === 'failed') reject(new UserError(message.reason));
        if (message.kind === 'scrape')
          worker.send({ kind: 'metrics', text: await metrics.clusterMetrics().catch(() => '') });
        if (message.kind !== 'listening') return;
        worker.on('exit', replace);
        resolve(message.urls);
      });
    });

  function replace(): void {
    if (closing) return;
    log.error('A worker stopped, and another is started.');
    setTimeout(() => closing || start().catch(replace), RESTART_DELAY_MS).unref();
  }

  async function close(): Promise<void> {
    closing = true;
    const workers = Object.values(cluster.workers ?? {}).filter(
      (worker): worker is Worker => worker?.isDead() === false,
    );
    await Promise.all(workers.map((worker) => worker.process.kill('SIGTERM') && once(worker.process, 'exit')));
  }

  try {
    // The first goes alone, so that only one of them makes the admin's password.
    const urls = await start();
    await Promise.all(Array.from({ length: count - 1 }, start));
    return { ...urls, close };
  } catch (error) {
    await close();
    throw error;
  }
}
