import type { Catalog } from '../../catalog/catalog.ts';
import type { Frame } from '../steps/frame.ts';
import type { Shell } from '../steps/print-function.ts';
import type { Program } from '../steps/program.ts';
import { REACH, reachOf, type Step } from '../steps/step.ts';

/** Gives a program's frames better steps. */
export type Rule = (program: Program, catalog: Catalog) => void;

/** Where a frame stands. */
export interface Setting {
  readonly frame: Frame;
  readonly catalog: Catalog;
  /** Absent for a routine. */
  readonly shell?: Shell | undefined;
  /** Present for a stored routine. */
  readonly name?: string | undefined;
  /** It is a handler's own block: when it ends the transaction is committed, and if it fails its page is dropped. */
  readonly endsTransaction?: boolean | undefined;
}

/** A rule that looks at one routine at a time. */
export function eachRoutine(rewrite: (steps: Step[], setting: Setting) => Step[]): Rule {
  return (program, catalog) => {
    for (const part of program) {
      for (const each of [part, ...part.frame.locals.map((frame) => ({ frame }))]) {
        each.frame.steps = rewrite(each.frame.steps, { ...each, catalog });
      }
    }
  };
}

/** Whether the routine may be left in the middle of these steps, and resumed there. */
export function mayResumeIn(steps: readonly Step[], { shell }: Setting): boolean {
  return (shell?.suspension ?? 'resumable') === 'resumable' && reachOf(steps) === REACH.suspends;
}
