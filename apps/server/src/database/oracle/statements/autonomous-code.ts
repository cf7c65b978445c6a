import type { Lease } from '../connections/lease.ts';
import type { OracleStatement } from './oracle-statement.ts';

/** The bodies of another user's packages cannot be read, so any of them counts. */
const ANY_IN_SCHEMA = `select 1 from all_source
where owner = sys_context('userenv', 'current_schema') and rownum = 1
  and (upper(text) like '%AUTONOMOUS_TRANSACTION%' or (owner <> user and type = 'PACKAGE'))`;

const TRUSTED_FOR_MS = 10_000;

/** An autonomous transaction leaves no trace in its caller's session, and any call or trigger may start one. */
export class AutonomousCode {
  #inSchema = false;
  #askedAt = Number.NEGATIVE_INFINITY;

  async mayBeReachedBy(blocks: readonly OracleStatement[], lease: Lease): Promise<boolean> {
    if (blocks.some(({ source }) => source.find('PRAGMA', 'AUTONOMOUS_TRANSACTION'))) return true;
    if (performance.now() - this.#askedAt > TRUSTED_FOR_MS) {
      const { rows = [] } = await lease.execute(ANY_IN_SCHEMA);
      this.#inSchema = rows.length > 0;
      this.#askedAt = performance.now();
    }
    return this.#inSchema;
  }
}
