import type { Query } from '../translator.ts';
import reachQuery from './reach.sql?raw';

/** The built-in functions whose effects outlast a rollback, that read such effects, or that run a text as a query. */
const LASTING = 'pg_(try_)?advisory_lock(_shared)?|setseed|currval|lastval|ts_stat|ts_rewrite|[a-z]+_to_xml[a-z_]*';
const LASTING_NAME = new RegExp(`^(${LASTING})$`);
const WORD = /[\p{L}\p{N}_$]+/gu;

/**
 * Tells which statements may run code that we know nothing of: a function, or a trigger, view, default, check or
 * policy that calls one. Such code may leave anything on the session, so that must be reset afterwards.
 */
export class Reach {
  /** Until the schema has been read. */
  static readonly UNKNOWN: Reach = new Reach(true, true, []);

  /** Whether a translated block may, through the tables that it uses. It cannot name such a function itself. */
  readonly blocks: boolean;
  /** An operator or a cast is such code, and no statement need name it. */
  readonly #everything: boolean;
  readonly #words = new Set<string>();
  /** The names that are more than one word. */
  readonly #phrases: string[] = [];

  private constructor(blocks: boolean, everything: boolean, names: readonly string[]) {
    this.blocks = blocks;
    this.#everything = everything;
    for (const name of names.map((each) => each.toLowerCase())) {
      if (name.match(WORD)?.[0] === name) this.#words.add(name);
      else this.#phrases.push(name.replaceAll('"', '""'));
    }
  }

  static async read(query: Query): Promise<Reach> {
    const [row] = await query(reachQuery, [`^(${LASTING}|set_config)$`, `\\m(${LASTING})\\(`]);
    return new Reach(row?.writes === 't', row?.everything === 't', JSON.parse(row?.names ?? '[]'));
  }

  /** Whether a select may. It has to name whatever it starts from; a name in a string or a comment only costs a reset. */
  query(sql: string): boolean {
    const text = sql.toLowerCase();
    if (this.#everything || text.includes('u&"') || this.#phrases.some((phrase) => text.includes(phrase))) return true;
    // PostgreSQL cuts a long name short.
    return (text.match(WORD) ?? []).some((word) => this.#words.has(word.slice(0, 63)) || LASTING_NAME.test(word));
  }

  equals(other: Reach): boolean {
    const state = (reach: Reach): string =>
      JSON.stringify([reach.blocks, reach.#everything, [...reach.#words], reach.#phrases]);
    return state(this) === state(other);
  }
}
