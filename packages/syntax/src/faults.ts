import { DialectError, type Place } from './dialect-error.ts';

/** The first fault of a source, with the further ones that were found by going on past it. */
export class Faults extends DialectError {
  readonly first: DialectError;
  readonly others: readonly DialectError[];

  constructor(first: DialectError, others: readonly DialectError[]) {
    super(first.message, first);
    this.first = first;
    this.others = others;
  }
}

/** A fault as it is stored and reported. `file` is the script that holds its line. */
export interface Fault extends Place {
  readonly file?: string | undefined;
  readonly message: string;
}

export function placeOfFault({ file, line }: Fault): string {
  return file ? `${file}:${line}` : `line ${line} of its script`;
}

/**
 * A use of something whose declaration failed. Without a `root`, that failure is in the same routine or block, and is
 * reported in its place.
 */
export class Consequence extends DialectError {
  readonly root: Fault | undefined;

  constructor(name: string, at: Place, root?: Fault) {
    const reason = root ? ` at ${placeOfFault(root)}: ${root.message}` : '.';
    super(`${name} cannot be used, because its declaration failed${reason}`, at);
    this.root = root;
  }
}

export function faultsOf(error: DialectError): DialectError[] {
  return error instanceof Faults ? [...faultsOf(error.first), ...error.others] : [error];
}

export function isRefusal({ message }: Pick<Fault, 'message'>): boolean {
  return message.includes('is not supported on PostgreSQL');
}

/** Past this many the source is hardly PL/SQL, and a longer list helps nobody. */
const MOST_FAULTS = 200;

/** The faults of the translation that is under way. Translating is synchronous, so there is one at a time. */
let gathered: DialectError[] | undefined;

/** Runs a translation whose parts are `recovering`. If any failed, it throws them all, in the order of the source. */
export function gatheringFaults<Result>(translate: () => Result): Result {
  const outer = gathered;
  const faults: DialectError[] = [];
  gathered = faults;
  try {
    const result = translate();
    if (faults.length === 0) return result;
  } catch (error) {
    if (!(error instanceof DialectError)) throw error;
    faults.push(error);
  } finally {
    gathered = outer;
  }
  const causes = faults.filter((fault) => !(fault instanceof Consequence) || fault.root);
  const distinct = new Map(causes.map((fault) => [`${fault.line}:${fault.column} ${fault.message}`, fault]));
  const [first = faults[0], ...others] = [...distinct.values()].sort((a, b) => a.line - b.line || a.column - b.column);
  throw new Faults(first as DialectError, others);
}

/** Notes a part's fault and gives undefined, so that the parts after it are looked at too. */
export function recovering<Result>(translate: () => Result): Result | undefined {
  try {
    return translate();
  } catch (error) {
    if (!(error instanceof DialectError) || !gathered || gathered.length >= MOST_FAULTS) throw error;
    gathered.push(error);
    return undefined;
  }
}
