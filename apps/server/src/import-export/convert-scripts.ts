import type { ImportedFile, ImportResult } from '@rowgate/core/admin-api';
import { type CodeFault, describeFault } from '../database/code-faults.ts';
import type { Database, Script } from '../database/database.ts';
import { isPostgresUrl } from '../database/open-database.ts';
import { Problem } from '../problems/problem.ts';
import { readMigrations } from '../project/migrations.ts';
import { withDatabase } from '../project/project-database.ts';
import type { Settings } from '../project/settings/settings.ts';
import type { CompileTarget } from '../templates/compile-template.ts';
import type { Conversion } from './conversion.ts';
import type { MigrationStatement } from './import-format.ts';
import { NewMigration, nextMigrationName } from './new-migrations.ts';
import { convertModules } from './ords/convert-modules.ts';
import { privilegeRecords } from './ords/privilege-records.ts';
import { Gaps } from './rehearsal/gaps.ts';
import { NOT_YET } from './rehearsal/rehearsal.ts';
import { type RehearsalOptions, type Rehearsed, rehearseScripts } from './rehearsal/rehearse-scripts.ts';
import { faultOf } from './rehearsal/transcript.ts';
import { schemaSetting } from './schema-setting.ts';
import type { ScriptSet } from './scripts/script-set.ts';
import { subjectOf } from './scripts/subject.ts';
import { type Trial, withScratch, withTrial } from './trial.ts';

const UNTRIED =
  'The new migration has not run on your database. Run rowgate migrate only if that lacks what it creates.';
const PLACES_SHOWN = 3;

/** What scripts come to, and a database on which their handlers can be checked. */
export interface ConvertedScripts extends Trial {
  readonly conversion: Conversion;
  readonly files: readonly ImportedFile[];
  readonly gaps: Gaps;
  readonly scripts: NonNullable<ImportResult['scripts']>;
}

export interface ScriptOptions extends RehearsalOptions {
  readonly settings: Settings;
  /** What a running server compiles its templates for. */
  readonly live?: CompileTarget | undefined;
}

/** Runs the scripts on a scratch database, never on the project's, and gives `work` what they defined. */
export async function withConvertedScripts<T>(
  scripts: ScriptSet,
  options: ScriptOptions,
  work: (converted: ConvertedScripts) => Promise<T>,
): Promise<T> {
  const home = schemaSetting(scripts.schema, options.settings);
  const settings = { ...options.settings, schema: home.schema };
  const { databaseUrl, dialect } = settings;
  const own = readMigrations(settings, options.answers);
  options.onProgress?.('Starting a scratch database');
  return withScratch(settings, own, async (database, ownNotes) => {
    const rehearsed = await rehearseScripts(database, scripts, { own, isForAnother: Boolean(databaseUrl) }, options);
    const { transcript } = rehearsed;
    const { conversion, notes } = convertModules(rehearsed.definitions);
    if (conversion.reports().length === 0) throw nothingDefined(rehearsed, scripts, notes);
    const present = databaseUrl && isPostgresUrl(databaseUrl) ? await tablesOf(settings) : undefined;
    const statements = forProject([...transcript.statements, ...privilegeRecords(rehearsed)], settings, present);
    const isWorthWriting =
      transcript.builds ||
      (databaseUrl && statements.some(({ text }) => /^(create|alter\s+table|insert|merge)\b/i.test(text)));
    const first = new NewMigration(nextMigrationName(scripts.name, own), statements);

    const finish = (migration: NewMigration, trial: Trial): Promise<T> => {
      const file = isWorthWriting ? migration.file : undefined;
      options.onProgress?.('Checking the handlers');
      return work({
        target: trial.target,
        conversion,
        files: [...home.files, ...(file ? [file] : [])],
        gaps: new Gaps(rehearsed, migration, first),
        scripts: {
          run: scripts.choice.entries.map(({ path }) => path),
          count: scripts.choice.reached.length,
          leftOut: [...scripts.leftOut],
        },
        notes: [
          ...ownNotes,
          ...trial.notes,
          ...rehearsalNotes(rehearsed),
          ...(file && databaseUrl ? [UNTRIED] : []),
          ...home.notes,
          ...notes,
        ],
      });
    };
    const created = statements
      .map(({ text }) => subjectOf(text))
      .filter(({ verb, kind }) => verb === 'CREATE' && kind === 'TABLE');
    const isAllNew = created.length > 0 && created.every(({ name }) => present?.has(name) === false);
    if (databaseUrl && !isAllNew) return withTrial(settings, options.live, (trial) => finish(first, trial));
    if (!transcript.differs && dialect === 'oracle') return finish(first, { target: { database, dialect }, notes: [] });
    options.onProgress?.('Trying the migration');
    return withScratch(settings, own, async (second) =>
      finish(await tried(first, second, dialect), { target: { database: second, dialect }, notes: [] }),
    );
  });
}

