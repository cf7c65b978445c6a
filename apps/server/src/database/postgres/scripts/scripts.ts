import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../../../problems/user-error.ts';
import type { Script } from '../../database.ts';
import { BindVariables } from '../../sqlplus/bind-variables.ts';
import { checksumOf } from '../../sqlplus/outline-script.ts';
import type { ScriptObserver } from '../../sqlplus/script.ts';
import type { RunOptions } from '../../sqlplus/script-run.ts';
import { type Boundaries, DEFERRED, REAL } from '../connections/boundaries.ts';
import type { Connector } from '../connections/connector.ts';
import { queryOn } from '../connections/queries.ts';
import type { SessionSettings } from '../connections/session-settings.ts';
import type { SchemaWatcher } from '../schema/schema-watcher.ts';
import type { Query } from '../translator.ts';
import { ScriptRunner, type ScriptSession, type ScriptTranslators } from './script-runner.ts';
import { StepRunner } from './step-runner.ts';

type Listeners = Pick<RunOptions, 'onResult' | 'onFailure'>;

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

  async run(script: Script, listeners: Listeners): Promise<void> {
    await this.#watcher.check();
    await this.#inSession(REAL, new Map(), async (session, query) => {
      const runner = new ScriptRunner(script, session, listeners);
      await runner.runStatements();
      await runner.finish(() => query('commit'));
    });
  }

  async rehearse(scripts: Iterable<Script> | AsyncIterable<Script>, observer: ScriptObserver): Promise<void> {
    await this.#watcher.check();
    const options = { observer, binds: new BindVariables() };
    const work = async (session: ScriptSession, query: Query): Promise<void> => {
      let runner: ScriptRunner | undefined;
      for await (const script of scripts) {
        runner = new ScriptRunner(script, session, options);
        await runner.runStatements();
      }
      await runner?.finish(() => query('commit'));
    };
    // A scratch database need not survive a crash.
    await this.#inSession(REAL, new Map(), work, { synchronous_commit: 'off' });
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
      const translators: ScriptTranslators = new Map();
      const onResult: Listeners['onResult'] = ({ warnings = [] }) => {
        for (const warning of warnings) this.#warn(warning);
      };
      for (const script of pending) {
        await this.#inSession(DEFERRED, translators, async (session, inScript) => {
          const runner = new ScriptRunner(script, session, { onResult, onFailure, isMigration: true });
          await runner.runStatements();
          await runner.finish(async () => {
            await inScript('reset role');
            await inScript(RECORD, [script.name, checksum(script)]);
            await inScript('commit');
          });
        });
      }
      return pending.map(({ name }) => name);
    });
  }

  #pending(scripts: readonly Script[], applied: ReadonlyMap<string, string>): Script[] {
    for (const script of scripts) {
      if (!applied.has(script.name) || applied.get(script.name) === checksum(script)) continue;
      this.#warn(
        `${script.name} has changed since it was applied, and is not run again. Put the change in a new file.`,
      );
    }
    return scripts.filter(({ name }) => !applied.has(name));
  }

  async #inSession(
    boundaries: Boundaries,
    translators: ScriptTranslators,
    work: (session: ScriptSession, query: Query) => Promise<void>,
    settings: SessionSettings = {},
  ): Promise<void> {
    const connection = await this.#connector.connect(settings);
    // An autonomous transaction that waits for its own caller's lock would otherwise wait for ever.
    const connect = () => this.#connector.connect({ ...settings, lock_timeout: '30s' });
    const setting = { connection, boundaries, trial: false, connect: boundaries === REAL ? connect : undefined };
    const steps = new StepRunner(setting);
    try {
      await connection.runText(boundaries.begin);
      await work({ setting, steps, translators }, queryOn(connection));
    } finally {
      steps.close();
      if (connection.inTransaction) await connection.runText('rollback').catch(() => undefined);
      if (steps.changedSchema) await this.#watcher.announceChange(connection);
      connection.close();
    }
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

function checksum(script: Script): string {
  return checksumOf(script, (text) => text.trim());
}
