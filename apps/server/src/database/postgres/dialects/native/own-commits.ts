/** A setting of the session stays only if the transaction that made it commits, so this tells of the block's first. */
export const MARK_START = `perform pg_catalog.set_config('rowgate.started', 'yes', false);`;

const PROCEDURES_MAY_HIDE_ONE = `exists (select from pg_catalog.pg_proc
  where prokind = 'p' and prosrc ~* '\\mrollback\\M' and pronamespace <> pg_catalog.pg_my_temp_schema())`;

/**
 * The query that tells whether a failed block had committed, or nothing if it cannot have. `words` are its own. A
 * ROLLBACK takes the mark away, so a COMMIT after one leaves no trace.
 */
export function commitProbe(words: string): string | undefined {
  const calls = /\b(CALL|DO)\b(?! (NOTHING|UPDATE)\b)/.test(words);
  if (!calls && !/\bCOMMIT\b/.test(words)) return undefined;
  const mayHideOne = /\bROLLBACK\b/.test(words) || (calls && PROCEDURES_MAY_HIDE_ONE);
  return `select case when pg_catalog.current_setting('rowgate.started', true) = 'yes' then 'partly'
    when ${mayHideOne} then 'unknown' end as saved`;
}

/** A procedure has a snapshot before its first statement, and can take another only straight after a commit. */
export function joinSnapshot(snapshot: string): string {
  return `commit; set transaction snapshot '${snapshot}';`;
}
