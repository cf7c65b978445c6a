import pg from 'pg';
import { ScriptError, SourceError } from '../../../problems/source-error.ts';
import type { Script, ScriptResult, Value } from '../../database.ts';
import { BlockOutput } from '../blocks/block-output.ts';
import { runBlock } from '../blocks/blocks.ts';
import { type BlockSetting, installAside } from '../blocks/resumable-block.ts';
import { queryOn } from '../connections/queries.ts';
import { DIALECTS } from '../dialects/dialects.ts';
import { explain } from '../errors.ts';
import { install, parametersOf } from '../statements/postgres-statement.ts';
import { describeSelect, selectJson } from '../statements/read-plan.ts';
import type { ScriptStatement, ScriptStep, Translation, Translator } from '../translator.ts';
import { numberedKeys } from '../values/json-row.ts';
import type { Connection } from '../wire/connection.ts';
import { TextResult } from '../wire/receiver.ts';
import { asJson, summarize } from './script-results.ts';

type Outcome = Omit<ScriptResult, 'line' | 'output'>;
type Place = Pick<ScriptStatement, 'line' | 'column' | 'locate'>;

export interface Listeners {
  readonly onResult?: ((result: ScriptResult) => void) | undefined;
  /** With this, a statement that fails is undone and reported, and the script goes on. */
  readonly onFailure?: ((error: ScriptError) => void) | undefined;
}

const BEFORE_STATEMENT = 'savepoint rowgate_statement';

/** Runs one script's statements in the transaction that its caller has begun. */
export class ScriptRunner {
  changedSchema = false;
  readonly #setting: BlockSetting;
  readonly #script: Script;
  readonly #listeners: Listeners;
  #translator: Translator | undefined;
  /** Where blocks are installed, so that their autonomous transactions can see them. */
  #aside: Connection | undefined;

  constructor(setting: BlockSetting, script: Script, listeners: Listeners) {
    this.#setting = setting;
    this.#script = script;
    this.#listeners = listeners;
  }

