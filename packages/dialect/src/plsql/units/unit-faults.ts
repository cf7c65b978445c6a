import { type Catalog, type Definition, SUPPLIER } from '../../catalog/catalog.ts';
import { SPECIFICATIONS, type UnitData } from '../scopes/stored.ts';
import type { UnitFault } from './findings.ts';

export interface StoredFault {
  /** Of the unit. */
  readonly name: string;
  /** The CREATE statement of the part that it costs. */
  readonly source: string;
  readonly fault: UnitFault;
  /** It is a mistake that the part has had ever since it was created, and so fails the script that did that. */
  readonly fails: boolean;
}

/** The specifications, lone routines and triggers, which hold the findings of their bodies too. */
export function unitsIn(catalog: Catalog): Definition<UnitData>[] {
  return catalog.contents.objects.filter(
    (object): object is Definition<UnitData> =>
      object.kind === 'definition' && (SPECIFICATIONS.includes(object.category) || object.category === 'trigger'),
  );
}

/** What the users' stored code was found to have when it was last translated. A body that is yet to come is no fault. */
export function unitFaults(catalog: Catalog): StoredFault[] {
  return unitsIn(catalog).flatMap(({ schema, name, category, data }) => {
    if (schema === SUPPLIER || !data.faults?.length) return [];
    const body = catalog.definition<UnitData>(`${category} body`, schema, name)?.data;
    return data.faults
      .filter(({ kind }) => kind !== 'absence')
      .map((fault) => ({
        name,
        source: (fault.part === 'body' && body ? body : data).source,
        fault,
        fails: fault.kind === 'mistake' && data.unproven?.includes(fault.part) === true,
      }));
  });
}
