import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { benchPath } from './locations.ts';
import { processorMs } from './processor-time.ts';

export type Rival = 'plain' | 'tuned' | 'platformatic';

const ROWGATE = benchPath('../../bin/rowgate.js');
const running = new Set<Server>();

/** A server's process, which has said where it listens. */
export class Server {
  readonly url: string;
  readonly #child: ChildProcess;

  constructor(child: ChildProcess, url: string) {
    this.#child = child;
    this.url = url;
    running.add(this);
  }

  /** Resident memory in MB, now and at its highest, as Linux counts it. */
  memory(): { now: number; peak: number } {
    const status = readFileSync(`/proc/${this.#child.pid}/status`, 'utf8');
    const field = (name: string): number => (Number(new RegExp(`${name}:\\s*(\\d+)`).exec(status)?.[1]) * 1024) / 1e6;
    return { now: field('VmRSS'), peak: field('VmHWM') };
  }

  processorMs(): number {
    return processorMs(this.#child.pid ?? 0);
  }

  async stop(): Promise<void> {
    running.delete(this);
    if (this.#child.kill()) await once(this.#child, 'exit');
  }
}

export function startRowgate(project: string, ...flags: string[]): Promise<Server> {
  return start([ROWGATE, 'serve', project, '--port', '0', ...flags], { ROWGATE_LOG_LEVEL: 'warn' });
}

export function startCapped(heapMb: number, project: string, ...flags: string[]): Promise<Server> {
  const environment = { ROWGATE_LOG_LEVEL: 'warn', NODE_OPTIONS: `--max-old-space-size=${heapMb}` };
  return start([ROWGATE, 'serve', project, '--port', '0', ...flags], environment);
}

export function startRival(name: Rival, databaseUrl: string): Promise<Server> {
  return start([benchPath('dist/contender.js'), name], { DATABASE_URL: databaseUrl, TZ: 'UTC' });
}

export function rowgate(...args: string[]): string {
  return execFileSync(process.execPath, [ROWGATE, ...args], { encoding: 'utf8', stdio: 'pipe' }).trim();
}

/** Stops the servers, the newest first, and but for the oldest `keep`. */
export async function stopServers(keep = 0): Promise<void> {
  for (const server of [...running].slice(keep).reverse()) await server.stop();
}

function start(args: string[], env: Record<string, string>): Promise<Server> {
  const child = spawn(process.execPath, args, {
    env: { ...process.env, NODE_ENV: 'production', ROWGATE_ADMIN_PASSWORD: crypto.randomUUID(), ...env },
    stdio: ['ignore', 'inherit', 'pipe'],
  });
  return new Promise((resolve, reject) => {
    let said = '';
    child.stderr.on('data', function listen(text: Buffer) {
      said += text;
      const url = /API +(\S+)\n/.exec(said)?.[1];
      if (!url) return;
      child.stderr.off('data', listen).resume();
      resolve(new Server(child, url));
    });
    child.on('close', () => reject(new Error(`A server did not start: ${said}`)));
  });
}
