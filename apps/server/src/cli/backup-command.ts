import type { Command } from 'commander';
import { UserError } from '../problems/user-error.ts';
import { type Flags, loadSettings } from '../project/settings/settings.ts';
import { withOptions } from './project.ts';

export function addBackupCommands(program: Command): void {
  fileCommand(program, 'backup', 'write the embedded database to a new file, also while it is served').action(
    async (file: string, dir: string, flags: Flags) => {
      const { backUpEmbedded } = await import('../database/embedded/backup.ts');
      const size = await backUpEmbedded(embeddedFolder(dir, flags), file);
      console.log(`Wrote ${file} (${(size / 1e6).toFixed(1)} MB).`);
    },
  );
  fileCommand(program, 'restore', 'replace the embedded database with a backup, keeping the old one').action(
    async (file: string, dir: string, flags: Flags) => {
      const { restoreEmbedded } = await import('../database/embedded/restore.ts');
      const { createdAt, previous } = await restoreEmbedded(embeddedFolder(dir, flags), file);
      console.log(`Restored the backup of ${createdAt}.`);
      if (previous) console.log(`The database that it replaced is in ${previous}. Delete that when you are sure.`);
    },
  );
}

function fileCommand(program: Command, name: string, description: string): Command {
  const command = program.command(name).description(description).argument('<file>', 'the backup, a .tar.gz file');
  return withOptions(command.argument('[dir]', "the project's folder", '.'), 'data');
}

/** A project that has moved to another database may still have an old embedded one, which is not its data. */
function embeddedFolder(dir: string, flags: Flags): string {
  const { data, databaseUrl } = loadSettings(dir, flags);
  if (databaseUrl && flags.data === undefined) {
    throw new UserError(
      "The project has a database URL. Use that database's own tools, or name an embedded one's folder with --data.",
    );
  }
  return data;
}
