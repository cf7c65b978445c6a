import { fail, type Place } from '@rowgate/syntax';

/** Alternatives, each a row of pieces. */
export type Choice = readonly (readonly Piece[])[];

export interface Piece {
  /** One character, a class, an anchor or a back reference, as written; or a group. */
  readonly atom: string | Group;
  readonly min: number;
  readonly max: number;
  readonly lazy: boolean;
}

export interface Group {
  readonly number: number;
  readonly choice: Choice;
}

/** The same tokens as `rowgate.regex` reads. */
const TOKEN = /\[\^?\]?(?:\[:\w+:\]|[^\]])*\]|\\.|(?:[*+?]|\{\d+(?:,\d*)?\})\??|./gsu;
const QUANTIFIER = /^(?:([*+?])|\{(\d+)(,?)(\d*)\})(\??)$/;
/** Oracle's own limit is 512 bytes. */
const MAX_LENGTH = 2000;

function repeats(token: string): Omit<Piece, 'atom'> | undefined {
  const match = QUANTIFIER.exec(token);
  if (!match) return undefined;
  const [, sign, low, comma, high, lazy] = match;
  const min = sign ? Number(sign === '+') : Number(low);
  const max = sign === '?' ? 1 : high ? Number(high) : sign || comma ? Number.POSITIVE_INFINITY : min;
  return { min, max, lazy: lazy === '?' };
}

/** A pattern that is malformed is read as far as it goes: PostgreSQL reports it when it runs. */
export function readPattern(pattern: string, ignoresSpace: boolean, at: Place): Choice {
  if (pattern.length > MAX_LENGTH) fail('This regular expression is too long (ORA-12733). Split it up.', at);
  const tokens = (pattern.match(TOKEN) ?? []).filter((token) => !(ignoresSpace && /^\s/.test(token))).reverse();
  let groups = 0;
  const readChoice = (): Choice => {
    let row: Piece[] = [];
    const choice = [row];
    for (let token = tokens.pop(); token !== undefined && token !== ')'; token = tokens.pop()) {
      const [counts, last] = [repeats(token), row.at(-1)];
      if (token === '|') {
        row = [];
        choice.push(row);
      } else if (!counts) {
        const atom = token === '(' ? { number: ++groups, choice: readChoice() } : token;
        row.push({ atom, min: 1, max: 1, lazy: false });
      } else if (last && last.atom !== '^') row[row.length - 1] = { ...last, ...counts };
    }
    return choice;
  };
  return readChoice();
}

/** The one character that an atom stands for. */
export function literal(atom: string | Group): string | undefined {
  return typeof atom === 'string' && /^[^.^$[]$|^\\\W$/su.test(atom) ? [...atom].at(-1) : undefined;
}

/**
 * Oracle takes the first way that a pattern can match, trying alternatives from the left. PostgreSQL takes the longest
 * match, or the shortest once a quantifier is lazy. This says whether the two are sure to agree.
 */
export function matchesAlike(choice: Choice): boolean {
  const varying = allPieces(choice).filter(({ min, max }) => min < max);
  const lazy = varying.filter((piece) => piece.lazy).length;

  // After a group that may be left out or repeated, a longer match can come of taking less.
  const hasLooseGroup = varying.length > 1 && varying.some(({ atom }) => typeof atom !== 'string');
  const hasLazyChoice = lazy > 0 && varying.length > 1;
  return !hasLazyChoice && !hasLooseGroup && hasDistinctStarts(choice);
}

function allPieces(choice: Choice): Piece[] {
  return choice
    .flat()
    .flatMap((piece) => [piece, ...(typeof piece.atom === 'string' ? [] : allPieces(piece.atom.choice))]);
}

/** No two alternatives can match at the same place. */
function hasDistinctStarts(choice: Choice): boolean {
  const starts = choice.map(([first]) =>
    first?.min ? (first.atom === '$' ? 'end' : literal(first.atom)?.toLowerCase()) : undefined,
  );
  if (choice.length > 1 && (starts.includes(undefined) || new Set(starts).size < starts.length)) return false;
  return choice.flat().every(({ atom }) => typeof atom === 'string' || hasDistinctStarts(atom.choice));
}
