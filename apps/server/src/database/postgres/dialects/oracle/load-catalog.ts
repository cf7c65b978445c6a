import {
  Catalog,
  type CatalogContents,
  type CatalogObject,
  type Definition,
  qualifiedName,
  type SchemaObject,
  swapCase,
} from '@rowgate/dialect';
import { UserError } from '../../../../problems/user-error.ts';
import type { Query } from '../../translator.ts';
import catalogQuery from './catalog.sql?raw';
import changesQuery from './catalog-changes.sql?raw';
import { readRelation, readUserTypes } from './catalog-objects.ts';
import type { CatalogChanges, CatalogRows, DefinitionRow, RelationRow } from './catalog-rows.ts';
import { OracleTypes } from './oracle-types.ts';

const DEFINITIONS_FORMAT = 1;

interface Relation {
  readonly stamp: string;
  readonly row: RelationRow;
  readonly objects: readonly CatalogObject[];
}

/** What was read from PostgreSQL's own catalog. */
interface Structure {
  readonly frame: string | null;
  readonly facts: Omit<CatalogContents, 'objects'>;
  readonly types: OracleTypes;
  readonly userTypes: readonly CatalogObject[];
  readonly relations: ReadonlyMap<number, Relation>;
}

/** What each catalog was made from, so that the next can keep all that has not changed. Definitions are by stamp. */
const readings = new WeakMap<Catalog, { structure: Structure; definitions: ReadonlyMap<string, Definition> }>();

/**
 * Reads the schema as `query` sees it. Given an earlier catalog, it reads only what has changed since, and gives that
 * catalog back if nothing has. `onlyTables` promises that no other relation has changed, which saves looking at them.
 */
export async function loadCatalog(
  query: Query,
  earlier?: Catalog,
  onlyTables?: readonly SchemaObject[],
): Promise<Catalog> {
  const before = earlier && readings.get(earlier);
  const only = before && onlyTables;
  const relationStamps = only ? [] : [...(before?.structure.relations.values() ?? [])].map(({ stamp }) => stamp);
  const definitions = new Map(before?.definitions);
  const [found] = await query(changesQuery, [String(!only), arrayOf(relationStamps), arrayOf([...definitions.keys()])]);
  const changes: CatalogChanges = JSON.parse(found?.changes ?? '');
  for (const stamp of changes.oldDefinitions) definitions.delete(stamp);
  for (const row of changes.newDefinitions) definitions.set(row.stamp, readDefinition(row));

  const structure =
    (before && (await mended(before.structure, changes, only, query))) ??
    (await readStructure(changes, relationStamps, query));
  const isSame = structure === before?.structure && changes.oldDefinitions.length + changes.newDefinitions.length === 0;
  if (earlier && isSame) return earlier;
  const objects: CatalogObject[] = [];
  for (const relation of structure.relations.values()) objects.push(...relation.objects);
  const catalog = new Catalog({
    ...structure.facts,
    objects: objects.concat(structure.userTypes, [...definitions.values()]),
  });
  readings.set(catalog, { structure, definitions });
  return catalog;
}

async function readStructure(
  { frame, newRelations }: CatalogChanges,
  kept: readonly string[],
  query: Query,
): Promise<Structure> {
  const rows = await readRows(query, null);
  const types = new OracleTypes(rows);
  const { version, binaryCollation } = rows;
  return {
    frame,
    facts: {
      version,
      binaryCollation,
      defaultSchema: swapCase(rows.defaultSchema),
      schemas: rows.schemas.map(swapCase),
    },
    types,
    userTypes: readUserTypes(rows, types),
    relations: new Map(relationsIn(rows.relations, [...kept, ...newRelations], types)),
  };
}

/** With the changed relations read again. Undefined if the change may reach others, as that of a type or a name does. */
async function mended(
  structure: Structure,
  { frame, newRelations, oldRelations }: CatalogChanges,
  only: readonly SchemaObject[] | undefined,
  query: Query,
): Promise<Structure | undefined> {
  if (!only && frame !== structure.frame) return undefined;
  const wanted = only ? only.map(qualifiedName) : newRelations.map((stamp) => String(idOf(stamp)));
  if (wanted.length + oldRelations.length === 0) return structure;
  const rows = wanted.length > 0 ? (await readRows(query, arrayOf(wanted))).relations : [];
  const earlier = (id: number): RelationRow | undefined => structure.relations.get(id)?.row;
  const reachesOthers =
    rows.some((row) => row.kind === 'c' || isRenamed(earlier(row.id), row)) ||
    oldRelations.some((stamp) => earlier(idOf(stamp))?.kind === 'c');
  if (reachesOthers) return undefined;
  const relations = new Map(structure.relations);
  for (const stamp of oldRelations) relations.delete(idOf(stamp));
  for (const [id, relation] of relationsIn(rows, newRelations, structure.types)) relations.set(id, relation);
  return { ...structure, relations };
}

/** Foreign keys and defaults spell the names of other relations and of their columns. */
function isRenamed(before: RelationRow | undefined, { schema, name, attributes }: RelationRow): boolean {
  if (!before) return false;
  const names = new Map(before.attributes.map((each) => [each.number, each.name]));
  return (
    before.schema !== schema ||
    before.name !== name ||
    attributes.some((each) => (names.get(each.number) ?? each.name) !== each.name)
  );
}

/** One without a stamp gets its bare OID, which matches none, so it is read once more at the next look. */
function relationsIn(
  rows: readonly RelationRow[],
  stamps: readonly string[],
  types: OracleTypes,
): [number, Relation][] {
  const byId = new Map(stamps.map((stamp) => [idOf(stamp), stamp]));
  return rows.map((row) => [
    row.id,
    { stamp: byId.get(row.id) ?? String(row.id), row, objects: readRelation(row, types) },
  ]);
}

function idOf(stamp: string): number {
  return Number.parseInt(stamp, 10);
}

async function readRows(query: Query, only: string | null): Promise<CatalogRows> {
  return JSON.parse((await query(catalogQuery, [only]))[0]?.catalog ?? '');
}

function readDefinition({ schema, name, category, format, data }: DefinitionRow): Definition {
  if (format > DEFINITIONS_FORMAT) {
    throw new UserError(
      `The database keeps ${name} in format ${format}, and this release reads ${DEFINITIONS_FORMAT}. Upgrade Rowgate.`,
    );
  }
  return { kind: 'definition', schema, name, category, data };
}

function arrayOf(texts: readonly string[]): string {
  return `{${texts.map((text) => `"${text.replace(/["\\]/g, '\\$&')}"`).join(',')}}`;
}
