import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { InvalidArgumentError, Option } from 'commander';
import type { Question } from '../database/sqlplus/script.ts';
import { UserError } from '../problems/user-error.ts';
import type { Answers } from '../project/migrations.ts';
import type { Flags } from '../project/settings/settings.ts';

type Defines = Readonly<Record<string, string>>;

export function defineOption(): Option {
  const description = "the value of a script's substitution variable; may be repeated";
  return new Option('--define <name=value>', description).argParser((written, earlier: Defines = {}) => {
    const [, name, value = ''] = /^([\p{L}\p{N}_]+)=(.*)$/su.exec(written) ?? [];
    if (!name) throw new InvalidArgumentError('Write name=value, with letters, digits and _ in the name.');
    return { ...earlier, [name]: value };
  });
}

/** What `--define` gave, and on a terminal a way to ask for the rest. */
export function answersFrom({ define }: Flags): Answers {
  const canAsk = process.stdin.isTTY && process.stdin.readable && process.stderr.isTTY;
  return { defines: define as Defines | undefined, ask: canAsk ? ask : undefined };
}

function ask({ prompt, hidden }: Question): Promise<string | undefined> {
  if (process.stdin.readableEnded) return Promise.resolve(undefined);
  const output = hidden ? new Writable({ write: (_piece, _encoding, done) => done() }) : process.stderr;
  const terminal = createInterface({ input: process.stdin, output, terminal: true });
  if (hidden) process.stderr.write(prompt);
  return new Promise<string | undefined>((resolve) => {
    // Ctrl+C and Ctrl+D give no answer, and no default may be taken for one.
    terminal.once('close', () => resolve(undefined)).question(prompt, resolve);
  })
    .finally(() => {
      terminal.close();
      if (hidden) process.stderr.write('\n');
    })
    .then((answer) => answer ?? Promise.reject(new UserError('Stopped: the question was not answered.')));
}
