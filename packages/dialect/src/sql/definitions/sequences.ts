import type { DefineSequence, SequenceOptions } from '@rowgate/syntax';
import { fail, refuse } from '@rowgate/syntax';
import { qualifiedName } from '../../names.ts';
import type { Context } from '../context.ts';
import { joinClauses } from '../ordering.ts';
import { isTaken, makeRoom, nameTaken, newPlace, type Step, skipped } from './step.ts';

const LARGEST = 2n ** 63n - 1n;

/** Oracle's default limits have 28 digits, and exports spell them out. */
function limit(digits: string): bigint {
  const value = BigInt(digits);
  return value > LARGEST ? LARGEST : value < -LARGEST ? -LARGEST : value;
}

/** CACHE is left out: PostgreSQL's is for each connection, which would hand out numbers out of order. */
const OPTIONS: Readonly<Record<string, (value: string) => string>> = {
  INCREMENT: (value) => `increment by ${value}`,
  MINVALUE: (value) => `minvalue ${limit(value)}`,
  MAXVALUE: (value) => `maxvalue ${limit(value)}`,
  START: (value) => `start with ${value}`,
  NOMINVALUE: () => 'no minvalue',
  NOMAXVALUE: () => 'no maxvalue',
  CYCLE: () => 'cycle',
  NOCYCLE: () => 'no cycle',
  RESTART: () => 'restart',
};

export function sequenceClauses(options: SequenceOptions): string {
  return joinClauses(Object.entries(options).map(([word, value]) => (value === 'LIMIT' ? '' : OPTIONS[word]?.(value))));
}

export function emitSequence({ verb, name, options }: DefineSequence, context: Context): Step {
  const place = newPlace(name, context);
  const clauses = sequenceClauses(options);
  if (/^-?\d+$/.test(options.START ?? '') && limit(options.START ?? '') !== BigInt(options.START ?? ''))
    refuse('A sequence that starts beyond 64 bits', 'Start it lower, and add the rest where it is used', name.at);
  if (verb === 'alter') {
    if (!context.catalog.sequence(place.schema, place.name))
      fail(`There is no sequence ${name.name} (ORA-02289).`, name.at);
    return clauses
      ? { sql: [`alter sequence ${qualifiedName(place)} ${clauses}`], summary: 'sequence altered' }
      : skipped('caching is left to PostgreSQL');
  }
  if (isTaken(place, context)) return verb === 'create' ? nameTaken(name) : skipped(`${name.name} exists`);
  return {
    sql: [...makeRoom(place, context), `create sequence ${qualifiedName(place)} ${clauses}`],
    summary: 'sequence created',
  };
}
