import { DialectError } from '@rowgate/syntax';
import type { UnitKind } from '@rowgate/syntax/plsql';
import { type Catalog, type Definition, SUPPLIER } from '../../catalog/catalog.ts';
import type { UnitData } from '../scopes/stored.ts';
import { build, stored } from './build-unit.ts';
import { unitFaults, unitsIn } from './unit-faults.ts';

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
  const sql = unitsIn(catalog)
    .filter(({ schema, data }) => schema !== SUPPLIER && (which === 'all' || data.pending))
    .flatMap((unit) => recompileUnit(unit, catalog));
  const failures = unitFaults(catalog)
    .filter(({ fails }) => fails)
    .map(({ name, source, fault }) => ({ name, source, error: new DialectError(fault.message, fault) }));
  return { sql, failures };
}

/** No SQL if its translation is in step already, or if it can no longer be translated. */
export function recompileUnit({ schema, name, category, data }: Definition<UnitData>, catalog: Catalog): string[] {
  const slot = { catalog, schema, name, kind: category as UnitKind };
  try {
    return build(slot, data, stored(slot, `${category} body`));
  } catch (error) {
    if (error instanceof DialectError) return [];
    throw error;
  }
}
