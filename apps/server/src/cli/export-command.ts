import { writeFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { exportTemplates } from '../import-export/export-templates.ts';
import { type Flags, loadSettings } from '../project/settings/settings.ts';
import { plural, projectCommand } from './project.ts';
import { withStore } from './project-store.ts';

export function addExportCommand(program: Command): void {
  projectCommand(program, 'export', 'write the templates to a zip', 'data', 'store')
    .option('-o, --out <file>', 'the zip to write, or - for standard output', 'templates.zip')
    .option('--id <ids...>', 'only these templates')
    .action(async (dir: string, flags: Flags & { out: string; id?: string[] }) => {
      const { zip, count } = await withStore(loadSettings(dir, flags), (store) => exportTemplates(store, flags.id));
      if (flags.out === '-') return void process.stdout.write(zip);
      await writeFile(flags.out, zip);
      console.log(`Exported ${plural(count, 'template')} to ${flags.out}.`);
    });
}
