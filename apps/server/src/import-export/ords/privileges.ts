import type { Requirement } from '@rowgate/core';
import type { Privilege } from './definitions.ts';

/** A segment of a pattern: its text up to the first parameter, and how much the parameter takes. */
interface Segment {
  readonly text: string;
  readonly takes: 'nothing' | 'segment' | 'rest';
}

type Pattern = readonly Segment[];

interface Guard {
  readonly privilege: Privilege;
  readonly written: string;
  readonly pattern: Pattern;
}

export interface Protection {
  readonly require?: Requirement;
  /** Set where this is stricter than ORDS was. */
  readonly caveat?: string;
}

/** ORDS protects URLs, and Rowgate templates. Where the two do not coincide, more is protected and never less. */
export class Privileges {
  readonly #privileges: readonly Privilege[];
  readonly #guards: readonly Guard[];
  readonly #templates: readonly Pattern[];
  readonly used: Set<Privilege> = new Set();

  /** `uris` are those of all the templates that are served. */
  constructor(privileges: readonly Privilege[], uris: readonly string[]) {
    this.#privileges = privileges;
    this.#guards = privileges.flatMap((privilege) =>
      privilege.patterns.map((written) => ({ privilege, written, pattern: patternOf(written) })),
    );
    this.#templates = uris.map(patternOf);
  }

  protection(module: string, basePath: string, uri: string): Protection {
    const own = patternOf(uri);
    const ofModule = this.#privileges
      .filter(({ modules }) => modules.includes(module))
      .map((privilege) => ({ privilege, written: `${basePath}*`, pattern: patternOf(`${basePath}*`) }));
    const covering = [...ofModule, ...this.#guards.filter(({ pattern }) => covers(pattern, own))];
    // Of the patterns that match a URL, ORDS asks the most specific.
    const whole = covering.filter(({ pattern }) => !covering.some((other) => isNarrower(other.pattern, pattern)));
    const partial = this.#guards.filter(
      (guard) => !covering.includes(guard) && this.#reaches(guard.pattern, own, whole),
    );
    const privileges = [...new Set([...whole, ...partial].map(({ privilege }) => privilege))];
    if (privileges.length === 0) return {};
    for (const { privilege } of [...covering, ...partial]) this.used.add(privilege);

    const names = privileges.map(({ name }) => name);
    const [first, ...others] = privileges.map(({ roles }) => roles).filter((roles) => roles.length > 0);
    const shared = first?.filter((role) => others.every((roles) => roles.includes(role)));
    const require: Requirement = shared
      ? { roles: shared.length > 0 ? [...new Set(shared)] : [names.join('+')] }
      : 'signed-in';
    if (partial[0])
      return {
        require,
        caveat: `${partial[0].written} protects some of its URLs at most; here all of them are protected`,
      };
    return others.length > 0
      ? { require, caveat: `${names.join(' and ')} all protect it; check its roles` }
      : { require };
  }

  /** Whether a privilege's pattern decides on any URL that this template would get. */
  #reaches(guard: Pattern, own: Pattern, whole: readonly Guard[]): boolean {
    // Authors expect `/staff/*` to protect `/staff` too.
    const stem = guard.at(-1)?.takes === 'rest' && guard.at(-1)?.text === '' && covers(guard.slice(0, -1), own);
    if (stem) return whole.length === 0;
    if (!overlaps(guard, own) || whole.some(({ pattern }) => isNarrower(pattern, guard))) return false;
    return !this.#templates.some((other) => isNarrower(other, own) && covers(other, guard));
  }
}

function patternOf(written: string): Pattern {
  const segments: Segment[] = [];
  for (const segment of written.replace(/^\/+|\?[^/]*=.*/g, '').split('/')) {
    const start = segment.search(/^:|[{*]/);
    const takes = start < 0 ? 'nothing' : /[{*]/.test(segment) ? 'rest' : 'segment';
    segments.push({ text: start < 0 ? segment : segment.slice(0, start), takes });
    if (takes === 'rest') break;
  }
  return segments;
}

/** Whether every URL of `inner` is one of `outer`. */
function covers(outer: Pattern, inner: Pattern): boolean {
  for (const [index, { text, takes }] of outer.entries()) {
    const other = inner[index];
    if (!other) return false;
    if (takes === 'rest') return other.text.startsWith(text);
    if (
      takes === 'segment' ? other.takes === 'rest' || isEmpty(other) : other.takes !== 'nothing' || other.text !== text
    )
      return false;
  }
  return outer.length === inner.length;
}

function overlaps(a: Pattern, b: Pattern): boolean {
  for (const [index, left] of a.entries()) {
    const right = b[index];
    if (!right || !(left.text === right.text || opens(left, right) || opens(right, left))) return false;
    if (left.takes === 'rest' || right.takes === 'rest') return true;
  }
  return a.length === b.length;
}

const isEmpty = ({ text, takes }: Segment): boolean => text === '' && takes === 'nothing';
const opens = (open: Segment, other: Segment): boolean => open.takes !== 'nothing' && other.text.startsWith(open.text);
const isNarrower = (a: Pattern, b: Pattern): boolean => covers(b, a) && !covers(a, b);
