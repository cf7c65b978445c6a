import { tokenize } from '@rowgate/syntax';
import { isUnitStatement } from '@rowgate/syntax/plsql';
import type { FileStatement, Outcome, ScriptObserver } from '../../database/sqlplus/script.ts';
import { Problem } from '../../problems/problem.ts';
import type { ScriptError } from '../../problems/source-error.ts';
import { UNKNOWN_CHANGE } from '../liquibase/changelog.ts';
import { isApexOnly, MENTIONS_ORDS, protects } from '../ords/ords-calls.ts';
import { fittedToStandIn } from '../ords/stand-in/stand-in.ts';
import type { ScriptSet } from '../scripts/script-set.ts';
import { administers, type Subject, subjectOf } from '../scripts/subject.ts';
import { BlockRehearsal } from './blocks.ts';
import { CodeText } from './code-text.ts';
import { removes } from './harmless.ts';
import { piecesOf } from './pieces.ts';
import { type Run, type Stage, saying } from './stage.ts';
import { faultOf } from './transcript.ts';

/** What a later statement may mend: a table, a column, a parent row or a unit that is not there yet. */
export const NOT_YET = /ORA-0(0942|0904|1403|2270|2289|2291|4043|4067)|PLS-00(201|302|304)/;
const EXISTS = /ORA-0(0955|1430|1408|1442|2260|2261|2264|2275)/;
const FRAMING = /^(COMMIT|ROLLBACK|SAVEPOINT|SET)$/;

interface Failure {
  readonly statement: FileStatement;
  readonly error: ScriptError;
  /** What a migration holds of it, as a comment or for another database. */
  readonly harmless: string | undefined;
  readonly usesOrds?: boolean;
}

/** Decides what becomes of each statement of the scripts, as they run on the scratch database. */
export class Rehearsal implements ScriptObserver {
  readonly #stage: Stage;
  readonly #scripts: ScriptSet;
  readonly #onStatement: (statement: FileStatement) => void;
  readonly #ran = new Set<string>();
  #failures: Failure[] = [];
  #run: Run | undefined;

  constructor(stage: Stage, scripts: ScriptSet, onStatement: (statement: FileStatement) => void) {
    this.#stage = stage;
    this.#scripts = scripts;
    this.#onStatement = onStatement;
  }

  async take(statement: FileStatement, run: Run): Promise<void> {
    this.#run = run;
    if (statement.kind === 'command' || statement.kind === 'unsupported') return this.#obey(statement, run);
    if (isApexOnly(statement.text)) return;
    for (const piece of piecesOf(statement)) await this.#attempt(piece, run);
  }

  fault(error: ScriptError): void {
    this.#stage.transcript.lose(faultOf(error));
    this.#stage.transcript.differs = true;
  }

