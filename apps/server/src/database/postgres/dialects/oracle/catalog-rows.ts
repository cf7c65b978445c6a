/** What catalog.sql gives. Names are PostgreSQL's, except in definitions. */
export interface CatalogRows {
  readonly version: number;
  readonly defaultSchema: string;
  readonly binaryCollation: boolean;
  readonly schemas: readonly string[];
  readonly relations: readonly RelationRow[];
  readonly types: readonly TypeRow[];
  readonly definitions: readonly { schema: string; name: string; category: string; format: number; data: unknown }[];
}

export interface RelationRow {
  readonly id: number;
  readonly schema: string;
  readonly name: string;
  /** `pg_class.relkind` */
  readonly kind: string;
  readonly hasTriggers: boolean;
  readonly attributes: readonly AttributeRow[];
  readonly constraints: readonly {
    name: string;
    type: 'p' | 'u' | 'f' | 'c';
    columns: number[] | null;
    definition: string;
  }[];
  readonly indexes: readonly { name: string; unique: boolean; columns: number[] }[];
}

export interface AttributeRow {
  readonly name: string;
  readonly number: number;
  readonly type: number;
  readonly modifier: number;
  readonly notNull: boolean;
  readonly identity: string;
  readonly generated: string;
  readonly default: string | null;
}

export interface TypeRow {
  readonly id: number;
  readonly schema: string;
  readonly name: string;
  /** `pg_type.typtype` */
  readonly kind: string;
  readonly relation: number;
  readonly base: number;
  readonly modifier: number;
  readonly element: number | null;
}
