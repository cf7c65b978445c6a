import { DialectError, fail, type Place } from '@rowgate/syntax';
import type { CollectionDefinition, Constants, Unit, UnitKind } from '@rowgate/syntax/plsql';
import { parseUnitStatement } from '@rowgate/syntax/plsql';
import type { Catalog, Definition, SchemaObject } from '../../catalog/catalog.ts';
import type { OracleType } from '../../types/oracle-type.ts';
import { digest } from '../digest.ts';
import { markSparse } from '../values/sparse-tables.ts';
import { declare } from './declare.ts';
import { Declarations, type Meaning, type Routine } from './symbols.ts';

/** What `rowgate.definitions` holds for a unit, under its kind. */
export interface UnitData {
  /** The CREATE statement. */
  readonly source: string;
  /** Where it began in its script. */
  readonly origin: Place;
  /** Of the SQL that it was last translated to. Absent when that SQL is not in place. */
  readonly fingerprint?: string;
  /** It has never compiled, because it names something that its script may yet create. */
  readonly pending?: boolean;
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

export function parseStored({ source, origin }: UnitData, catalog?: Catalog): Unit {
  const statement = parseUnitStatement(source, origin, catalog && constantsIn(catalog));
  return statement.verb === 'create' ? statement.unit : fail('The stored source is not a CREATE statement.', origin);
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

/** Declares what a specification, or a lone routine, shows to other code. */
export function declareOutline(unit: Unit, holder: StoredUnit, scope: Declarations): Declarations {
  for (const declaration of unit.declarations) declare(declaration, scope, holder);
  return scope;
}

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
  const holder = storedUnit(definition.category as UnitKind, definition, catalog);
  const scope = outlineScope(holder, catalog);
  outlines(catalog).set(definition, scope);
  try {
    const unit = parseStored(definition.data, scope.catalog);
    for (const [name, type] of collectionsOf(unit)) if (definition.data.sparse?.includes(name)) markSparse(type);
    return declareOutline(unit, { ...holder, isOutline: true }, scope);
  } catch (error) {
    outlines(catalog).delete(definition);
    if (!(error instanceof DialectError)) throw error;
    return fail(`${definition.name} is invalid, at line ${error.line} of its script: ${error.message}`, at);
  }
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
  if (type?.kind !== 'collection') return type && { kind: 'type', type, methods: scope };
  const limited = { ...type, limit: parseStored(definition.data).collection?.limit };
  return { kind: 'type', type: limited };
}

/** The methods of an object type. */
export function methodsOf(type: OracleType, catalog: Catalog, at: Place): Declarations | undefined {
  if (type.kind !== 'object' || 'record' in type) return undefined;
  const owner = catalog.contents.objects.find(
    (object) => object.kind === 'type' && object.type.postgres === type.postgres,
  );
  const meaning = owner && storedMeaning(catalog, owner.schema, owner.name, at);
  return meaning?.kind === 'type' ? meaning.methods : undefined;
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
