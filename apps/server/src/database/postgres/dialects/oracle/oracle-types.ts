import {
  ELEMENT_OF,
  MORE,
  type ObjectType,
  type OracleType,
  SIZED_TYPES_SCHEMA,
  sizedType,
  swapCase,
  systemType,
  type TableColumn,
  UNDER,
} from '@rowgate/dialect';
import pg from 'pg';
import type { CatalogRows, RelationRow, TypeRow } from './catalog-rows.ts';

type Stored = Pick<TableColumn, 'type' | 'storage' | 'isJson'>;

/** A type modifier counts the four bytes of a value's header. */
const HEADER = 4;
const YEAR_OR_MONTH = 0b110;

const plain = (type: OracleType, storage?: string) => (): Stored => ({ type, storage });
const integer = (precision: number): (() => Stored) => plain({ kind: 'number', precision, scale: 0 }, 'integer');

function numeric(modifier: number): Stored {
  if (modifier < 0) return { type: { kind: 'number' } };
  const bits = modifier - HEADER;
  // The scale is an 11-bit number with a sign.
  return { type: { kind: 'number', precision: bits >> 16, scale: ((bits & 0x7ff) ^ 0x400) - 0x400 } };
}

/** The way back from the dialect's `columnType`, and a reading of the types that only PostgreSQL's own DDL makes. */
const KNOWN: Readonly<Record<string, (modifier: number) => Stored>> = {
  'pg_catalog.numeric': numeric,
  'pg_catalog.int2': integer(5),
  'pg_catalog.int4': integer(10),
  'pg_catalog.int8': integer(19),
  'pg_catalog.float4': plain({ kind: 'float' }, 'real'),
  'pg_catalog.float8': plain({ kind: 'float' }),
  'pg_catalog.varchar': (modifier) => ({
    type: { kind: 'string', length: modifier < 0 ? undefined : modifier - HEADER },
  }),
  'pg_catalog.bpchar': (modifier) => ({
    type: { kind: 'char', length: modifier < 0 ? undefined : modifier - HEADER },
    storage: 'bpchar',
  }),
  'pg_catalog.text': plain({ kind: 'clob' }),
  'pg_catalog.uuid': plain({ kind: 'string' }, 'uuid'),
  'pg_catalog.bytea': plain({ kind: 'blob' }),
  'pg_catalog.date': plain({ kind: 'date' }, 'date'),
  'pg_catalog.timestamp': (modifier) => ({
    type: modifier === 0 ? { kind: 'date' } : { kind: 'timestamp', precision: modifier < 0 ? undefined : modifier },
  }),
  'pg_catalog.timestamptz': plain({ kind: 'timestamptz' }),
  'pg_catalog.interval': (modifier) => ({
    type: { kind: modifier >= 0 && ((modifier >> 16) & ~YEAR_OR_MONTH) === 0 ? 'interval-ym' : 'interval-ds' },
  }),
  'pg_catalog.bool': plain({ kind: 'boolean' }),
  'pg_catalog.xml': plain({ kind: 'xml' }),
  'pg_catalog.json': plain({ kind: 'json' }, 'json'),
  'pg_catalog.jsonb': plain({ kind: 'json' }),
  'rowgate.raw': plain({ kind: 'raw' }),
  'rowgate.whole_timestamp': plain({ kind: 'timestamp', precision: 0 }),
  'rowgate.json_text': () => ({ type: { kind: 'clob' }, isJson: true }),
};

/** Reads PostgreSQL's types as Oracle's. */
export class OracleTypes {
  readonly #types: ReadonlyMap<number, TypeRow>;
  readonly #relations: ReadonlyMap<number, RelationRow>;

  constructor({ types, relations }: CatalogRows) {
    this.#types = new Map(types.map((type) => [type.id, type]));
    this.#relations = new Map(relations.map((relation) => [relation.id, relation]));
  }

  read(id: number, modifier: number): Stored {
    const row = this.#types.get(id);
    if (!row) return { type: { kind: 'other', postgres: 'text' } };
    const known = KNOWN[`${row.schema}.${row.name}`]?.(modifier);
    if (known) return known;
    const name = swapCase(row.name);
    const postgres = `${pg.escapeIdentifier(row.schema)}.${pg.escapeIdentifier(row.name)}`;
    if (row.kind === 'e') return { type: { kind: 'string' }, storage: postgres };
    if (row.kind === 'c')
      return { type: (row.schema === 'rowgate' && systemType(name)) || this.#object(row, name, postgres) };
    const sized = row.schema === SIZED_TYPES_SCHEMA ? sizedType(row.name) : undefined;
    if (sized) return { type: sized };
    if (row.kind === 'd') {
      const base = this.read(row.base, row.modifier);
      return base.type.kind === 'collection' ? { type: { ...base.type, name, postgres } } : base;
    }
    const element = row.element ? this.read(row.element, modifier) : undefined;
    if (element?.type.kind === 'object' && element.type.name.startsWith(ELEMENT_OF)) {
      const { fields, postgres: entry } = element.type;
      return { type: { kind: 'collection', name, postgres, entry, element: fields[0]?.type ?? element.type } };
    }
    const listed = element && (element.storage === undefined || element.storage === 'bpchar');
    return {
      type: listed ? { kind: 'collection', name, postgres, element: element.type } : { kind: 'other', postgres },
    };
  }

  #object({ relation }: TypeRow, name: string, postgres: string): OracleType {
    const attributes = this.#relations.get(relation)?.attributes ?? [];
    const typeOf = ({ type, modifier }: (typeof attributes)[number]): OracleType => this.read(type, modifier).type;
    const under = attributes.find((each) => each.name === UNDER);
    return {
      kind: 'object',
      name,
      postgres,
      fields: attributes
        .filter((each) => each.name !== UNDER && each.name !== MORE)
        .map((each) => ({ name: swapCase(each.name), type: typeOf(each) })),
      ...(under && { under: typeOf(under) as ObjectType }),
      ...(attributes.some((each) => each.name === MORE) && { open: true }),
    };
  }
}
