import { PUBLIC } from '@rowgate/syntax';
import { postgresName, quoteText, swapCase } from '../names.ts';
import type { Language } from '../sql/extension-points.ts';
import type { CollectionType, ObjectType, OracleType } from '../types/oracle-type.ts';

/** Names are Oracle's: see `swapCase`. */
export interface SchemaObject {
  readonly schema: string;
  readonly name: string;
}

export interface TableColumn {
  readonly name: string;
  readonly type: OracleType;
  /** Its PostgreSQL type, where that is not `postgresType(type)`: `integer` (of any size), `bpchar`, `date`, `uuid`... */
  readonly storage?: string | undefined;
  readonly nullable: boolean;
  /** The default, as PostgreSQL SQL. */
  readonly default?: string | undefined;
  /** A virtual column, an identity that takes no values, or a default that replaces NULL too. */
  readonly generated?: 'virtual' | 'always' | 'on-null' | undefined;
  /** Has an IS JSON constraint. */
  readonly isJson?: boolean;
}

export interface TableConstraint {
  readonly name: string;
  readonly type: 'primary' | 'unique' | 'foreign' | 'check';
  readonly columns: readonly string[];
  /** As PostgreSQL SQL. */
  readonly definition: string;
}

export interface Table extends SchemaObject {
  readonly kind: 'table' | 'view' | 'materialized view';
  readonly columns: readonly TableColumn[];
  readonly constraints: readonly TableConstraint[];
  readonly hasTriggers?: boolean;
}

export interface Sequence extends SchemaObject {
  readonly kind: 'sequence';
}

export interface Index extends SchemaObject {
  readonly kind: 'index';
  readonly table: string;
  readonly unique: boolean;
  /** Empty for an index on expressions. */
  readonly columns: readonly string[];
}

export interface UserType extends SchemaObject {
  readonly kind: 'type';
  readonly type: ObjectType | CollectionType;
}

/** What PostgreSQL's own catalog cannot hold, kept as JSON in `rowgate.definitions`: a synonym, a package's outline. */
export interface Definition<Data = unknown> extends SchemaObject {
  readonly kind: 'definition';
  /** What it defines: `synonym`, `package`... One name may have several. */
  readonly category: string;
  readonly data: Data;
}

export type CatalogObject = Table | Sequence | Index | UserType | Definition;

export interface CatalogContents {
  readonly defaultSchema: string;
  readonly schemas: readonly string[];
  readonly objects: readonly CatalogObject[];
  /** The database sorts text by code point, as Oracle does, so no COLLATE is needed. */
  readonly binaryCollation: boolean;
  /** The major version of PostgreSQL. */
  readonly version: number;
}

/** PostgreSQL's schema of this name is searched after the default one, like public synonyms. */
export { PUBLIC };

/** The owner of the supplied packages that are written in PL/SQL. Code names them alone, or after `SYS.`. */
export const SUPPLIER = 'ROWGATE';

const MAX_SYNONYM_CHAIN = 20;

/** What is in the database, as Oracle would see it. It never changes: load another after DDL. */
export class Catalog {
  readonly contents: CatalogContents;
  readonly language: Language;
  readonly #byName = new Map<string, CatalogObject[]>();

  constructor(contents: CatalogContents, language: Language) {
    this.language = language;
    this.contents = contents;
    for (const object of contents.objects) this.#byName.set(key(object), [...this.named(object), object]);
  }

  get defaultSchema(): string {
    return this.contents.defaultSchema;
  }

  hasSchema(name: string): boolean {
    return this.contents.schemas.includes(name);
  }

  /** Everything of exactly this schema and name. */
  named(object: SchemaObject): readonly CatalogObject[] {
    return this.#byName.get(key(object)) ?? [];
  }

  /** Everything that a name in the source can mean, through the default schema and synonyms. */
  lookUp(schema: string | undefined, name: string): readonly CatalogObject[] {
    const visible = (object: SchemaObject): CatalogObject[] =>
      this.named(object).filter(({ kind }) => kind !== 'index');
    let found = visible({ schema: schema ?? this.defaultSchema, name });
    if (found.length === 0 && schema === undefined) found = visible({ schema: PUBLIC, name });
    if (found.length === 0 && (schema ?? 'SYS') === 'SYS') found = this.#supplied(name);
    for (let step = 0; step < MAX_SYNONYM_CHAIN; step++) {
      const synonym = found.find((object) => isDefinition(object, 'synonym'));
      // Where PUBLIC is the default schema, a public synonym may share its name with its object.
      if (!synonym || found.length > 1) return found;
      found = visible((synonym as Definition<SchemaObject>).data);
    }
    return [];
  }

  #supplied(name: string): CatalogObject[] {
    const outline = this.language.outlines.get(name);
    return outline ? [outline] : [...this.named({ schema: SUPPLIER, name })];
  }

  table(schema: string | undefined, name: string): Table | undefined {
    return this.lookUp(schema, name).find((object) => 'constraints' in object);
  }

  sequence(schema: string | undefined, name: string): Sequence | undefined {
    return this.lookUp(schema, name).find((object) => object.kind === 'sequence');
  }

  type(schema: string | undefined, name: string): UserType | undefined {
    return this.lookUp(schema, name).find((object) => object.kind === 'type');
  }

  definition<Data>(category: string, schema: string | undefined, name: string): Definition<Data> | undefined {
    return this.lookUp(schema, name).find((object) => isDefinition(object, category)) as Definition<Data> | undefined;
  }

  /** The same database as seen from another default schema, as a stored unit sees it from its own. */
  from(defaultSchema: string): Catalog {
    return defaultSchema === this.defaultSchema
      ? this
      : new Catalog({ ...this.contents, defaultSchema }, this.language);
  }
}

function key({ schema, name }: SchemaObject): string {
  return `${schema}\0${swapCase(postgresName(name))}`;
}

function isDefinition(object: CatalogObject, category: string): boolean {
  return object.kind === 'definition' && object.category === category;
}

/** SQL that stores a definition, in place of any of the same category and name. */
export function storeDefinition(category: string, { schema, name }: SchemaObject, data: unknown): string {
  const values = [schema, name, category, JSON.stringify(data)].map(quoteText).join(', ');
  return `insert into rowgate.definitions (schema, name, category, data) values (${values})
on conflict (schema, name, category) do update set data = excluded.data, format = excluded.format`;
}

export function dropDefinition(category: string, { schema, name }: SchemaObject): string {
  return `delete from rowgate.definitions where (schema, name, category) = (${[schema, name, category].map(quoteText).join(', ')})`;
}
