/** What catalog.sql gives. Names are PostgreSQL's. */
export interface CatalogRows {
  readonly version: number;
  readonly defaultSchema: string;
  readonly binaryCollation: boolean;
  readonly schemas: readonly string[];
  readonly relations: readonly RelationRow[];
  readonly types: readonly TypeRow[];
}

/** What catalog-changes.sql gives. A relation's stamp starts with its OID. */
export interface CatalogChanges {
  readonly frame: string | null;
  readonly newRelations: readonly string[];
  readonly oldRelations: readonly string[];
  readonly newDefinitions: readonly DefinitionRow[];
  readonly oldDefinitions: readonly string[];
}

/** Its names are Oracle's. */
export interface DefinitionRow {
  readonly stamp: string;
  readonly schema: string;
  readonly name: string;
  readonly category: string;
  readonly format: number;
  readonly data: unknown;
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
