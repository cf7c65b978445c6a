import type { Token } from '@rowgate/syntax';
import type { FileStatement, Outcome } from '../../database/sqlplus/script.ts';
import type { ScriptError } from '../../problems/source-error.ts';
import { quoted } from '../liquibase/sql-text.ts';
import { fittedToStandIn } from '../ords/stand-in/stand-in.ts';
import { dynamicSubjects } from '../scripts/subject.ts';
import { CodeText } from './code-text.ts';
import { dynamicRemovals, withoutOrds, withoutRemovals } from './harmless.ts';
import { withoutEffects, withoutFaults } from './salvage.ts';
import { type Run, type Stage, saying } from './stage.ts';
import { callsOrds, namesIn, type Stored } from './stored-code.ts';
import { faultOf } from './transcript.ts';

const MOST_SALVAGES = 30;

/** Why a block did not run, and what a migration for another database would hold of it. */
export interface BlockFailure {
  readonly error: ScriptError;
  readonly harmless: string | undefined;
  readonly usesOrds: boolean;
}

/** Runs a block, learns what it did, and gives the migration all of that but the calls of ORDS. */
export class BlockRehearsal {
  readonly #stage: Stage;
  readonly #statement: FileStatement;
  readonly #run: Run;
  readonly #code: CodeText;
  readonly #reached: readonly Stored[];
  /** The units that are in another form on the scratch database while the block runs. */
  readonly #swapped = new Map<Stored, string>();

  constructor(stage: Stage, statement: FileStatement, run: Run) {
    this.#stage = stage;
    this.#statement = statement;
    this.#run = run;
    this.#code = new CodeText(statement.text, statement);
    this.#reached = stage.stored.hasHazards ? stage.stored.reach(namesIn(this.#code.tokens)) : [];
  }

