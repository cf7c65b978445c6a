import { Consequence, type Fault, fail, gatheringWarnings, type Place } from '@rowgate/syntax';
import type { CollectionDefinition, Constants, Unit, UnitKind } from '@rowgate/syntax/plsql';
import { salvageUnitStatement } from '@rowgate/syntax/plsql';
import type { Catalog, Definition, SchemaObject, UserType } from '../../catalog/catalog.ts';
import { gatheringUses } from '../../catalog/uses.ts';
import type { OracleType } from '../../types/oracle-type.ts';
import { digest } from '../digest.ts';
import type { Findings } from '../units/findings.ts';
import { markSparse } from '../values/sparse-tables.ts';
import { declare } from './declare.ts';
import { declareMember, rootOf } from './members.ts';
import { Declarations, type Meaning, type Routine } from './symbols.ts';

/** A lone routine or a trigger is all specification. */
export type Part = 'specification' | 'body';

/** A unit with the script that it came from. */
export type ParsedUnit = Unit & { readonly file?: string | undefined };

/** What `rowgate.definitions` holds for a unit, under its kind. */
export interface UnitData extends Partial<Findings> {
  /** The CREATE statement. */
  readonly source: string;
  /** Where it began in its script. */
  readonly origin: Place & { readonly file?: string | undefined };
  /** Of the SQL that it was last translated to. Absent when that SQL is not in place. */
  readonly fingerprint?: string;
  /** It names something that does not exist, and is translated again when that may have changed. */
  readonly pending?: boolean;
  /** The parts that have had mistakes ever since they were created. Those fail their script. */
  readonly unproven?: readonly Part[];
  /** The public variables whose initial values were refused, which the specification alone does not show. */
  readonly unusable?: Readonly<Record<string, Fault>>;
  /** A trigger that does not fire. */
  readonly disabled?: boolean;
  /** The nested table types of a specification whose elements its body deletes. */
  readonly sparse?: readonly string[];
  readonly routines?: Readonly<Record<string, Reach>>;
}

/** What a routine and its local routines do that a caller must be ready for. */
export interface Reach {
  /** It has steps for the driver. */
  readonly yields: boolean;
  /** The stored routines that it calls. */
  readonly calls: readonly string[];
  readonly autonomous?: boolean;
  /** It or a local routine is autonomous, or runs text that may be. */
  readonly moves?: boolean;
}

export interface StoredUnit extends SchemaObject {
  /** Starts the name of each of its functions. A specification shares it with its body. */
  readonly prefix: string;
  readonly standalone: boolean;
  readonly isPublic: boolean;
  /** It is being declared for the sake of other code, and not translated. */
  readonly isOutline?: boolean;
  /** The script that holds the part being declared. */
  readonly file?: string | undefined;
  /** The type whose methods these are. */
  readonly type?: OracleType | undefined;
}

const STANDALONE: readonly string[] = ['procedure', 'function'];
export const SPECIFICATIONS: readonly string[] = [...STANDALONE, 'package', 'type'];

export function storedUnit(kind: UnitKind, { schema, name }: SchemaObject, catalog: Catalog): StoredUnit {
  const prefix = `U${digest(12, schema, name, kind === 'trigger').toUpperCase()}_`;
  const type = kind.startsWith('type') ? catalog.type(schema, name)?.type : undefined;
  return { schema, name, prefix, type, standalone: STANDALONE.includes(kind), isPublic: !kind.endsWith(' body') };
}

/** What $IF can read. */
export function constantsIn(catalog: Catalog): Constants {
  return (parts) => {
    const specification = catalog.definition<UnitData>('package', parts.at(-3), parts.at(-2) ?? '');
    const member =
      specification && parseStored(specification.data).declarations.find(({ name }) => name === parts.at(-1));
    return member?.kind === 'variable' && member.constant ? member.initial : undefined;
  };
}

export function parseStored({ source, origin }: UnitData, catalog?: Catalog): ParsedUnit {
  const statement = salvageUnitStatement(source, origin, catalog && constantsIn(catalog));
  if (statement.verb !== 'create') fail('The stored source is not a CREATE statement.', origin);
  return { ...statement.unit, file: origin.file };
}

/** Makes a value once for each state of the database, whichever schema it is seen from. */
export function perCatalog<Value>(make: (catalog: Catalog) => Value): (catalog: Catalog) => Value {
  const values = new WeakMap<object, Value>();
  return (catalog) => {
    const { objects } = catalog.contents;
    if (!values.has(objects)) values.set(objects, make(catalog));
    return values.get(objects) as Value;
  };
}

const outlines = perCatalog(() => new Map<Definition, Declarations>());

export function collectionsOf({ declarations }: Unit): [name: string, definition: CollectionDefinition][] {
  return declarations.flatMap((each) =>
    each.kind === 'type' && each.definition.form === 'collection' ? [[each.name, each.definition]] : [],
  );
}

export function outlineScope(holder: StoredUnit, catalog: Catalog): Declarations {
  const outer = new Declarations(catalog.from(holder.schema));
  return new Declarations(outer, holder.standalone || holder.type ? [] : [holder.name]);
}

