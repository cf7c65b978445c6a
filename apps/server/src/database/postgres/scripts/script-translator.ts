import type { Place } from '@rowgate/syntax';
import type { BindVariable } from '../../sqlplus/bind-variables.ts';
import type { FilePlace, FileStatement, Script } from '../../sqlplus/script.ts';
import type { Query, Translation } from '../translator.ts';

/** A dialect's part in running scripts. It follows the schema from statement to statement, and from script to script. */
export interface ScriptTranslator {
  /** The step that a statement comes to. It first brings what the statement needs up to date. Throws `SourceError`. */
  stepFor(statement: FileStatement, binds: readonly BindVariable[], host: ScriptHost): Promise<ScriptStep>;

  /** The statement failed and was undone, and the script goes on. */
  afterFailure?(statement: FileStatement, host: ScriptHost): Promise<void>;

  /** Does what was put off until the end, and gives warnings. Throws `SourceError` for what never compiled. */
  finish?(host: ScriptHost): Promise<readonly string[]>;
}

/** The session that a script runs in. */
export interface ScriptHost {
  readonly script: Script;
  readonly query: Query;
  /** Takes a step that the script's author did not write. `at` gets the blame if it fails. */
  keepHouse(step: ScriptStep, at: FilePlace): Promise<void>;
}

/** A script runs in a transaction, which the driver begins and ends. */
export type ScriptStep = (
  | { readonly kind: 'skip'; readonly summary: string }
  | { readonly kind: 'commit' | 'rollback' }
  /** The translation's binds are the statement's. */
  | { readonly kind: 'query' | 'block'; readonly translation: Translation }
  | RunStep
) & {
  /** Each starts with its place. */
  readonly warnings?: readonly string[];
};

export interface RunStep {
  readonly kind: 'run';
  readonly sql: readonly string[];
  /** Default: made from the last statement's command tag, such as `3 rows updated`. */
  readonly summary?: string;
  /** The last statement selects the number of rows that it inserted. */
  readonly selectsCount?: boolean | undefined;
  /** Other sessions have to be told. */
  readonly changesSchema?: boolean;
  /** Commit before and after, as Oracle does around DDL. */
  readonly commitsAround?: boolean;
  /** It cannot run inside a transaction block, as when it commits by itself. */
  readonly standsAlone?: boolean;
  /** For a statement that is sent as written: the place in the script of a character position in it (from 1). */
  readonly locate?: (position: number) => Place;
}
