import { createHash } from 'node:crypto';
import { ScriptError } from '../../problems/source-error.ts';
import { readAccept } from './questions.ts';
import type { FileStatement, Script, ScriptFile } from './script.ts';
import { ScriptWalk } from './script-walk.ts';

export interface Outline {
  /** In the order that they would run. A variable that only a database or a person could fill in stays as written. */
  readonly statements: readonly FileStatement[];
  /** Each included file once, in the order that they are reached. */
  readonly included: readonly ScriptFile[];
  /** The includes that are known to fail. */
  readonly faults: readonly ScriptError[];
}

/** Follows a script and its includes as far as that can be done without a database. */
export function outlineScript(script: Script): Outline {
  const walk = new ScriptWalk(script);
  const statements: FileStatement[] = [];
  const included = new Map<string, ScriptFile>();
  const faults: ScriptError[] = [];
  let spools = false;
  for (let written = walk.next(); written; written = walk.next()) {
    const statement = walk.fill(written);
    statements.push(statement);
    if (statement.command === 'EXIT') break;
    spools ||= statement.command === 'SPOOL';
    if (statement.command === 'START' && walk.missing(written).length > 0) continue;
    try {
      const question = statement.command === 'ACCEPT' ? readAccept(statement) : undefined;
      if (question?.fallback !== undefined && walk.variables.value(question.name) === undefined) {
        walk.variables.define(question.name, question.fallback);
      }
      const file = walk.obey(statement);
      if (file) included.set(file.name, file);
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      // The script may be going to write the file itself.
      if (!(spools && error.reason.endsWith('no such file.'))) faults.push(error);
    }
  }
  return { statements, included: [...included.values()], faults };
}

const MAY_INCLUDE = /(?:^|;)[^\S\r\n]*(?:@|sta(?:rt?)?\s(?!\s*with\b))/im;

export function includedFiles(script: Script): readonly ScriptFile[] {
  return script.files && MAY_INCLUDE.test(script.text) ? outlineScript(script).included : [];
}

/** Of a migration and the files that it includes. `canonical` takes out what does not count as a change. */
export function checksumOf(script: Script, canonical: (text: string) => string): string {
  // The record must not depend on the answers that one run was given.
  const parts = includedFiles({ ...script, defines: undefined }).map(({ text }) => text.replace(/\r\n?/g, '\n').trim());
  return createHash('sha256')
    .update([canonical(script.text), ...parts].join('\0'))
    .digest('hex');
}
