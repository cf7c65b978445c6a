import type { Value } from '../../database.ts';
import type { BindVariable } from '../../sqlplus/bind-variables.ts';
import type { Done } from '../../sqlplus/script-engine.ts';
import { BlockOutput } from '../blocks/block-output.ts';
import { runBlock } from '../blocks/blocks.ts';
import { type BlockSetting, installAside } from '../blocks/resumable-block.ts';
import { queryOn } from '../connections/queries.ts';
import { install, parametersOf } from '../statements/postgres-statement.ts';
import { describeSelect, selectJson } from '../statements/read-plan.ts';
import type { DialectSupport, Translation } from '../translator.ts';
import { numberedKeys } from '../values/json-row.ts';
import type { Connection } from '../wire/connection.ts';
import { bindAndExecute, describeStatement, parseStatement, SYNC } from '../wire/messages.ts';
import type { Receiver } from '../wire/receiver.ts';
import { PrintingResult, summarize } from './script-results.ts';
import type { RunStep, ScriptStep } from './script-translator.ts';

const MARK = 'savepoint rowgate_statement';
const RELEASE = `release ${MARK}`;
const USES_SAVEPOINTS = /^(?:savepoint|release|rollback)\b/i;

/** Takes a script's steps in the transaction that its caller has begun. An undoable step that fails leaves no trace. */
export class StepRunner {
  changedSchema = false;
  /** That of the dialect whose script is running. */
  state: DialectSupport['scriptState'];
  readonly #setting: BlockSetting;
  /** Where blocks are installed, so that their autonomous transactions can see them. */
  #aside: Connection | undefined;
  /** Something other than DDL has run since the last commit. */
  #hasWork = false;
  /** Stored code may have run, so there may be package variables to carry over a commit. */
  #mayHaveState = false;
  #isMarked = false;

  constructor(setting: BlockSetting) {
    this.#setting = setting;
  }

  async take(step: ScriptStep, binds: readonly BindVariable[], undoable: boolean): Promise<Done> {
    if (step.kind === 'skip') return { summary: step.summary };
    return this.#recovering(undoable, async () => {
      if (step.kind === 'run') return this.#run(step, undoable);
      if (!('translation' in step)) {
        await this.#cross(step.kind);
        return { summary: step.kind === 'commit' ? 'committed' : 'rolled back' };
      }
      const { connection } = this.#setting;
      this.#hasWork = this.#mayHaveState = true;
      if (undoable) await this.#mark();
      const values = binds.map(({ value }) => value);
      const done = await (step.kind === 'query'
        ? this.#select(step.translation, values)
        : this.#block(step.translation, binds));
      // A block that comes back to the driver may have made or ended savepoints of its own.
      if (undoable && !step.translation.resumable) await connection.runText(RELEASE);
      return done;
    });
  }

  /** Sends changes of rows, each a single statement, in one round trip. */
  takeChanges(steps: readonly RunStep[], undoable: boolean, onDone: (done: Done) => void): Promise<void> {
    const statements = steps.flatMap(({ sql }) => (undoable ? [MARK, ...sql, RELEASE] : sql));
    const messages: Buffer[] = [];
    for (const sql of statements) {
      messages.push(parseStatement('', sql), describeStatement(''));
      bindAndExecute(messages, '', [], false);
    }
    let result = new PrintingResult();
    let completed = 0;
    const done: Done[] = [];
    const receiver: Receiver = {
      fields: (fields) => result.fields(fields),
      row: (bytes, start) => result.row(bytes, start),
      notice: (report) => result.notice(report),
      completed: (bytes, start, end) => {
        if (undoable && completed++ % 3 !== 1) return;
        result.completed(bytes, start, end);
        done.push(result.doneFor(steps[done.length] as RunStep));
        result = new PrintingResult();
      },
    };
    this.#hasWork = this.#mayHaveState = true;
    return this.#recovering(undoable, async () => {
      this.#isMarked = undoable;
      await this.#setting.connection.send([...messages, SYNC], receiver).finally(() => done.forEach(onDone));
    });
  }

  close(): void {
    this.#aside?.close();
  }

  async #recovering<Result>(undoable: boolean, work: () => Promise<Result>): Promise<Result> {
    const { connection, boundaries } = this.#setting;
    this.#isMarked = false;
    try {
      return await work();
    } catch (error) {
      if (!undoable || connection.closed) throw error;
      // Where a commit has ended the savepoint, all that is left to undo came after that commit.
      const undoAll = (): Promise<void> => connection.runText(boundaries.rollback);
      if (!connection.inTransaction) await connection.runText(boundaries.begin);
      else if (this.#isMarked) await connection.runText(`rollback to ${MARK}; ${RELEASE}`).catch(undoAll);
      else await undoAll();
      throw error;
    }
  }

  async #mark(): Promise<void> {
    await this.#setting.connection.runText(MARK);
    this.#isMarked = true;
  }

  /** Ends a transaction within the script. Package variables last through that, as they do in a session on Oracle. */
  async #cross(boundary: 'commit' | 'rollback'): Promise<void> {
    const { connection, boundaries } = this.#setting;
    const query = queryOn(connection);
    const state = this.#mayHaveState ? this.state : undefined;
    const [saved] = state ? await query(state.save) : [];
    this.#isMarked = false;
    await query(boundaries[boundary]);
    if (state) await query(state.restore, [saved?.state ?? null]);
    this.#hasWork = false;
  }

  async #run(step: RunStep, undoable: boolean): Promise<Done> {
    const { connection, boundaries } = this.#setting;
    const { sql, commitsAround, standsAlone, changesSchema = false } = step;
    const result = new PrintingResult();
    this.changedSchema ||= changesSchema;
    if (standsAlone) await connection.runText('commit');
    else if (commitsAround && this.#hasWork) await this.#cross('commit');
    this.#hasWork = true;
    this.#mayHaveState ||= !changesSchema;
    const isMarked = undoable && !standsAlone;
    if (isMarked) await this.#mark();
    // A statement may end in a comment.
    await connection.runText(sql.join('\n;'), result);
    if (standsAlone) await connection.runText(boundaries.begin);
    else if (commitsAround) await this.#cross('commit');
    else if (isMarked && !USES_SAVEPOINTS.test(sql[0] ?? '')) await connection.runText(RELEASE);
    return result.doneFor(step);
  }

  async #block(translation: Translation, binds: readonly BindVariable[]): Promise<Done> {
    const output = new BlockOutput(() => undefined);
    // It may run DDL through EXECUTE IMMEDIATE.
    this.changedSchema = true;
    this.#aside ??= await this.#setting.connect?.();
    if (this.#aside) await installAside(this.#setting.connection, this.#aside, translation);
    const { outputs } = await runBlock(this.#setting, translation, { values: binds.map(({ value }) => value) }, output);
    for (const variable of binds) variable.value = outputs[variable.name] ?? null;
    const { lines } = output.printed;
    return { summary: 'block completed', ...(lines.length > 0 && { output: lines }) };
  }

  async #select(translation: Translation, values: readonly Value[]): Promise<Done> {
    const { connection } = this.#setting;
    await install(connection, translation);
    const shape = await describeSelect(connection, translation);
    const result = new PrintingResult();
    const sql = selectJson(shape, numberedKeys(shape.columns.map(({ name }) => name)));
    if (translation.parameters.length === 0) await connection.runText(sql, result);
    else
      await connection.run([{ sql, types: shape.parameterTypes, values: parametersOf(translation, values) }], result);
    return { summary: summarize(result.tag), rows: result.rows.map(([json]) => json ?? ''), ...result.printed };
  }
}
