import type { Program } from '../steps/program.ts';
import { RULES } from './rules.ts';

/** Makes a program quicker to run. It gives the same results with any of the rules left out. */
export function improve(program: Program): Program {
  return RULES.reduce((sofar, rule) => rule(sofar), program);
}