  async take(): Promise<BlockFailure | undefined> {
    const { transcript, known, own } = this.#stage;
    const { tokens } = this.#code;
    const usesOrds = this.#defines(tokens) || tokens.some(({ value }) => /^(USER|ALL|DBA)_ORDS_/.test(value));
    const safe = withoutRemovals(this.#code, own.has);
    const harmless = usesOrds ? withoutOrds(safe) : safe;
    const isKnown = known.has(harmless) || (!usesOrds && known.has(this.#code.text));
    if (isKnown && !usesOrds) return undefined;
    const removers = this.#reached.filter(({ removes }) => removes);
    const clears = safe !== this.#code.text || removers.length > 0;
    if (clears) own.noteClearing();

    for (const unit of removers) await this.#swap(unit, withoutRemovals(this.#codeOf(unit), own.has));
    if (usesOrds) await this.#say(`update ords_metadata.context set place = ${quoted(this.#place)}`);
    const before = await this.#activity();
    const text = usesOrds ? this.#fitted(safe) : safe;
    const first = await this.#run(text === this.#code.text ? this.#statement : { ...this.#statement, text });
    const middle = await this.#activity();
    const error = 'error' in first ? first.error : undefined;
    const salvaged = error && usesOrds ? await this.#salvage(text, error) : undefined;
    const after = salvaged ? await this.#activity() : middle;
    const isUnseen = !usesOrds && namesIn(tokens).has('AUTONOMOUS_TRANSACTION');
    const changed = isUnseen || after.other !== (salvaged ? middle : before).other;
    for (const unit of this.#swapped.keys())
      await this.#run({ ...unit.statement, text: this.#fitted(unit.statement.text) });

    if (error) transcript.differs ||= middle.other !== before.other;
    if (error && !salvaged)
      return { error, usesOrds, harmless: usesOrds || clears ? this.#ifEffective(harmless) : harmless };
    if (isKnown) return undefined;
    if (error) this.#keepSalvaged(error, harmless, changed ? salvaged : undefined);
    else if (after.ords > before.ords && !usesOrds) this.#loseHiddenCall(changed);
    else if (changed || !(usesOrds || clears || this.#deletes())) this.#keep(harmless, changed);
    else if (clears && !usesOrds) transcript.removals.push(this.#statement);
    return undefined;
  }

  get #place(): string {
    return `${this.#statement.file}:${this.#statement.line}`;
  }

  readonly #defines = (tokens: readonly Token[]): boolean =>
    callsOrds(tokens) ||
    (this.#stage.stored.hasHazards && this.#stage.stored.reach(namesIn(tokens)).some((unit) => unit.callsOrds));

  /** It found nothing to delete here, and could elsewhere. */
  #deletes(): boolean {
    const { tokens } = this.#code;
    return (
      dynamicRemovals(tokens).length === 0 && tokens.some(({ kind, value }) => kind === 'word' && value === 'DELETE')
    );
  }

  #ifEffective(text: string): string | undefined {
    const { spans, tokens } = new CodeText(text);
    return spans.some(({ kind }) => kind === 'change') || dynamicSubjects(tokens).length > 0 ? text : undefined;
  }

  /** Stored code that calls ORDS or removes things is in a harmless form for as long as the block runs. */
  #keep(text: string, changed: boolean): void {
    const { transcript, own, isForAnother } = this.#stage;
    const muted = this.#reached.flatMap((unit) => {
      const harmless =
        unit.callsOrds || unit.removes ? withoutOrds(withoutRemovals(this.#codeOf(unit), own.has)) : undefined;
      return harmless && harmless !== unit.statement.text ? { unit, harmless } : [];
    });
    if (muted.length > 0 && !changed) return;
    for (const { unit, harmless } of muted) transcript.keep(unit.statement, { text: harmless });
    transcript.keep(this.#statement, { text });
    for (const { unit } of muted) transcript.keep(unit.statement);
    transcript.builds ||= changed;
    transcript.differs ||= muted.length > 0 || (text !== this.#code.text && this.#defines(this.#code.tokens));
    // A block may pass over a table that exists, which on another database is then the user's.
    if (changed && !isForAnother)
      for (const subject of dynamicSubjects(this.#code.tokens)) if (subject.verb === 'CREATE') own.add(subject);
  }

  #keepSalvaged(error: ScriptError, whole: string, part: string | undefined): void {
    const { transcript, isForAnother } = this.#stage;
    const text = isForAnother ? this.#ifEffective(whole) : part && withoutOrds(part);
    if (text) this.#keep(text, true);
    if (text && isForAnother) return;
    const fault = faultOf(error);
    transcript.lose({ ...fault, message: `${fault.message} What its block defines in ORDS was read without it.` });
  }

  #loseHiddenCall(changed: boolean): void {
    const { file: script, line, column } = this.#statement;
    const message =
      'This block calls ORDS in dynamic SQL, so no migration can hold it. Put what else it does in a block of its own.';
    if (changed) this.#stage.transcript.lose({ script, line, column, message });
    this.#stage.transcript.differs ||= changed;
  }

  /** Takes out what fails and defines nothing, until the rest runs. Gives that rest. */
  async #salvage(whole: string, firstError: ScriptError): Promise<string | undefined> {
    const units = this.#reached.filter((unit) => unit.callsOrds);
    const noEffects = (code: CodeText): string =>
      withoutEffects(code, this.#defines, (name) => this.#stage.stored.has(name));
    let [text, error] = [whole, firstError];
    for (let attempt = 0; attempt < MOST_SALVAGES; attempt++) {
      const code = new CodeText(text, this.#statement);
      const faults = [error, ...(error.others as ScriptError[])].filter(
        ({ script }) => script === this.#statement.file,
      );
      const refused = units.length > 0 ? await this.#stage.refusedCode() : [];
      const noFaults = (unit: Stored, each: CodeText): string => {
        const last = each.tokens.at(-1)?.line ?? 0;
        const within = refused.filter(
          ({ script, line }) => script === unit.statement.file && line >= unit.statement.line && line <= last,
        );
        return withoutFaults(
          each,
          within.map((fault) => ({ ...fault, reason: fault.message })),
          this.#defines,
        );
      };
      let next = withoutFaults(code, faults, this.#defines);
      if (next === text && !(await this.#swapAll(units, noFaults))) {
        next = noEffects(code);
        if (!(await this.#swapAll(units, (_, each) => noEffects(each))) && next === text) return undefined;
      }
      text = next;
      const outcome = await this.#run({ ...this.#statement, text });
      if ('result' in outcome) return text;
      error = outcome.error;
    }
    return undefined;
  }

  #codeOf(unit: Stored): CodeText {
    return new CodeText(unit.statement.text, unit.statement);
  }

  /** Whether any changed. */
  async #swapAll(units: readonly Stored[], edit: (unit: Stored, code: CodeText) => string): Promise<boolean> {
    let hasChanged = false;
    for (const unit of units) {
      const now = this.#swapped.get(unit) ?? this.#fitted(unit.statement.text);
      const next = edit(unit, new CodeText(now, unit.statement));
      if (next !== now) await this.#swap(unit, next);
      hasChanged ||= next !== now;
    }
    return hasChanged;
  }

  async #swap(unit: Stored, text: string): Promise<void> {
    if (text === unit.statement.text) return;
    this.#swapped.set(unit, this.#fitted(text));
    await this.#run({ ...unit.statement, text: this.#fitted(text) });
  }

  #fitted(text: string): string {
    return fittedToStandIn(new CodeText(text), (routine) =>
      this.#stage.transcript.unknownCalls.set(routine, this.#place),
    );
  }

  #say(text: string): Promise<Outcome> {
    return this.#run(saying(this.#statement, text));
  }

  async #activity(): Promise<{ ords: number; other: number }> {
    const outcome = await this.#say('select counts from ords_metadata.activity');
    if ('error' in outcome) throw outcome.error;
    const [ords = 0, other = 0] = outcome.result.rows?.[0]?.match(/\d+/g)?.map(Number) ?? [];
    return { ords, other };
  }
}