  /** `finish` ends the transaction. What fails only then, such as a deferred constraint, is the last statement's fault. */
  async run(finish: () => Promise<void>): Promise<void> {
    const { onFailure } = this.#listeners;
    let place: Place = { line: 1, column: 1 };
    try {
      for (const statement of DIALECTS[this.#script.dialect].withoutSchema.split(this.#script)) {
        place = statement;
        await (onFailure ? this.#tryStatement(statement, onFailure) : this.#runStatement(statement));
      }
      await finish();
    } catch (error) {
      if (!onFailure) throw this.#placed(error, place);
      onFailure(this.#placed(error, place));
    } finally {
      this.#aside?.close();
    }
  }

  async #runStatement(statement: ScriptStatement, translated?: ScriptStep): Promise<void> {
    const output = new BlockOutput(() => undefined);
    const step = translated ?? statement.translate(await this.#currentTranslator());
    const outcome = await this.#take(step, output);
    if (statement.repeats && step.kind !== 'skip') return this.#runStatement(statement);
    const { lines } = output.printed;
    if (statement.silent) return;
    this.#listeners.onResult?.({ line: statement.line, ...outcome, ...(lines.length > 0 && { output: lines }) });
  }

  async #tryStatement(statement: ScriptStatement, onFailure: (error: ScriptError) => void): Promise<void> {
    const { connection, boundaries } = this.#setting;
    let started = false;
    try {
      const step = statement.translate(await this.#currentTranslator());
      started = step.kind !== 'skip';
      if (started) await connection.runText(BEFORE_STATEMENT);
      await this.#runStatement(statement, step);
      const isChange =
        step.kind === 'run' && !step.changesSchema && /^(?:insert|update|delete|merge|with)\b/i.test(step.sql[0] ?? '');
      // Any other may have made or ended savepoints. These come by the thousand, and must not pile up.
      if (isChange) await connection.runText(`release ${BEFORE_STATEMENT}`);
    } catch (error) {
      onFailure(this.#placed(error, statement));
      if (!connection.inTransaction) await connection.runText(boundaries.begin);
      else if (started) {
        await connection
          .runText(`rollback to ${BEFORE_STATEMENT}`)
          .catch(() => connection.runText(boundaries.rollback));
      }
      if (started) this.#noteSchemaChange();
      for (const sql of statement.salvage?.(await this.#currentTranslator()) ?? []) {
        await connection.runText(sql);
        this.#noteSchemaChange();
      }
    }
  }

  /** Ends a transaction within the script. Package variables last through that, as they do in a session on Oracle. */
  async #cross(boundary: string): Promise<void> {
    const query = queryOn(this.#setting.connection);
    const { scriptState } = DIALECTS[this.#script.dialect];
    const [saved] = scriptState ? await query(scriptState.save) : [];
    await query(boundary);
    if (scriptState) await query(scriptState.restore, [saved?.state ?? null]);
  }

  async #currentTranslator(): Promise<Translator> {
    this.#translator ??= await DIALECTS[this.#script.dialect].withSchema(queryOn(this.#setting.connection));
    return this.#translator;
  }

  async #take(step: ScriptStep, output: BlockOutput): Promise<Outcome> {
    const { connection, boundaries } = this.#setting;
    if (step.kind === 'skip') return { summary: step.summary };
    if (step.kind === 'run') return this.#runStatements(step, output);
    if (step.kind === 'show') return { summary: summarize(`SELECT ${step.rows.length}`), rows: step.rows };
    if (!('translation' in step)) {
      await this.#cross(boundaries[step.kind]);
      return { summary: step.kind === 'commit' ? 'committed' : 'rolled back' };
    }
    if (step.kind === 'query') return this.#select(step.translation, step.values ?? [], output);
    this.#aside ??= await this.#setting.connect?.();
    if (this.#aside) await installAside(connection, this.#aside, step.translation);
    const { outputs } = await runBlock(this.#setting, step.translation, { values: step.values ?? [] }, output);
    step.onOutputs?.(outputs);
    // It may have run DDL through EXECUTE IMMEDIATE.
    if (step.translation.resumable) this.#noteSchemaChange();
    return { summary: 'block completed' };
  }

  async #runStatements(step: Extract<ScriptStep, { kind: 'run' }>, output: BlockOutput): Promise<Outcome> {
    const { connection, boundaries } = this.#setting;
    const result = resultPrintingTo(output);
    const before = this.#translator;
    if (step.changesSchema) this.#noteSchemaChange();
    if (step.standsAlone) await connection.runText('commit');
    else if (step.commitsAround) await this.#cross(boundaries.commit);
    for (const sql of step.sql) await connection.runText(sql, result);
    if (step.standsAlone) await connection.runText(boundaries.begin);
    else if (step.commitsAround) await this.#cross(boundaries.commit);
    if (step.onlyTables) this.#translator = await before?.afterChanging?.(step.onlyTables, queryOn(connection));
    if (step.selectsCount) return { summary: summarize(`INSERT ${result.rows[0]?.[0]}`) };
    if (step.summary !== undefined) return { summary: step.summary };
    return { summary: summarize(result.tag), ...(result.columns.length > 0 && { rows: asJson(result) }) };
  }

  async #select(translation: Translation, values: readonly Value[], output: BlockOutput): Promise<Outcome> {
    const { connection } = this.#setting;
    await install(connection, translation);
    const shape = await describeSelect(connection, translation);
    const result = resultPrintingTo(output);
    const sql = selectJson(shape, numberedKeys(shape.columns.map(({ name }) => name)));
    if (translation.parameters.length === 0) await connection.runText(sql, result);
    else
      await connection.run([{ sql, types: shape.parameterTypes, values: parametersOf(translation, values) }], result);
    return { summary: summarize(result.tag), rows: result.rows.map(([json]) => json ?? '') };
  }

  #noteSchemaChange(): void {
    this.changedSchema = true;
    this.#translator = undefined;
  }

  #placed(error: unknown, place: Place): ScriptError {
    const { name } = this.#script;
    if (error instanceof ScriptError) return error;
    if (error instanceof SourceError) {
      const { line, column } = error.line >= place.line ? error : place;
      const others = error.others.map((other) => this.#placed(other, place));
      return Object.assign(new ScriptError(name, error.message, line, column, { cause: error }), { others });
    }
    const refusal = error instanceof pg.DatabaseError ? error : undefined;
    const { line, column } = (refusal?.position && place.locate?.(Number(refusal.position))) || place;
    return new ScriptError(name, refusal ? explain(refusal) : (error as Error).message, line, column, { cause: error });
  }
}

function resultPrintingTo(output: BlockOutput): TextResult {
  return Object.assign(new TextResult(), { notice: output.notice.bind(output) });
}
