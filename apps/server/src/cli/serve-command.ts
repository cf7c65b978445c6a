import type { Command } from 'commander';
import { type Flags, loadSettings } from '../project/settings/settings.ts';
import { projectCommand } from './project.ts';
import { answersFrom, defineOption } from './script-answers.ts';

export function addServeCommand(program: Command): void {
  projectCommand(program, 'serve', "serve a project's templates and the admin", 'data', 'databaseUrl', 'store')
    .option('--port <port>', 'the port to listen on (default: 8080)')
    .option('--host <host>', 'the address to listen on (default: 127.0.0.1)')
    .option('--admin-port <port>', 'serve the admin on this port alone, as an origin of its own')
    .option('--no-admin', 'serve no admin')
    .option('--workers <count>', 'serve from this many processes (default: 1)')
    .option('--public-url <url>', "the server's root as callers reach it")
    .addOption(defineOption())
    .action(async (dir: string, { admin, ...flags }: Flags) => {
      // Commander fills in `admin: true`, which must not beat the file and the environment.
      const settings = loadSettings(dir, { ...flags, admin: admin ? undefined : false });
      const { serve } = await import('./serve.ts');
      await serve(settings, answersFrom(flags));
    });
}
