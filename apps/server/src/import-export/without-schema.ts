import type { Statement, StatementSpec } from '../database/database.ts';
import { connectDatabase } from '../project/project-database.ts';
import type { Settings } from '../project/settings/settings.ts';
import type { CompileTarget } from '../templates/compile-template.ts';

/** Picks the driver of the embedded database. Nothing connects to it. */
const EMBEDDED_STAND_IN = 'postgres://embedded.invalid/';

/** Gives a target that compiles for the project's engine without asking its database, which need not even be running. */
export async function withoutSchema<T>(settings: Settings, work: (target: CompileTarget) => Promise<T>): Promise<T> {
  const database = await connectDatabase(settings, settings.databaseUrl ?? EMBEDDED_STAND_IN, () => {});
  const prepare = (spec: StatementSpec): Statement => {
    const { translation, commits } = database.prepare(spec);
    return { spec, translation, commits, warnings: [], obstacles: () => [], describe: async () => [] };
  };
  try {
    return await work({ database: { prepare }, dialect: settings.dialect });
  } finally {
    await database.close();
  }
}
