import { tokenize } from '@rowgate/syntax';
import type { CodeFault } from '../../database/code-faults.ts';
import type { NewMigration } from '../new-migrations.ts';
import { subjectOf } from '../scripts/subject.ts';
import type { Rehearsed } from './rehearse-scripts.ts';
import { namesIn, type StoredCode } from './stored-code.ts';

/** What the scripts do and the project will lack, and which handlers that concerns. */
export class Gaps {
  readonly #losses: readonly CodeFault[];
  /** Objects that were never created, by name. */
  readonly #missing = new Map<string, CodeFault>();
  /** Tables that lack a trigger, a constraint or a column. */
  readonly #incomplete: (readonly [table: string, fault: CodeFault])[] = [];
  readonly #stored: StoredCode;
  readonly #migration: NewMigration;

  /** `tried` is the form of the migration that the database of the checks may have run. */
  constructor({ transcript, stored }: Rehearsed, migration: NewMigration, tried: NewMigration) {
    this.#stored = stored;
    this.#migration = tried;
    const aside = migration.statements.flatMap(({ failure, text }) =>
      failure ? { fault: failure, subject: subjectOf(text) } : [],
    );
    this.#losses = [...aside.map(({ fault }) => fault), ...transcript.losses];
    for (const { fault, subject } of aside) {
      const { verb, kind, name, table } = subject;
      if (/ORA-0(0955|1430|2260|2261|2264|2275)/.test(fault.message)) continue;
      if (table && (kind === 'TRIGGER' || verb === 'ALTER')) this.#incomplete.push([table, fault]);
      else if (verb === 'CREATE' && !this.#missing.has(name)) this.#missing.set(name, fault);
    }
  }

  /** Less those that only follow from another. */
  get faults(): CodeFault[] {
    return this.#losses.filter((fault) => this.rootOf(fault) === fault);
  }

  /** A fault at its place in the scripts. For one that names a missing object, why that is missing. */
  rootOf(fault: CodeFault): CodeFault {
    const seen = new Set([this.#migration.trace(fault).fault]);
    for (const each of seen) {
      const isMissing = /ORA-0(0942|0904|2289|4043)|PLS-00(201|304)/.test(each.message);
      const name = isMissing
        ? each.message.match(/[A-Z][A-Z\d_$#]+/g)?.find((word) => this.#missing.has(word))
        : undefined;
      if (name) seen.add(this.#missing.get(name) as CodeFault);
    }
    return [...seen].at(-1) as CodeFault;
  }

  /** What is lacking on the tables that a source may write to. */
  whenWriting(source: string): CodeFault[] {
    if (this.#incomplete.length === 0) return [];
    const own = namesIn(tokenize(source, 'oracle'));
    const reached = [own, ...this.#stored.reach(own).map(({ names }) => names)];
    const writers = reached.filter((names) => ['INSERT', 'UPDATE', 'DELETE', 'MERGE'].some((verb) => names.has(verb)));
    return this.#incomplete.filter(([table]) => writers.some((names) => names.has(table))).map(([, fault]) => fault);
  }
}
