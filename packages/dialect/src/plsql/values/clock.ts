import type { Host } from '../../sql/context.ts';
import { STRING, TIMESTAMPTZ } from '../../types/oracle-type.ts';
import type { Environment } from '../scopes/symbols.ts';

/** PostgreSQL's other clocks stand still until the whole block has run. */
export const NOW = 'clock_timestamp()';

/** One SQL statement has one time, which is read in a step before it. */
export function statementClock({ frame }: Environment): Pick<Host, 'now' | 'readsClock'> {
  let time: string | undefined;
  let isSet = false;
  const now = (): string => {
    time ??= frame.hold({ sql: NOW, type: TIMESTAMPTZ }, 'now').sql;
    return time;
  };
  const readsClock = (): void => {
    if (!isSet) frame.hold({ sql: `set_config('rowgate.clock', ${now()}::text, true)`, type: STRING }, 'clock');
    isSet = true;
  };
  return { now, readsClock };
}
