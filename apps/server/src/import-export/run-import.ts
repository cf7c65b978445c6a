import type { ImportResult } from '@rowgate/core/admin-api';
import { describeFault } from '../database/code-faults.ts';
import type { Database } from '../database/database.ts';
import type { Store } from '../stores/store.ts';
import { type ConvertedScripts, type ScriptOptions, withConvertedScripts } from './convert-scripts.ts';
import { offersOf } from './converted-templates.ts';
import { importTemplates, type Offer } from './import-templates.ts';
import { markedToRun, mayRunMigrations, runMigrations } from './live-migrations.ts';
import type { ImportContent } from './read-import.ts';
import { recordOfGaps } from './record-of-gaps.ts';
import { type Trial, withTrial } from './trial.ts';
import { withVerdicts } from './verdicts.ts';
import { withoutSchema } from './without-schema.ts';

export interface ImportRun extends ScriptOptions {
  readonly store: Store;
  readonly preview: boolean;
  /** A running server's database, which may be given a script's migration. */
  readonly database?: Database;
}

interface Imported {
  readonly result: ImportResult;
  readonly offers: readonly Offer[];
}

/** Imports the templates, or previews that. The caller writes those of the result's `files` that are not run here. */
export async function runImport(content: ImportContent, run: ImportRun): Promise<Imported> {
  const { settings, preview, database } = run;
  const { result, offers } = await withTarget(content, run, (trial) => attempt(content, trial, run));
  if (!database || !result.importable || !mayRunMigrations(content, result, settings)) return { offers, result };
  return { offers, result: preview ? markedToRun(result) : await runMigrations(result, settings, database) };
}

type Ground = Trial & Partial<ConvertedScripts>;

function withTarget(
  content: ImportContent,
  run: ImportRun,
  work: (ground: Ground) => Promise<Imported>,
): Promise<Imported> {
  const { settings, live } = run;
  if (content.scripts) return withConvertedScripts(content.scripts, run, work);
  if (content.converted.length > 0) return withTrial(settings, live, work);
  // Templates that come with migrations may use tables that are not there yet.
  return live && content.files.length === 0
    ? work({ target: live, notes: [] })
    : withoutSchema(settings, (target) => work({ target, notes: [] }));
}

async function attempt(
  content: ImportContent,
  ground: Ground,
  { settings, store, preview }: ImportRun,
): Promise<Imported> {
  const { target, conversion, gaps, scripts, files = [], notes } = ground;
  const converted = [...content.converted, ...(conversion?.templates ?? [])];
  const offers = converted.length > 0 ? offersOf(converted, await store.list()) : content.templates;
  // A refused import must leave nothing behind, not even the store's own folder.
  const foreseen = await importTemplates(offers, { store, target, preview: true });
  const { checks, ...outcome } =
    preview || !foreseen.importable ? foreseen : await importTemplates(offers, { store, target, preview });
  const verdicts = withVerdicts(converted, outcome.templates, checks, gaps);
  const handlers = [...verdicts.handlers, ...content.handlers, ...(conversion?.refused ?? [])];
  const notImported = gaps?.faults ?? [];
  const ran = content.scripts?.choice.reached.map(({ path }) => path) ?? [];
  const result: ImportResult = {
    ...outcome,
    ...verdicts,
    format: content.format,
    handlers,
    ...(scripts && { scripts, notImported }),
    files: [
      ...content.files,
      ...files,
      ...recordOfGaps(
        settings.dir,
        notImported.map((fault) => describeFault(fault)),
        handlers,
        ran,
      ),
    ],
    notes: [...notes, ...missingTables(verdicts.causes ?? [], ground, Boolean(settings.databaseUrl)), ...content.notes],
  };
  return { result, offers };
}

/** Advice for handlers whose tables nothing has tried to create. */
function missingTables(
  causes: NonNullable<ImportResult['causes']>,
  { files = [], scripts }: Ground,
  hasUrl: boolean,
): string[] {
  if (!causes.some(({ message }) => message.includes('ORA-00942'))) return [];
  const migrates = files.some(({ path }) => path.startsWith('migrations/'));
  if (hasUrl)
    return [
      `Your database lacks tables that the handlers use. ${migrates ? 'Run rowgate migrate' : 'Create them'}, then rowgate check.`,
    ];
  const elsewhere = scripts?.leftOut.length ? ' If a script that was left out creates them, add it with --entry.' : '';
  const what = migrates ? 'No script that was run creates some of the tables.' : 'An ORDS export has no tables.';
  return [
    `${what} Put their DDL in migrations/, or name the database that has them with --database-url; then run rowgate check.${elsewhere}`,
  ];
}