  /** After the last script. What failed for its place in the order is tried again, for as long as that helps. */
  async settle(): Promise<void> {
    const run = this.#run as Run;
    for (let count = Number.POSITIVE_INFINITY; this.#failures.length < count; ) {
      const failures = this.#failures;
      [count, this.#failures] = [failures.length, []];
      const hopeless = new Set<string>();
      for (const failure of failures) {
        const { error, statement } = failure;
        const isHopeless = error.reason.includes('ORA-00942') && hopeless.has(error.reason);
        const before = this.#failures.length;
        if (NOT_YET.test(error.reason) && !isHopeless && !removes(subjectOf(statement.text), statement.text)) {
          await this.#attempt(statement, run);
          if (this.#failures[before]?.error.reason === error.reason) hopeless.add(error.reason);
          else hopeless.clear();
        } else this.#failures.push(failure);
      }
    }
    for (const failure of this.#failures) this.#giveUp(failure);
  }

  /** Leaves the scratch database with what the migration makes. */
  async clearAway(standIn: readonly string[], at: FileStatement): Promise<void> {
    const run = this.#run as Run;
    for (const text of ['commit', ...standIn]) await run(saying(at, text));
    for (const { statement, callsOrds } of this.#stage.stored.all()) if (callsOrds) await run(statement);
  }

  async #obey(statement: FileStatement, run: Run): Promise<void> {
    const { command, kind } = statement;
    let outcome = await run();
    const mended = command === 'START' && 'error' in outcome ? this.#scripts.withIncludeFound(statement) : undefined;
    if (mended) outcome = await run(mended);
    if (command === 'VARIABLE' && 'result' in outcome) this.#stage.transcript.keep(statement);
    const matters =
      command === 'START' || (kind === 'unsupported' && !/^(CONNECT|APEX|ALIAS|UNLOAD)$/.test(command ?? ''));
    if (statement.text.startsWith(UNKNOWN_CHANGE)) {
      const { file: script, line, column, text } = statement;
      this.#stage.transcript.lose({ script, line, column, message: text.replace(/^\w+ /, '') });
    }
    if ('error' in outcome && matters) this.#stage.transcript.lose(faultOf(outcome.error));
  }

  async #attempt(statement: FileStatement, run: Run): Promise<void> {
    this.#onStatement(statement);
    const { stored, known, own, transcript } = this.#stage;
    const { kind, text } = statement;
    const subject = subjectOf(text);
    const firesHazard =
      stored.hasHazards &&
      /^(INSERT|UPDATE|MERGE)$/.test(subject.verb) &&
      stored.reach([subject.name]).some((unit) => unit.callsOrds);
    if (firesHazard || (kind === 'plsql' && !isUnitStatement(text))) {
      const block = firesHazard ? { ...statement, kind: 'plsql' as const, text: `begin ${text}; end;` } : statement;
      const failure = await new BlockRehearsal(this.#stage, block, (each = block) =>
        this.#withSchemas(each, run),
      ).take();
      if (failure) this.#failures.push({ statement: block, ...failure });
    } else if (/^[\s(]*(select|with)\b/i.test(text)) await run(statement);
    else if (administers(subject) || (/^(GRANT|REVOKE)$/.test(subject.verb) && !own.has({ ...subject, kind: 'TABLE' })))
      return;
    else if (removes(subject, text) && !own.has(subject)) {
      if (!known.has(text)) transcript.removals.push(statement);
    } else await this.#change(statement, subject, run);
  }

  async #change(statement: FileStatement, subject: Subject, run: Run): Promise<void> {
    const { stored, known, own, transcript } = this.#stage;
    const { kind, text, file, line } = statement;
    const isCode = subject.verb === 'CREATE' && (kind === 'plsql' || subject.kind === 'VIEW');
    const code = isCode ? new CodeText(text) : undefined;
    // It may be created again in another form.
    const replaceable = { ...statement, text: text.replace(/^create\s+(?!or\s)/i, 'create or replace ') };
    const unit = code && stored.add(replaceable, subject, code.tokens);
    const isFraming = FRAMING.test(subject.verb) || subject.kind === 'SESSION';
    const isKnown = known.has(text) && !isFraming;
    if (isKnown && !unit?.callsOrds) return;

    const onUnknown = (routine: string): void => void transcript.unknownCalls.set(routine, `${file}:${line}`);
    const toRun = unit?.callsOrds
      ? { ...statement, text: fittedToStandIn(new CodeText(replaceable.text), onUnknown) }
      : statement;
    let outcome = await this.#withSchemas(toRun, run);
    if (
      'error' in outcome &&
      EXISTS.test(outcome.error.reason) &&
      subject.verb === 'CREATE' &&
      own.mayBeCleared(subject)
    ) {
      const name = [subject.schema ?? [], subject.name]
        .flat()
        .map((part) => `"${part}"`)
        .join('.');
      await this.#attempt(
        saying(statement, `drop ${subject.kind} ${name}${subject.kind === 'TABLE' ? ' cascade constraints' : ''}`),
        run,
      );
      outcome = await run(toRun);
    }
    if ('error' in outcome) {
      const isRepeat = EXISTS.test(outcome.error.reason) && this.#ran.has(squeezed(text));
      if (!isRepeat && subject.verb !== 'GRANT')
        this.#failures.push({ statement, error: outcome.error, harmless: text });
      return;
    }
    if (isKnown) return;
    transcript.keep(statement);
    transcript.builds ||= !isFraming && subject.verb !== 'GRANT';
    if (subject.verb === 'CREATE' || subject.verb === 'ALTER') this.#ran.add(squeezed(text));
    if (subject.verb === 'DROP') stored.drop(subject);
    if (subject.verb === 'CREATE' && !(this.#stage.isForAnother && /^[^(]*\bif\s+not\s+exists\b/i.test(text)))
      own.add(subject);
  }

  /** A schema is made when it is first needed, whether or not the scripts create its user. */
  async #withSchemas(statement: FileStatement, run: Run): Promise<Outcome> {
    const outcome = await this.#withAmpersands(statement, run);
    const text = 'error' in outcome && /Make it with (CREATE USER [\w$#]+)/.exec(outcome.error.reason)?.[1];
    if (!text || 'error' in (await run(saying(statement, text)))) return outcome;
    this.#stage.transcript.keep(saying(statement, text), { isForPostgres: true });
    return this.#withSchemas(statement, run);
  }

  /** A variable that has no value is most often text from a script that was run with SET DEFINE OFF. */
  async #withAmpersands(statement: FileStatement, run: Run): Promise<Outcome> {
    const outcome = await run(statement);
    if ('result' in outcome || !outcome.error.reason.startsWith('The substitution variable')) return outcome;
    const asText = await run({ ...statement });
    if ('error' in asText)
      return NOT_YET.test(asText.error.reason) && !/&/.test(asText.error.reason) ? asText : outcome;
    const fault = faultOf(outcome.error);
    this.#stage.transcript.lose({
      ...fault,
      message: fault.message.replace(/\..*?(Give.*?=value).*/, ', so it was left as text. $1 if it is a variable.'),
    });
    return asText;
  }

  #giveUp({ statement, error, harmless, usesOrds }: Failure): void {
    const { transcript, stored, isForAnother } = this.#stage;
    const { text } = statement;
    const isBlock = statement.kind === 'plsql' && !isUnitStatement(text);
    const units = isBlock ? stored.reach(tokenize(text, 'oracle').map(({ value }) => value)) : [];
    const code = [text, ...units.map((unit) => unit.statement.text)].join('\n');
    const guards = isBlock && (usesOrds || !isForAnother) && protects(code);
    if (guards && !this.#scripts.isOneFile) {
      const advice = `It sets up a protection, so nothing was imported. Mend it, or leave it out with --exclude ${statement.file}.`;
      throw new Problem('bad-import', `${error.message} ${advice}`);
    }
    // An unclosed string may hide the calls.
    if (guards || (this.#scripts.isOneFile && MENTIONS_ORDS.test(code) && /\.\s*"?(define|create|add)_/i.test(code)))
      throw new Problem('bad-import', error.message);
    if (harmless) transcript.keep(statement, { text: harmless, failure: faultOf(error) });
    if (!harmless || (usesOrds && isForAnother)) transcript.lose(faultOf(error));
  }
}

const squeezed = (text: string): string => text.replace(/[\s"]+/g, ' ').toUpperCase();
