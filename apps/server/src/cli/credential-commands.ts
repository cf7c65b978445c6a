import { checkDocument } from '@rowgate/core';
import {
  type Credential,
  type CredentialRequest,
  credentialRequestSchema,
  type NewCredential,
} from '@rowgate/core/admin-api';
import type { Command } from 'commander';
import { type CredentialKind, Credentials } from '../access/credentials.ts';
import { UserError } from '../problems/user-error.ts';
import { type Flags, loadSettings } from '../project/settings/settings.ts';
import { withOptions } from './project.ts';
import { withStore } from './project-store.ts';

type CredentialFlags = Flags & { roles?: string; expires?: string; json?: boolean };

/** Standard output has only what a script would capture. */
const KINDS: Record<CredentialKind, { readonly noun: string; readonly show: (made: NewCredential) => string }> = {
  keys: { noun: 'API key', show: ({ secret }) => secret },
  clients: { noun: 'OAuth client', show: ({ id, secret }) => `client_id=${id}\nclient_secret=${secret}` },
};

export function addCredentialCommands(program: Command): void {
  addGroup(program, 'keys');
  addGroup(program, 'clients');
}

function addGroup(program: Command, kind: CredentialKind): void {
  const { noun, show } = KINDS[kind];
  const group = program.command(kind).description(`make, list and revoke ${noun}s`);
  const subcommand = (usage: string, description: string): Command =>
    withOptions(group.command(usage).description(description), 'data', 'store');
  const run = <T>(dir: string | undefined, flags: Flags, work: (credentials: Credentials) => Promise<T>): Promise<T> =>
    withStore(loadSettings(dir ?? '.', flags), (store) => work(new Credentials(store, kind)));

  subcommand('create <name> [dir]', `make an ${noun}; handlers get its name as {current_user}`)
    .option('--roles <roles>', 'its roles, with commas between')
    .option('--expires <time>', 'when it stops working: a date (midnight UTC) or an RFC 3339 time')
    .option('--json', 'print it as JSON')
    .action(async (name: string, dir: string | undefined, flags: CredentialFlags) => {
      const request = requestOf(name, flags);
      const made = await run(dir, flags, (credentials) => credentials.create(request));
      console.log(flags.json ? JSON.stringify(made) : show(made));
      console.error(`Made the ${noun} ${made.id}. Its secret is shown this once.`);
    });
  subcommand('list [dir]', `list the ${noun}s`)
    .option('--json', 'print them as JSON')
    .action(async (dir: string | undefined, flags: CredentialFlags) => {
      const all = await run(dir, flags, (credentials) => credentials.list());
      console.log(flags.json ? JSON.stringify(all) : all.map(lineOf).join('\n') || `There are no ${noun}s.`);
    });
  subcommand('revoke <id> [dir]', `revoke an ${noun}, on running servers too`).action(
    async (id: string, dir: string | undefined, flags: Flags) => {
      if (await run(dir, flags, (credentials) => credentials.revoke(id))) console.log(`Revoked the ${noun} ${id}.`);
      else throw new UserError(`No ${noun} has that id. "rowgate ${kind} list" shows them.`);
    },
  );
}

function requestOf(name: string, { roles, expires }: CredentialFlags): CredentialRequest {
  const expiresAt = expires?.replace(/^\d{4}-\d\d-\d\d$/, '$&T00:00:00Z');
  const { value, diagnostics } = checkDocument(credentialRequestSchema, { name, roles, expiresAt });
  if (value) return value;
  throw new UserError(diagnostics.map(({ field, message }) => `${field} ${message}`).join('\n'));
}

function lineOf({ id, name, roles, expiresAt = 'never' }: Credential): string {
  return `${id}  ${name}  roles: ${roles.join(', ') || 'none'}  expires: ${expiresAt}`;
}