/** A database of the project's own may well run what the scratch database could not. */
function forProject(
  statements: readonly MigrationStatement[],
  { databaseUrl }: Settings,
  present: ReadonlySet<string> | undefined,
): MigrationStatement[] {
  const mayRun = ({ message }: CodeFault): boolean =>
    present ? present.size > 0 && NOT_YET.test(message) : Boolean(databaseUrl) && !message.includes('--define');
  return statements
    .filter(({ isForPostgres }) => !isForPostgres || !databaseUrl || present)
    .map((statement) =>
      statement.failure && mayRun(statement.failure) ? { ...statement, failure: undefined } : statement,
    );
}

/** By name in upper case. None, where the database does not answer. */
function tablesOf(settings: Settings): Promise<Set<string>> {
  const names = async (database: Database): Promise<string[]> =>
    (await database.tables()).map(({ name }) => name.toUpperCase());
  return withDatabase(settings, names, () => {}).then(
    (all) => new Set(all),
    () => new Set(),
  );
}

/** A migration that fails would keep the server from starting, so what fails in it is set aside. */
async function tried(migration: NewMigration, database: Database, dialect: Script['dialect']): Promise<NewMigration> {
  const { name, text, statements } = migration;
  const failures = new Map<MigrationStatement | undefined, CodeFault>();
  await database.migrate([{ name, text, dialect }], (error) => {
    const { statement, fault } = migration.trace(faultOf(error));
    failures.set(statement, fault);
  });
  return new NewMigration(
    name,
    statements.map((each) => (failures.has(each) ? { ...each, failure: failures.get(each) } : each)),
  );
}

function* rehearsalNotes({ transcript: { removals, unknownCalls } }: Rehearsed): Iterable<string> {
  const places = removals.slice(0, PLACES_SHOWN).map(({ file, line }) => `${file}:${line}`);
  const more = removals.length > PLACES_SHOWN ? ` and ${removals.length - PLACES_SHOWN} more` : '';
  if (removals.length > 0)
    yield `Left out, as they drop or delete what the scripts had not created: ${places.join(', ')}${more}.`;
  const calls = [...unknownCalls].filter(([routine]) => !routine.startsWith('WWV_FLOW'));
  if (calls.length > 0)
    yield `These calls have no counterpart here: ${calls.map(([routine, place]) => `${routine} (${place})`).join(', ')}.`;
}

function nothingDefined({ transcript }: Rehearsed, { leftOut }: ScriptSet, notes: readonly string[]): Problem {
  const faults = [...transcript.losses, ...transcript.statements.flatMap(({ failure }) => failure ?? [])];
  const advice =
    leftOut.length > 0 ? [`${leftOut.length} of the scripts were left out; name the ones to run with --entry.`] : [];
  const said = [...faults.slice(0, PLACES_SHOWN).map((fault) => describeFault(fault)), ...notes, ...advice];
  return new Problem('bad-import', ['No ORDS handler is defined by the time that the scripts end.', ...said].join(' '));
}
