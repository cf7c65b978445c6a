import type { Dialect } from '@rowgate/core';
import type { ScriptError } from '../../../problems/source-error.ts';
import type { BindVariable } from '../../sqlplus/bind-variables.ts';
import type { FileStatement, Script } from '../../sqlplus/script.ts';
import type { Done, ScriptEngine } from '../../sqlplus/script-engine.ts';
import { type RunOptions, ScriptRun } from '../../sqlplus/script-run.ts';
import type { BlockSetting } from '../blocks/resumable-block.ts';
import { queryOn } from '../connections/queries.ts';
import { DIALECTS } from '../dialects/dialects.ts';
import { isRefusal, placed } from './script-errors.ts';
import type { RunStep, ScriptHost, ScriptStep, ScriptTranslator } from './script-translator.ts';
import type { StepRunner } from './step-runner.ts';

/** Scripts that run one after another share these, so that the schema is read once for all of them. */
export type ScriptTranslators = Map<Dialect, ScriptTranslator>;

/** Runs one script on a session whose transaction the caller has begun. */
export class ScriptRunner implements ScriptEngine {
  readonly isRefusal = isRefusal;
  readonly #steps: StepRunner;
  readonly #translator: ScriptTranslator;
  readonly #host: ScriptHost;
  readonly #options: RunOptions;
  readonly #run: ScriptRun;

  constructor(script: Script, { setting, steps, translators }: ScriptSession, options: RunOptions) {
    const dialect = DIALECTS[script.dialect];
    this.#translator = translators.get(script.dialect) ?? dialect.translateScripts();
    translators.set(script.dialect, this.#translator);
    this.#steps = steps;
    steps.state = dialect.scriptState;
    this.#options = options;
    this.#run = new ScriptRun(script, this, options);
    this.#host = {
      script,
      query: queryOn(setting.connection),
      keepHouse: async (step, at) => {
        await steps.take(step, [], this.#run.undoable).catch((error) => this.#run.fail(placed(error, at), 'SQLERROR'));
      },
    };
  }

  runStatements(): Promise<void> {
    return this.#run.run();
  }

  /** `commit` ends the transaction. What fails only then, such as a deferred constraint, is the last statement's fault. */
  async finish(commit: () => Promise<unknown>): Promise<void> {
    const { place } = this.#run;
    const { observer, onFailure, onResult } = this.#options;
    try {
      const warnings = (await this.#translator.finish?.(this.#host)) ?? [];
      if (warnings.length > 0) onResult?.({ line: place.line, summary: 'script ended', quiet: true, warnings });
    } catch (error) {
      await this.#run.fail(placed(error, place), 'SQLERROR');
    }
    await commit().catch((error) => {
      if (observer) observer.fault(placed(error, place));
      else if (onFailure) onFailure(placed(error, place));
      else throw placed(error, place);
    });
  }

  async run(statement: FileStatement, binds: readonly BindVariable[], undoable: boolean): Promise<Done> {
    let step: ScriptStep | undefined;
    try {
      step = await this.#translator.stepFor(statement, binds, this.#host);
      return withWarnings(await this.#steps.take(step, binds, undoable), step);
    } catch (error) {
      throw await this.#failure(error, statement, step, undoable);
    }
  }

  async runInserts(
    statements: readonly FileStatement[],
    undoable: boolean,
    onDone: (done: Done) => void,
  ): Promise<void> {
    const steps: (RunStep & ScriptStep)[] = [];
    for (const statement of statements) {
      const step = await this.#translator.stepFor(statement, [], this.#host).catch(() => undefined);
      if (step?.kind !== 'run' || step.sql.length !== 1 || step.changesSchema) break;
      steps.push(step);
    }
    let count = 0;
    try {
      await this.#steps.takeChanges(steps, undoable, (done) => onDone(withWarnings(done, steps[count++])));
    } catch (error) {
      throw await this.#failure(error, statements[count] as FileStatement, steps[count], undoable);
    }
    // From the first that is not so plain, they go one by one.
    for (const statement of statements.slice(count)) onDone(await this.run(statement, [], undoable));
  }

  async #failure(
    error: unknown,
    statement: FileStatement,
    step: ScriptStep | undefined,
    goesOn: boolean,
  ): Promise<ScriptError> {
    if (goesOn) await this.#translator.afterFailure?.(statement, this.#host);
    const locate =
      step?.kind === 'run' ? step.locate : step && 'translation' in step ? step.translation.locate : undefined;
    return placed(error, statement, locate);
  }
}

export interface ScriptSession {
  readonly setting: BlockSetting;
  readonly steps: StepRunner;
  readonly translators: ScriptTranslators;
}

function withWarnings(done: Done, step: ScriptStep | undefined): Done {
  return step?.warnings?.length ? { ...done, warnings: step.warnings } : done;
}
