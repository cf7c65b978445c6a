import { type Place, refuse } from '@rowgate/syntax';
import { quoteText } from '../../names.ts';
import type { Choice, Piece } from './pattern-tree.ts';

/** What `rowgate.regex_attempt` runs. An instruction is one of these and three operands. */
const OPERATION = { run: 1, fork: 2, mark: 3, progress: 4, anchor: 5, repeatGroup: 6, jump: 7, done: 8 } as const;
const ANCHORS = ['^', '$', '\\A', '\\z', '\\Z'];
const BACK_REFERENCE = /^\\[1-9]$/;
/** The marks before this one are the ends of the match and of the groups 1 to 9. */
const FIRST_LOOP_MARK = 21;
const MAX_INSTRUCTIONS = 5000;

type Instruction = [operation: number, first: number, second: number, third: number];

/** A pattern as a program for a backtracking matcher. Instructions count from 1. */
class Program {
  readonly instructions: Instruction[] = [];
  readonly atoms: string[] = [];
  #marks = FIRST_LOOP_MARK;
  readonly #at: Place;

  constructor(choice: Choice, at: Place) {
    this.#at = at;
    this.#choice(choice);
    this.#add(OPERATION.done);
  }

  get #next(): number {
    return this.instructions.length + 1;
  }

  #add(operation: number, first = 0, second = 0, third = 0): Instruction {
    if (this.#next > MAX_INSTRUCTIONS)
      refuse('A pattern that repeats so much', 'Use * or +, and test LENGTH', this.#at);
    const instruction: Instruction = [operation, first, second, third];
    this.instructions.push(instruction);
    return instruction;
  }

  #choice(choice: Choice): void {
    const exits = choice.flatMap((row, index) => {
      const fork = index < choice.length - 1 ? this.#add(OPERATION.fork, this.#next + 1) : undefined;
      for (const piece of row) this.#piece(piece);
      if (!fork) return [];
      const exit = this.#add(OPERATION.jump);
      fork[2] = this.#next;
      return [exit];
    });
    for (const exit of exits) exit[1] = this.#next;
  }

  #piece({ atom, min, max, lazy }: Piece): void {
    if (!lazy && isCharacter(atom)) {
      this.#run(atom, min, max);
      return;
    }
    for (let count = 0; count < min; count++) this.#atom(atom);
    const forks: [Instruction, number][] = [];
    const endless = max === Number.POSITIVE_INFINITY;
    const top = this.#next;
    const mark = this.#marks++;
    for (let count = min; count < (endless ? min + 1 : max); count++) {
      forks.push([this.#add(OPERATION.fork), this.#next]);
      if (endless) this.#add(OPERATION.mark, mark);
      this.#atom(atom);
      // A round that took nothing ends the loop.
      if (endless) this.#add(OPERATION.progress, mark, top);
    }
    for (const [fork, body] of forks) fork.splice(1, 2, ...(lazy ? [this.#next, body] : [body, this.#next]));
  }

  #run(atom: string, min: number, max: number): void {
    if (!this.atoms.includes(atom)) this.atoms.push(atom);
    this.#add(OPERATION.run, this.atoms.indexOf(atom) + 1, Math.min(min, 1e9), Math.min(max, 1e9));
  }

  #atom(atom: Piece['atom']): void {
    if (typeof atom !== 'string') {
      const kept = atom.number <= 9;
      this.#add(OPERATION.mark, kept ? 2 * atom.number + 1 : this.#marks++);
      this.#choice(atom.choice);
      if (kept) this.#add(OPERATION.mark, 2 * atom.number + 2);
    } else if (ANCHORS.includes(atom)) this.#add(OPERATION.anchor, ANCHORS.indexOf(atom) + 1);
    else if (BACK_REFERENCE.test(atom)) this.#add(OPERATION.repeatGroup, 2 * Number(atom.slice(1)) + 1);
    else this.#run(atom, 1, 1);
  }
}

function isCharacter(atom: Piece['atom']): atom is string {
  return typeof atom === 'string' && !ANCHORS.includes(atom) && !BACK_REFERENCE.test(atom);
}

/** SQL for the `plan` of support/backtracking.sql. `flags` is SQL too. */
export function matchingPlan(pattern: string, choice: Choice, flags: string, at: Place): string {
  const { instructions, atoms } = new Program(choice, at);
  const regex = (text: string): string => `rowgate.regex(${quoteText(text)}, ${flags}, true)`;
  const parts = [regex(pattern), flags, `'{${instructions.map((each) => `{${each}}`)}}'`, ...atoms.map(regex)];
  return `array[${parts.join(', ')}]`;
}
