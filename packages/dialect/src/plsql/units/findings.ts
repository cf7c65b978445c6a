import {
  Consequence,
  type DialectError,
  type Fault,
  gatheringWarnings,
  isRefusal,
  placeOfFault,
} from '@rowgate/syntax';
import { gatheringUses } from '../../catalog/uses.ts';
import { quoteText } from '../../names.ts';
import { faultsIn, rootOf } from '../scopes/members.ts';
import type { Part } from '../scopes/stored.ts';

export interface UnitFault extends Fault {
  /** What it costs, for people to read. */
  readonly routine: string;
  /** The function that fails for it. A declaration has none. */
  readonly node?: string | undefined;
  readonly part: Part;
  /**
   * A `mistake` would fail on Oracle too, and a `refusal` need not. A `consequence` has its line in a declaration that the
   * routine uses. An `absence` is a body that has not been created. A `hazard` is dynamic SQL, and the routine runs up to it.
   */
  readonly kind: 'mistake' | 'refusal' | 'consequence' | 'absence' | 'hazard' | 'warning';
}

/** What translating a unit found out, for reports and for following a handler into it. */
export interface Findings {
  readonly faults: readonly UnitFault[];
  /** For each of its functions, what `Uses` has. A trigger is under each `tableUse` that fires it. */
  readonly links: Readonly<Record<string, readonly string[]>>;
}

/** Whom a fault is charged to. */
export interface Subject extends Pick<UnitFault, 'routine' | 'node' | 'part'> {
  readonly file: string | undefined;
}

/** A type or a package that is not known may be one of the many that come with Oracle. */
const PERHAPS_ORACLES =
  /ORA-00902|(?:neither a variable nor a column|a view or a cursor|\.\S+ is not a (?:procedure|declared exception)) \(PLS-00201/;

function kindOf(error: DialectError): UnitFault['kind'] {
  if (error instanceof Consequence) return 'consequence';
  return isRefusal(error) || PERHAPS_ORACLES.test(error.message) ? 'refusal' : 'mistake';
}

const UNKNOWN_NAME = /ORA-00942|ORA-00904|ORA-02289|ORA-00902|PLS-00201/;

/** Oracle keeps a unit that names what does not exist yet, and scripts rely on it. */
export function mayHeal({ message }: Fault): boolean {
  return UNKNOWN_NAME.test(message);
}

export function stopsItsRoutine({ kind }: UnitFault): boolean {
  return kind === 'mistake' || kind === 'refusal' || kind === 'consequence';
}

/** Keeps a unit's findings while its parts are translated one by one. */
export class Ledger implements Findings {
  readonly faults: UnitFault[] = [];
  readonly links: Record<string, string[]> = {};

  /** Translates one part, and gives its first fault. What a refused part uses is never reached. */
  translate(subject: Subject, work: () => void): Fault | undefined {
    return this.attempt(subject, () => faultsIn(work));
  }

  /** The same for work that gives its faults, and whose steps go into the function `node`. */
  attempt(subject: Subject, work: () => readonly DialectError[], node = subject.node): Fault | undefined {
    const { result, uses, hazards } = gatheringUses(() => gatheringWarnings(work));
    const { result: errors, warnings } = result;
    const { file } = subject;
    if (node) this.link(node, errors.length > 0 ? [] : uses);
    if (errors.length > 0) return this.charge(subject, errors);
    for (const hazard of hazards) this.add({ ...subject, node }, { ...hazard, file }, 'hazard');
    for (const warning of warnings) this.add(subject, { ...warning, file }, 'warning');
    return undefined;
  }

  /** Gives the first of them. */
  charge(subject: Subject, errors: readonly DialectError[]): Fault | undefined {
    for (const error of errors) this.add(subject, rootOf(error, subject.file), kindOf(error));
    return errors[0] && rootOf(errors[0], subject.file);
  }

  add({ routine, node, part }: Subject, fault: Fault, kind: UnitFault['kind']): void {
    const { file, line, column, message } = fault;
    const isKnown = this.faults.some(
      (other) => other.routine === routine && other.node === node && other.line === line && other.message === message,
    );
    if (!isKnown) this.faults.push({ routine, node, part, kind, file, line, column, message });
  }

  link(node: string, uses: readonly string[]): void {
    this.links[node] = [...new Set([...(this.links[node] ?? []), ...uses])];
  }
}

/** The code that stands in for what was not translated. */
export function refusing(routine: string, fault: Fault): string {
  return `perform rowgate.refuse(${quoteText(`${routine} cannot run, because of ${placeOfFault(fault)}: ${fault.message}`)})`;
}
