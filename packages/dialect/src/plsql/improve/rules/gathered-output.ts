import { STRING } from '../../../types/oracle-type.ts';
import type { Frame } from '../../steps/frame.ts';
import type { Step } from '../../steps/step.ts';
import { calleesIn, routinesThatMay } from '../callees.ts';
import { cannotFail, reachesUserCode } from '../effects.ts';
import { joinPieces, type Piece, pieceOf, touchesPage } from '../printed-pieces.ts';
import { eachRoutine, type Rule, type Setting } from '../rule.ts';
import { allSteps, repeatedSteps, safely, textsOf, withLists } from '../walk.ts';

/**
 * Each thing that HTP or APEX_JSON prints is a message to the server. This gathers them in a variable, which no
 * exception undoes, and sends them together: before anything else that could print, and when the routine ends.
 */
export const gatheredOutput: Rule = (program, catalog) => {
  const calleeOf = calleesIn(program);
  const mayPrint = (step: Step): boolean =>
    step.kind === 'yield' || reachesUserCode(step, catalog) || textsOf(step).some(touchesPage);
  const printing = routinesThatMay(program, (step) => mayPrint(step) || isFetch(step));
  eachRoutine((steps, setting) => {
    const { frame, shell, endsTransaction } = setting;
    // A routine always runs to its end. Anything else may raise, and only a handler's page is then of no use.
    if (shell && !endsTransaction) return steps;
    const all = allSteps(steps);
    const pieces = all.flatMap((step) => pieceOf(step, catalog) ?? []);
    if (pieces.length < 2 && !repeatedSteps(steps).some((step) => pieceOf(step, catalog))) return steps;
    const fetchesMayPrint = all.some((step) => hasForeignCursor(step, setting)) || takesCursor(frame);
    const interrupts = (step: Step): boolean => {
      const callee = step.kind === 'call' && calleeOf(step);
      return (
        callee === undefined || (callee ? printing.has(callee) : mayPrint(step) || (fetchesMayPrint && isFetch(step)))
      );
    };
    return new Gathering(setting, interrupts, pieces).rewrite(steps);
  })(program, catalog);
};

function isFetch(step: Step): boolean {
  return step.kind === 'code' && step.sql.includes('rowgate.fetch_row(');
}

/** Whether a step brings a cursor whose query may run the user's code. */
function hasForeignCursor(step: Step, { catalog }: Setting): boolean {
  if (step.kind === 'call') return step.outputs.some(([{ type }]) => type.kind === 'cursor');
  if (step.kind !== 'code') return false;
  return (
    step.sql.includes(')::rowgate.cursor)') || (step.sql.includes('new_portal(') && reachesUserCode(step, catalog))
  );
}

function takesCursor({ parameters, borrowed }: Frame): boolean {
  return [...parameters.map(({ variable }) => variable), ...borrowed].some(({ type }) => type.kind === 'cursor');
}

/** Appending copies what is there, so a loop passes on what it has gathered once that is so long. */
const MOST_BYTES = 8000;
const MOST_PIECES_AT_ONCE = 40;

class Gathering {
  readonly #setting: Setting;
  readonly #interrupts: (step: Step) => boolean;
  readonly #text: string;
  readonly #send: Step;
  readonly #spill: Step;
  /** Whether anything may be waiting to be sent, at the step being rewritten. */
  #waits = false;

  constructor(setting: Setting, interrupts: (step: Step) => boolean, pieces: readonly Piece[]) {
    const { frame } = setting;
    this.#setting = setting;
    this.#interrupts = interrupts;
    const text = frame.declare('printed', STRING).sql;
    this.#text = text;
    const isLong = `octet_length(${text}) > ${MOST_BYTES}`;
    if (!pieces.some(({ isJson }) => isJson)) {
      const send = `${text} := rowgate.send_gathered(${text})`;
      this.#send = safely(`if ${text} <> '' then ${send}; end if`);
      this.#spill = safely(`if ${isLong} then ${send}; end if`);
      return;
    }
    // JSON for a CLOB is kept in settings, which a guard would undo. So a loop only sets it aside.
    const aside = frame.declare('aside', { kind: 'other', postgres: 'text[]' }).sql;
    const send = `${text} := rowgate.print_gathered(${aside} || ${text}); ${aside} := null`;
    this.#send = { ...safely(`if ${text} <> '' or ${aside} is not null then ${send}; end if`), writes: true };
    this.#spill = safely(
      `if ${isLong} then if rowgate.writes_json_clob() then ${aside} := array_append(${aside}, ${text}); ${text} := ''; ` +
        `else ${text} := rowgate.send_gathered(${text}); end if; end if`,
    );
  }

  rewrite(steps: readonly Step[]): Step[] {
    return [safely(`${this.#text} := ''`), ...this.#list(steps), this.#send];
  }

  #list(steps: readonly Step[]): Step[] {
    const { frame, catalog } = this.#setting;
    const result: Step[] = [];
    let run: Piece[] = [];
    const endRun = (): void => {
      const safe = run.every(({ args }) => args.every((sql) => cannotFail(sql, frame)));
      if (run.length > 0)
        result.push({ kind: 'code', sql: `${this.#text} := ${this.#text} || ${joinPieces(run)}`, safe });
      run = [];
    };
    for (const step of steps) {
      const piece = pieceOf(step, catalog);
      // What was printed before a failure stays, so only the first of a run may fail.
      if (!piece?.args.every((sql) => cannotFail(sql, frame)) || run.length === MOST_PIECES_AT_ONCE) endRun();
      if (piece) run.push(piece);
      else result.push(...this.#other(step));
      this.#waits ||= piece !== undefined;
    }
    endRun();
    return result;
  }

  #other(step: Step): Step[] {
    const sends = this.#waits && this.#interrupts(step);
    const before = this.#waits && !sends;
    const prints = allSteps([step]).some((each) => pieceOf(each, this.#setting.catalog));
    const repeats = prints && step.kind === 'loop';
    const rewritten = withLists(step, (inner) => {
      this.#waits = before || repeats;
      return [...(repeats ? [this.#spill] : []), ...this.#list(inner)];
    });
    this.#waits = before || prints;
    return sends ? [this.#send, rewritten] : [rewritten];
  }
}
