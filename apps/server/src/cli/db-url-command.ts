import type { Command } from 'commander';
import { runningEmbeddedUrl } from '../database/embedded/embedded-database.ts';
import { UserError } from '../problems/user-error.ts';
import { type Flags, loadSettings } from '../project/settings/settings.ts';
import { projectCommand } from './project.ts';

export function addDbUrlCommand(program: Command): void {
  projectCommand(program, 'db-url', "print the running embedded database's URL, for psql", 'data').action(
    async (dir: string, flags: Flags) => {
      const { data } = loadSettings(dir, flags);
      const url = await runningEmbeddedUrl(data);
      if (!url) throw new UserError(`No embedded database is running in ${data}. "rowgate serve" starts it.`);
      console.log(url);
    },
  );
}
