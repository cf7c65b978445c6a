import {
  Catalog,
  type CatalogObject,
  qualifiedName,
  type SchemaObject,
  swapCase,
  type Table,
  type TableColumn,
  type TableConstraint,
} from '@rowgate/dialect';
import { UserError } from '../../../../problems/user-error.ts';
import type { Query } from '../../translator.ts';
import catalogQuery from './catalog.sql?raw';
import type { AttributeRow, CatalogRows, RelationRow } from './catalog-rows.ts';
import { OracleTypes } from './oracle-types.ts';

const DEFINITIONS_FORMAT = 1;
const OWN_SCHEMAS = ['rowgate', 'rowgate_code', 'pg_catalog'];
const TABLE_KINDS: Readonly<Record<string, Table['kind']>> = {
  r: 'table',
  p: 'table',
  f: 'table',
  v: 'view',
  m: 'materialized view',
};
const CONSTRAINT_TYPES = { p: 'primary', u: 'unique', f: 'foreign', c: 'check' } as const;

/** What each catalog read its columns' types with. */
const typesOf = new WeakMap<Catalog, OracleTypes>();

async function readRows(query: Query, only: string | null): Promise<CatalogRows> {
  return JSON.parse((await query(catalogQuery, [only]))[0]?.catalog ?? '');
}

/** The catalog after a change to these tables alone. */
export async function reloadTables(catalog: Catalog, tables: readonly SchemaObject[], query: Query): Promise<Catalog> {
  if (tables.length === 0) return catalog;
  const types = typesOf.get(catalog);
  if (!types) return loadCatalog(query);
  const { relations } = await readRows(
    query,
    `{${tables.map((table) => `"${qualifiedName(table).replace(/["\\]/g, '\\$&')}"`)}}`,
  );
  const places = relations.map(oraclePlace);
  const isStale = (object: CatalogObject): boolean =>
    places.some(
      ({ schema, name }) =>
        object.schema === schema &&
        (object.kind === 'index' ? object.table === name : 'constraints' in object && object.name === name),
    );
  const objects = [
    ...catalog.contents.objects.filter((object) => !isStale(object)),
    ...relations.flatMap((relation) => readRelation(relation, types)),
  ];
  const reloaded = new Catalog({ ...catalog.contents, objects });
  typesOf.set(reloaded, types);
  return reloaded;
}

export async function loadCatalog(query: Query): Promise<Catalog> {
  const rows = await readRows(query, null);
  const newer = rows.definitions.find(({ format }) => format > DEFINITIONS_FORMAT);
  if (newer) {
    throw new UserError(
      `The database keeps ${newer.name} in format ${newer.format}, and this release reads ${DEFINITIONS_FORMAT}. Upgrade Rowgate.`,
    );
  }
  const types = new OracleTypes(rows);
  const objects: CatalogObject[] = [
    ...rows.relations
      .filter(({ schema }) => !OWN_SCHEMAS.includes(schema))
      .flatMap((relation) => readRelation(relation, types)),
    ...readUserTypes(rows, types),
    ...rows.definitions.map(({ schema, name, category, data }) => ({
      kind: 'definition' as const,
      schema,
      name,
      category,
      data,
    })),
  ];
  const { version, binaryCollation } = rows;
  const catalog = new Catalog({
    version,
    binaryCollation,
    objects,
    defaultSchema: swapCase(rows.defaultSchema),
    schemas: rows.schemas.map(swapCase),
  });
  typesOf.set(catalog, types);
  return catalog;
}

function oraclePlace({ schema, name }: { schema: string; name: string }): { schema: string; name: string } {
  return { schema: swapCase(schema), name: swapCase(name) };
}

function readUserTypes(rows: CatalogRows, types: OracleTypes): CatalogObject[] {
  const composites = new Set(rows.relations.filter(({ kind }) => kind === 'c').map(({ id }) => id));
  return rows.types.flatMap((row) => {
    if (OWN_SCHEMAS.includes(row.schema) || (row.kind !== 'd' && !composites.has(row.relation))) return [];
    const { type } = types.read(row.id, -1);
    return type.kind === 'object' || type.kind === 'collection'
      ? [{ kind: 'type' as const, ...oraclePlace(row), type }]
      : [];
  });
}

function readRelation(relation: RelationRow, types: OracleTypes): CatalogObject[] {
  const place = oraclePlace(relation);
  const kind = TABLE_KINDS[relation.kind];
  if (!kind) return relation.kind === 'S' ? [{ kind: 'sequence', ...place }] : [];
  const names = (numbers: readonly number[] | null): string[] =>
    numbers?.includes(0)
      ? []
      : (numbers ?? []).map((number) =>
          swapCase(relation.attributes.find((each) => each.number === number)?.name ?? ''),
        );
  const constraints = relation.constraints.map(
    ({ name, type, columns, definition }): TableConstraint => ({
      name: swapCase(name),
      type: CONSTRAINT_TYPES[type],
      columns: names(columns),
      definition,
    }),
  );
  const indexes = relation.indexes.map(
    ({ name, unique, columns }): CatalogObject => ({
      kind: 'index',
      schema: place.schema,
      name: swapCase(name),
      table: place.name,
      unique,
      columns: names(columns),
    }),
  );
  return [
    {
      kind,
      ...place,
      constraints,
      hasTriggers: relation.hasTriggers,
      columns: relation.attributes.map((attribute) => readColumn(attribute, constraints, types)),
    },
    ...indexes,
  ];
}

function readColumn(attribute: AttributeRow, constraints: readonly TableConstraint[], types: OracleTypes): TableColumn {
  const name = swapCase(attribute.name);
  const stored = types.read(attribute.type, attribute.modifier);
  const checked = constraints.some(
    ({ columns, definition }) => columns.join() === name && definition.includes('rowgate.json_column('),
  );
  return {
    name,
    ...stored,
    isJson: stored.isJson || checked,
    nullable: !attribute.notNull,
    default: attribute.default ?? undefined,
    generated: generation(attribute),
  };
}

function generation({ generated, identity, default: sql }: AttributeRow): TableColumn['generated'] {
  if (generated) return 'virtual';
  const mark = /^\(*rowgate\.(always|on_null)\(/.exec(sql ?? '')?.[1];
  if (identity === 'a' || mark === 'always') return 'always';
  return mark ? 'on-null' : undefined;
}
