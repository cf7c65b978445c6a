import type { Program } from '../steps/program.ts';

export type Rule = (program: Program) => Program;

/** In the order that they are applied. */
export const RULES: readonly Rule[] = [];
