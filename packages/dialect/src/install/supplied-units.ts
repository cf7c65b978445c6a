import { type Place, splitScript } from '@rowgate/syntax';
import { type Definition, SUPPLIER, storeDefinition } from '../catalog/catalog.ts';
import { Catalog } from '../language.ts';
import { quoteText } from '../names.ts';
import { digest } from '../plsql/digest.ts';
import { parseStored, type UnitData } from '../plsql/scopes/stored.ts';
import { build, stored } from '../plsql/units/build-unit.ts';
import { SUPPLIED_PACKAGES } from '../supplied/packages.ts';

const SCRIPTS = SUPPLIED_PACKAGES.flatMap(({ plsql }) => plsql ?? []);

/** Stands for the packages' source, and for the support functions that their translation calls. */
const STAMP = `to_json(rowgate.support_version() || ' ${digest(32, SCRIPTS)}')`;
const STAMP_KEY = [SUPPLIER, 'SUPPLIED PACKAGES', 'stamp'].map(quoteText).join(', ');

/** Gives a row if the supplied packages that are written in PL/SQL are current. Run it after the support script. */
export const suppliedUnitsQuery: string = `select 1 as current from rowgate.definitions
where (schema, name, category) = (${STAMP_KEY}) and data::text = ${STAMP}::text`;

function definitionOf(source: string, origin: Place): Definition<UnitData> {
  const data = { source, origin };
  const { kind, name } = parseStored(data);
  return { kind: 'definition', schema: SUPPLIER, name: name.name, category: kind, data };
}

/** The specifications and bodies of those packages, as a database keeps them. */
export function suppliedUnits(): Definition<UnitData>[] {
  return SCRIPTS.flatMap((script) => splitScript(script, 'oracle')).map(({ text, line, column }) =>
    definitionOf(text, { line, column }),
  );
}

/** Statements that install them. They are translated like anyone's, for the oldest PostgreSQL and any collation. */
export function installSuppliedUnits(): string[] {
  const objects = suppliedUnits();
  const catalog = new Catalog({
    objects,
    defaultSchema: SUPPLIER,
    schemas: [SUPPLIER],
    binaryCollation: false,
    version: 15,
  });
  const statements = objects.flatMap(({ category, data, schema, name }) => {
    const slot = { catalog, schema, name, kind: 'package' } as const;
    return category === 'package'
      ? build(slot, data, stored(slot, 'package body'))
      : storeDefinition(category, slot, data);
  });
  const stamp = `insert into rowgate.definitions (schema, name, category, data) values (${STAMP_KEY}, ${STAMP})
on conflict (schema, name, category) do update set data = excluded.data`;
  return [...statements, stamp];
}
