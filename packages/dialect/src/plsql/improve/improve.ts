import type { Catalog } from '../../catalog/catalog.ts';
import type { Program } from '../steps/program.ts';
import { runsUserCode } from './effects.ts';
import { RULES } from './rules.ts';
import { framesOf, rewriteSteps } from './walk.ts';

/** Makes a program quicker to run. It gives the same results with any of the rules left out. */
export function improve(program: Program, catalog: Catalog): void {
  noteHiddenWrites(program, catalog);
  for (const rule of Object.values(RULES)) rule(program, catalog);
}

/** A function that a query calls may set a package's variables, so no rule may put the query under a wider guard. */
function noteHiddenWrites(program: Program, catalog: Catalog): void {
  for (const frame of framesOf(program)) {
    frame.steps = rewriteSteps(frame.steps, (step) =>
      step.kind === 'code' && !step.writes && runsUserCode(step.sql, catalog) ? { ...step, writes: true } : step,
    );
  }
}
