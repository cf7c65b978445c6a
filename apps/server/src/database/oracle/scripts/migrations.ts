import { UserError } from '../../../problems/user-error.ts';
import type { Script, ScriptResult } from '../../database.ts';
import { checksumOf } from '../../sqlplus/outline-script.ts';
import { quotedName } from '../connections/connection-attributes.ts';
import type { Borrow, Lease } from '../connections/lease.ts';
import { takeLock } from '../connections/locks.ts';
import { withOwnTable } from '../connections/own-tables.ts';
import { inputBind } from '../values/parameters.ts';
import { checkScript, runScript } from './run-script.ts';

/** The version of the rows of rowgate_migrations that this release reads and writes. */
const FORMAT_VERSION = 1;

export interface MigrationContext {
  /** Holds the lock. It cannot be the session that runs the scripts, where any DDL would release it. */
  readonly guard: Lease;
  readonly borrow: Borrow;
  readonly warn: (message: string) => void;
}

export async function migrate(
  scripts: readonly Script[],
  { guard, borrow, warn }: MigrationContext,
): Promise<string[]> {
  await takeLock(guard, 'rowgate:migrations');
  const { table, checksums } = await borrow(readRecord);
  for (const script of scripts) {
    const { name } = script;
    if (checksums.has(name) && checksums.get(name) !== checksum(script)) {
      warn(`The migration ${name} has changed since it was run. It is not run again: put the change in a new one.`);
    }
  }
  const pending = scripts.filter(({ name }) => !checksums.has(name));
  pending.forEach(checkScript);
  const onResult = ({ warnings = [] }: ScriptResult): void => warnings.forEach((warning) => void warn(warning));
  for (const script of pending) {
    await borrow((lease) => {
      const beforeCommit = (): Promise<void> => record(lease, table, script);
      return runScript(lease, script, { onResult, beforeCommit, isMigration: true, readsOutput: false });
    });
  }
  return pending.map(({ name }) => name);
}

/** The table's name is given in full, because a script may change the session's default schema. */
async function readRecord(lease: Lease): Promise<{ table: string; checksums: Map<string, string> }> {
  const { rows = [] } = await withOwnTable(lease, 'rowgate_migrations', () =>
    lease.execute<[string, string, string]>('select name, checksum, format_version from rowgate_migrations'),
  );
  const newer = rows.find(([, , version]) => Number(version) > FORMAT_VERSION);
  if (newer) {
    const versions = `format version ${newer[2]}, and this release reads version ${FORMAT_VERSION}`;
    throw new UserError(`The record of migrations has ${versions}. Upgrade Rowgate.`);
  }
  const schema = await lease.execute<[string]>(`select sys_context('userenv', 'current_schema') from dual`);
  return {
    table: `${quotedName(schema.rows?.[0]?.[0] ?? '')}.rowgate_migrations`,
    checksums: new Map(rows.map(([name, sum]) => [name, sum])),
  };
}

async function record(lease: Lease, table: string, script: Script): Promise<void> {
  await lease.execute(`insert into ${table} (name, checksum, format_version) values (:name, :checksum, :version)`, {
    name: inputBind('string', script.name),
    checksum: inputBind('string', checksum(script)),
    version: inputBind('integer', String(FORMAT_VERSION)),
  });
}

/** A checkout with other line endings is the same script. */
function checksum(script: Script): string {
  return checksumOf(script, (text) => text.replace(/\r\n?/g, '\n'));
}
