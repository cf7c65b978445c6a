import { DialectError } from '@rowgate/syntax';
import type { UnitKind } from '@rowgate/syntax/plsql';
import { type Catalog, SUPPLIER } from '../../catalog/catalog.ts';
import { SPECIFICATIONS, type UnitData } from '../scopes/stored.ts';
import { build, stored } from './build-unit.ts';
import { unitFaults } from './unit-faults.ts';

export interface Recompilation {
  readonly sql: readonly string[];
  /** The units that have never compiled and still do not. An error's place is in the script that holds the source. */
  readonly failures: readonly { readonly name: string; readonly source: string; readonly error: DialectError }[];
}

/**
 * Brings translations into step with the schema, as Oracle compiles invalid units again: %ROWTYPE follows its table,
 * and callers follow a changed specification. A trigger whose table is gone is left as it is.
 */
export function recompileUnits(catalog: Catalog, which: 'pending' | 'all'): Recompilation {
  const sql: string[] = [];
  for (const object of catalog.contents.objects) {
    if (object.kind !== 'definition' || ![...SPECIFICATIONS, 'trigger'].includes(object.category)) continue;
    const data = object.data as UnitData;
    if (object.schema === SUPPLIER || (which === 'pending' && !data.pending)) continue;
    const slot = { catalog, schema: object.schema, name: object.name, kind: object.category as UnitKind };
    const body = stored(slot, `${slot.kind} body`);
    try {
      sql.push(...build(slot, data, body));
    } catch (error) {
      if (!(error instanceof DialectError)) throw error;
    }
  }
  const failures = unitFaults(catalog)
    .filter(({ fails }) => fails)
    .map(({ name, source, fault }) => ({ name, source, error: new DialectError(fault.message, fault) }));
  return { sql, failures };
}
