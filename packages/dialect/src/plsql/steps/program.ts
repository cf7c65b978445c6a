import type { Frame } from './frame.ts';
import type { Shell } from './print-function.ts';

/** The functions that are translated together, and are only ever replaced together: a block's, or a stored unit's. */
export type Program = readonly ProgramPart[];

/** A function, with its local routines. */
export interface ProgramPart {
  readonly frame: Frame;
  /** Absent for a block, which is named by its content. */
  readonly name?: string;
  /** Absent for a routine, since all routines have one form: see `routineShell`. */
  readonly shell?: Shell;
  /** The transaction is committed as soon as it ends, and nothing can fail in between. */
  readonly endsTransaction?: boolean;
}
