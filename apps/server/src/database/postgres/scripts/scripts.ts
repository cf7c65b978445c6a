import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../../../problems/user-error.ts';
import type { Script, ScriptResult } from '../../database.ts';
import { type Boundaries, DEFERRED, REAL } from '../connections/boundaries.ts';
import type { Connector } from '../connections/connector.ts';
import { queryOn } from '../connections/queries.ts';
import type { SchemaWatcher } from '../schema/schema-watcher.ts';
import type { Query } from '../translator.ts';
import { type Listeners, ScriptRunner } from './script-runner.ts';

const FORMAT_VERSION = 1;

const CREATE_RECORDS = `create table rowgate.migrations (
  name text primary key,
  checksum text not null,
  format_version integer not null,
  applied_at timestamptz not null default now()
)`;

const RECORD = `insert into rowgate.migrations (name, checksum, format_version) values ($1, $2, ${FORMAT_VERSION})`;

/** Scripts and migrations. Each runs on a connection of its own, with no time limit, and leaves no state behind. */
export class Scripts {
  readonly #connector: Connector;
  readonly #watcher: SchemaWatcher;
  readonly #warn: (message: string) => void;

  constructor(connector: Connector, watcher: SchemaWatcher, warn: (message: string) => void) {
    this.#connector = connector;
    this.#watcher = watcher;
    this.#warn = warn;
  }

  async run(script: Script, onResult?: (result: ScriptResult) => void): Promise<void> {
    await this.#watcher.check();
    await this.#execute(script, REAL, (query) => query('commit'), { onResult });
  }

  /** A migration and its record are one transaction, so a failed one leaves nothing and can be run again. */
  async migrate(scripts: readonly Script[], onFailure?: Listeners['onFailure']): Promise<string[]> {
    await this.#watcher.check();
    if (scripts.length === 0) return [];
    return this.#connector.withConnection(async (connection) => {
      const query = queryOn(connection);
      // Waiting inside a statement would hold a snapshot, which CREATE INDEX CONCURRENTLY in turn waits for.
      await lockPatiently(query);
      const pending = this.#pending(scripts, await readRecords(query));
      for (const script of pending) {
        const record = async (inScript: Query): Promise<void> => {
          await inScript('reset role');
          await inScript(RECORD, [script.name, checksumOf(script)]);
          await inScript('commit');
        };
        await this.#execute(script, DEFERRED, record, { onFailure });
      }
      return pending.map(({ name }) => name);
    });
  }

  #pending(scripts: readonly Script[], applied: ReadonlyMap<string, string>): Script[] {
    for (const script of scripts) {
      if (!applied.has(script.name) || applied.get(script.name) === checksumOf(script)) continue;
      this.#warn(
        `${script.name} has changed since it was applied, and is not run again. Put the change in a new file.`,
      );
    }
    return scripts.filter(({ name }) => !applied.has(name));
  }

  #execute(
    script: Script,
    boundaries: Boundaries,
    finish: (query: Query) => Promise<unknown>,
    listeners: Listeners,
  ): Promise<void> {
    return this.#connector.withConnection(async (connection) => {
      // An autonomous transaction that waits for its own caller's lock would otherwise wait for ever.
      const connect = boundaries === REAL ? () => this.#connector.connect({ lock_timeout: '30s' }) : undefined;
      const runner = new ScriptRunner({ connection, boundaries, trial: false, connect }, script, listeners);
      try {
        await connection.runText(boundaries.begin);
        await runner.run(async () => void (await finish(queryOn(connection))));
      } finally {
        if (connection.inTransaction) await connection.runText('rollback').catch(() => undefined);
        if (runner.changedSchema) await this.#watcher.announceChange(connection);
      }
    });
  }
}

async function lockPatiently(query: Query): Promise<void> {
  const attempt = `select pg_try_advisory_lock(hashtextextended('rowgate.migrations', 0)) as locked`;
  while ((await query(attempt))[0]?.locked !== 't') await sleep(100);
}

/** Checksums by name. */
async function readRecords(query: Query): Promise<Map<string, string>> {
  const [found] = await query(`select to_regclass('rowgate.migrations') as records`);
  if (!found?.records) await query(CREATE_RECORDS);
  const records = await query('select * from rowgate.migrations');
  const newer = records.find((record) => Number(record.format_version) > FORMAT_VERSION);
  if (newer) {
    throw new UserError(
      `The database records its migrations in format ${newer.format_version}, and this release reads ${FORMAT_VERSION}. Upgrade Rowgate.`,
    );
  }
  return new Map(records.map(({ name, checksum }) => [name ?? '', checksum ?? '']));
}

function checksumOf({ text }: Script): string {
  return createHash('sha256').update(text.trim()).digest('hex');
}