/** `at` is the use that needs it, where any fault in it is reported. */
export function outlineOf(definition: Definition<UnitData>, catalog: Catalog, at: Place): Declarations {
  const known = outlines(catalog).get(definition);
  if (known) return known;
  const { sparse, unusable } = definition.data;
  const unit = parseStored(definition.data, catalog.from(definition.schema));
  const { file, unreadable } = unit;
  if (unreadable) throw new Consequence(definition.name, at, rootOf(unreadable, file));
  const holder = { ...storedUnit(definition.category as UnitKind, definition, catalog), file, isOutline: true };
  const scope = outlineScope(holder, catalog);
  outlines(catalog).set(definition, scope);
  for (const [name, type] of collectionsOf(unit)) if (sparse?.includes(name)) markSparse(type);
  const declareAll = (): void => {
    for (const declaration of unit.declarations) {
      const { name } = declaration;
      if (unusable && Object.hasOwn(unusable, name))
        scope.meanings.set(name, { kind: 'invalid', root: unusable[name] as Fault });
      declareMember(declaration, scope, file, () => declare(declaration, scope, holder));
    }
  };
  // What the declarations use or warn of is no concern of the code that happens to need them first.
  gatheringUses(() => gatheringWarnings(declareAll));
  return scope;
}

export function storedMeaning(
  catalog: Catalog,
  schema: string | undefined,
  name: string,
  at: Place,
): Meaning | undefined {
  const definition = catalog
    .lookUp(schema, name)
    .find(
      (object): object is Definition<UnitData> =>
        object.kind === 'definition' && SPECIFICATIONS.includes(object.category),
    );
  if (!definition) return undefined;
  const scope = outlineOf(definition, catalog, at);
  if (definition.category === 'package') return { kind: 'namespace', scope };
  if (definition.category !== 'type') return scope.meanings.get(definition.name);
  const type = catalog.type(definition.schema, definition.name)?.type;
  if (type?.kind !== 'collection') {
    const { abstract } = specificationOf(definition.data);
    return type && { kind: 'type', type, methods: withInherited(scope, type, catalog, at), abstract };
  }
  const limited = { ...type, limit: specificationOf(definition.data).collection?.limit };
  return { kind: 'type', type: limited };
}

const specifications = new WeakMap<UnitData, Unit>();

function specificationOf(data: UnitData): Unit {
  if (!specifications.has(data)) specifications.set(data, parseStored(data));
  return specifications.get(data) as Unit;
}

const typesByName = perCatalog(({ contents }) => {
  const types = contents.objects.filter((object) => object.kind === 'type');
  return new Map(types.map((object) => [object.type.postgres, object]));
});

/** The type of the schema that this is, if any. */
export function ownerOf(type: OracleType, catalog: Catalog): UserType | undefined {
  return 'postgres' in type ? typesByName(catalog).get(type.postgres) : undefined;
}

/** The methods of an object type. */
export function methodsOf(type: OracleType, catalog: Catalog, at: Place): Declarations | undefined {
  const owner = type.kind === 'object' && ownerOf(type, catalog);
  const meaning = owner ? storedMeaning(catalog, owner.schema, owner.name, at) : undefined;
  return meaning?.kind === 'type' ? meaning.methods : undefined;
}

/** A type's own methods, with those of its supertypes that it does not override. Constructors are not inherited. */
export function withInherited(own: Declarations, type: OracleType, catalog: Catalog, at: Place): Declarations {
  const supertype = type.kind === 'object' ? type.under : undefined;
  const inherited = supertype && methodsOf(supertype, catalog, at);
  if (!inherited) return own;
  const all = new Declarations(own.parent ?? own.catalog);
  for (const [name, meaning] of inherited.meanings) if (name !== supertype.name) all.meanings.set(name, meaning);
  for (const [name, meaning] of own.meanings) {
    const earlier = all.meanings.get(name);
    if (meaning.kind !== 'routines' || earlier?.kind !== 'routines') all.meanings.set(name, meaning);
    else {
      const kept = earlier.overloads.filter((old) => meaning.overloads.every(({ profile }) => profile !== old.profile));
      all.meanings.set(name, { kind: 'routines', overloads: [...meaning.overloads, ...kept] });
    }
  }
  return all;
}

const routineGraph = perCatalog((catalog) => {
  const units = catalog.contents.objects.filter((object) => object.kind === 'definition') as Definition<UnitData>[];
  return new Map(units.flatMap(({ data }) => Object.entries(data?.routines ?? {})));
});

/** Whether something holds of a routine, or of any that it calls at any depth. */
export function mayReach(start: Reach, trait: 'yields' | 'moves', catalog: Catalog): boolean {
  const reached = new Set(start.calls);
  for (const name of reached) {
    const routine = routineGraph(catalog).get(name);
    if (routine?.[trait]) return true;
    for (const callee of routine?.calls ?? []) reached.add(callee);
  }
  return start[trait] === true;
}

export function isAutonomousRoutine({ callee }: Routine, catalog: Catalog): boolean {
  return typeof callee === 'string' ? routineGraph(catalog).get(callee)?.autonomous === true : callee.autonomous;
}
