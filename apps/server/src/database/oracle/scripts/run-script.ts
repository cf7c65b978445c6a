import { ScriptError } from '../../../problems/source-error.ts';
import { outlineScript } from '../../sqlplus/outline-script.ts';
import { errorAt, type Script } from '../../sqlplus/script.ts';
import { type RunOptions, ScriptRun } from '../../sqlplus/script-run.ts';
import type { Lease } from '../connections/lease.ts';
import { engineError, errorText, isRejection } from '../oracle-errors.ts';
import { NO_CONNECT, OracleEngine } from './oracle-engine.ts';

/** Refuses what is known not to run before any of it has: Oracle cannot take back DDL. */
export function checkScript(script: Script): void {
  const { name, dialect } = script;
  if (dialect !== 'oracle') {
    throw new ScriptError(name, `The dialect is ${dialect}, and the database is Oracle. Write it in Oracle's SQL.`, 1);
  }
  const { statements, faults } = outlineScript(script);
  const goesOn = statements.some(({ command, text }) => command === 'WHENEVER' && /oserror\s+continue/i.test(text));
  if (faults[0] && !goesOn) throw faults[0];
  const refused = statements.find(
    ({ kind, command, connects }) => connects || (kind === 'unsupported' && !(goesOn && command === 'HOST')),
  );
  if (refused) throw errorAt(refused, refused.connects ? NO_CONNECT : (refused.reason ?? ''));
}

/** Runs a script and commits. `beforeCommit` is done in the same transaction as its last statements. */
export async function runScript(
  lease: Lease,
  script: Script,
  options: RunOptions & { readonly readsOutput: boolean; readonly beforeCommit?: () => Promise<void> },
): Promise<void> {
  lease.reusable = false;
  if (options.readsOutput) await lease.execute('begin sys.dbms_output.enable(null); end;');
  const engine = new OracleEngine(lease, options.readsOutput);
  const run = new ScriptRun(script, engine, options);
  await run.run().catch((error) => {
    if (options.isMigration && error instanceof ScriptError && engine.hasRun) error.message += ` (${LEFTOVERS})`;
    throw error;
  });
  await options.beforeCommit?.();
  await lease.commit().catch((error) => {
    if (!isRejection(error)) throw error;
    // A deferred constraint fails here, with no statement to blame.
    throw errorAt(run.place, errorText(error), { cause: engineError(error) });
  });
}

const LEFTOVERS = 'Oracle commits DDL at once, so undo what the lines above did before running it again.';
