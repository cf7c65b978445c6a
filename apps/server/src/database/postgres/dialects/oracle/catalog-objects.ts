import { type CatalogObject, swapCase, type Table, type TableColumn, type TableConstraint } from '@rowgate/dialect';
import type { AttributeRow, CatalogRows, RelationRow } from './catalog-rows.ts';
import type { OracleTypes } from './oracle-types.ts';

const OWN_SCHEMAS = ['rowgate', 'rowgate_code', 'pg_catalog'];
const TABLE_KINDS: Readonly<Record<string, Table['kind']>> = {
  r: 'table',
  p: 'table',
  f: 'table',
  v: 'view',
  m: 'materialized view',
};
const CONSTRAINT_TYPES = { p: 'primary', u: 'unique', f: 'foreign', c: 'check' } as const;

function oraclePlace({ schema, name }: { schema: string; name: string }): { schema: string; name: string } {
  return { schema: swapCase(schema), name: swapCase(name) };
}

export function readUserTypes(rows: CatalogRows, types: OracleTypes): CatalogObject[] {
  const composites = new Set(rows.relations.filter(({ kind }) => kind === 'c').map(({ id }) => id));
  return rows.types.flatMap((row) => {
    if (OWN_SCHEMAS.includes(row.schema) || (row.kind !== 'd' && !composites.has(row.relation))) return [];
    const { type } = types.read(row.id, -1);
    return type.kind === 'object' || type.kind === 'collection'
      ? [{ kind: 'type' as const, ...oraclePlace(row), type }]
      : [];
  });
}

export function readRelation(relation: RelationRow, types: OracleTypes): CatalogObject[] {
  if (OWN_SCHEMAS.includes(relation.schema)) return [];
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
