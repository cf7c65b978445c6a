import { failure } from '../../failures.ts';
import { DEFERRED, IN_PLACE, REAL } from '../connections/boundaries.ts';
import { commitSoFar } from '../connections/commits.ts';
import { queryOn } from '../connections/queries.ts';
import { stopDeferring, type Work } from '../connections/transaction.ts';
import { install } from '../statements/postgres-statement.ts';
import type { Translation } from '../translator.ts';
import type { Connection } from '../wire/connection.ts';
import type { Command } from '../wire/statement-cache.ts';
import type { BlockOutput } from './block-output.ts';
import { beginAwaited, type EndWait } from './self-deadlock.ts';

/** The caller's transaction, or an autonomous one. */
interface Level extends Work {
  endWait?: EndWait;
}

/** Where a block runs. */
export interface BlockSetting extends Level {
  /** Everything will be rolled back, so not even an autonomous transaction may commit. */
  readonly trial: boolean;
  /**
   * Opens a connection for an autonomous transaction, outside the pool: waiting for a pooled one while holding another
   * could deadlock. A migration has none, since no other connection could see what it has made so far.
   */
  readonly connect: (() => Promise<Connection>) | undefined;
  /** Told which further connection the block is running on, so that it can be interrupted there. */
  onGuest?(guest: Connection | undefined): void;
  /** Told that the block has returned for a step, and is not yet at its end. */
  onPause?(): void;
}

const TRANSLATE = 'translate ';
const MOST_AUTONOMOUS_LEVELS = 8;

/**
 * Calls a block until it has no more steps for the driver, inside a transaction that the caller has begun. PL/pgSQL
 * cannot commit where it handles errors, so such a block returns at each COMMIT, ROLLBACK or SAVEPOINT with its state.
 */
export async function resumeToEnd(
  setting: BlockSetting,
  translation: Translation,
  commandsFor: (state: string | null) => Command[],
  output: BlockOutput,
): Promise<void> {
  const levels: Level[] = [setting];
  try {
    for (let state: string | null = null; ; ) {
      if (setting.connection.interruption) throw setting.connection.interruption;
      const level = levels.at(-1) ?? setting;
      const { connection } = level;
      await connection.run(commandsFor(state), output);
      const [step, nextState = null] = output.values.slice(-2);
      if (!step) return;
      setting.onPause?.();
      if (step.startsWith(TRANSLATE)) {
        await translation.answer?.(step.slice(TRANSLATE.length), queryOn(connection), (sql) =>
          installForAll(setting, connection, { sql: '', parameters: [], install: sql }),
        );
      } else if (step === 'autonomous') await enterAutonomous(setting, levels);
      else if (step === 'end autonomous') await leaveAutonomous(setting, levels);
      else if (step === 'commit') await commit(level, setting);
      else await connection.runText(step === 'rollback' ? level.boundaries.rollback : step);
      // A block that was installed in this transaction may just have undone that.
      if (step.startsWith('rollback') && connection === setting.connection) await install(connection, translation);
      state = nextState;
    }
  } finally {
    for (const { connection } of levels) if (connection !== setting.connection) connection.close();
    await Promise.allSettled(levels.map(({ endWait }) => endWait?.()));
  }
}

async function commit(level: Level, { ledger }: BlockSetting): Promise<void> {
  const { connection, boundaries } = level;
  if (!ledger) return connection.runText(boundaries.commit);
  if ((await commitSoFar(connection, boundaries.commit, ledger)) && boundaries === DEFERRED) level.owesCommit = true;
}

async function enterAutonomous(setting: BlockSetting, levels: Level[]): Promise<void> {
  if (levels.length > MOST_AUTONOMOUS_LEVELS) {
    throw failure('handler-failed', new Error(`Autonomous transactions nest more than ${MOST_AUTONOMOUS_LEVELS} deep`));
  }
  if (setting.connect && !setting.trial) stopDeferring(setting);
  const caller = (levels.at(-1) ?? setting).connection;
  const level: Level = setting.connect
    ? { connection: await setting.connect(), boundaries: setting.trial ? DEFERRED : REAL }
    : { connection: setting.connection, boundaries: IN_PLACE };
  levels.push(level);
  setting.onGuest?.(level.connection);
  if (level.connection === caller) await caller.runText(level.boundaries.begin);
  else level.endWait = await beginAwaited(level.connection, level.boundaries.begin, caller);
}

async function leaveAutonomous(setting: BlockSetting, levels: Level[]): Promise<void> {
  const { connection } = levels.at(-1) ?? setting;
  const inPlace = connection === setting.connection;
  await connection.runText(inPlace ? IN_PLACE.end : 'rollback');
  if (!inPlace) connection.close();
  await levels.pop()?.endWait?.();
  setting.onGuest?.(levels.at(-1)?.connection);
}

/** Within a transaction, PostgreSQL learns of what others have created only when it takes a lock that it does not hold. */
const CATCH_UP =
  'savepoint rowgate_look; lock pg_catalog.pg_am in access share mode; rollback to rowgate_look; release rowgate_look';

async function installForAll(
  { connect }: BlockSetting,
  connection: Connection,
  translation: Translation,
): Promise<void> {
  const aside = await connect?.();
  if (aside) await installAside(connection, aside, translation).finally(() => aside.close());
}

/** Installs a block for every connection to see, though the one that will run it is in a transaction. */
export async function installAside(connection: Connection, aside: Connection, translation: Translation): Promise<void> {
  await install(aside, translation);
  await connection.runText(CATCH_UP);
  connection.installed.add(translation);
}
