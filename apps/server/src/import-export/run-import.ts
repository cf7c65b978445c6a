import type { ImportResult } from '@rowgate/core/admin-api';
import type { Database } from '../database/database.ts';
import type { Settings } from '../project/settings/settings.ts';
import type { Store } from '../stores/store.ts';
import type { CompileTarget } from '../templates/compile-template.ts';
import { offersOf, withVerdicts } from './converted-templates.ts';
import { importTemplates, type Offer } from './import-templates.ts';
import { markedToRun, mayRunMigrations, runMigrations } from './live-migrations.ts';
import type { ImportContent } from './read-import.ts';
import { schemaSetting } from './schema-setting.ts';
import { type Trial, withTrial } from './trial.ts';
import { withoutSchema } from './without-schema.ts';

const MISSING_TABLES =
  'An ORDS export has no tables. Put their DDL in migrations/, or name the database that has them with --database-url; then run rowgate check.';

export interface ImportRun {
  readonly settings: Settings;
  readonly store: Store;
  readonly preview: boolean;
  /** What a running server compiles its templates for. */
  readonly live?: CompileTarget;
  /** A running server's database, which may be given a script's migrations. */
  readonly database?: Database;
}

/** Imports the templates, or previews that. The caller writes those of the result's `files` that are not run here. */
export async function runImport(
  content: ImportContent,
  run: ImportRun,
): Promise<{ result: ImportResult; offers: readonly Offer[] }> {
  const { settings, store, preview, database } = run;
  const offers = content.converted.length > 0 ? offersOf(content.converted, await store.list()) : content.templates;
  const result = await withTarget(content, run, (trial) => attempt(content, offers, trial, run));
  if (!database || !result.importable || !mayRunMigrations(content, result, settings)) return { offers, result };
  return { offers, result: preview ? markedToRun(result) : await runMigrations(result, settings, database) };
}

function withTarget(
  content: ImportContent,
  { settings, live }: ImportRun,
  work: (trial: Trial) => Promise<ImportResult>,
): Promise<ImportResult> {
  if (content.converted.length + content.migrations.length > 0) {
    const { schema, files, notes } = schemaSetting(content.schema, settings);
    return withTrial({ ...settings, schema }, content.migrations, live, (trial) =>
      work({
        target: trial.target,
        files: [...files, ...(trial.files ?? [])],
        notes: [...(trial.notes ?? []), ...notes],
      }),
    );
  }
  // Templates that come with migrations may use tables that are not there yet.
  return live && content.files.length === 0
    ? work({ target: live })
    : withoutSchema(settings, (target) => work({ target }));
}

async function attempt(
  content: ImportContent,
  offers: readonly Offer[],
  { target, files = [], notes = [] }: Trial,
  { store, preview }: ImportRun,
): Promise<ImportResult> {
  // A refused import must leave nothing behind, not even the store's own folder.
  const foreseen = await importTemplates(offers, { store, target, preview: true });
  const outcome =
    preview || !foreseen.importable ? foreseen : await importTemplates(offers, { store, target, preview });
  const { templates, handlers } = withVerdicts(content.converted, outcome.templates);
  return {
    ...outcome,
    format: content.format,
    templates,
    handlers: [...handlers, ...content.handlers],
    files: [...content.files, ...files],
    notes: [
      ...notes,
      ...(handlers.some(({ reason }) => reason?.includes('ORA-00942')) ? [MISSING_TABLES] : []),
      ...content.notes,
    ],
  };
}
