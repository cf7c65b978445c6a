import { fail, type TypeName } from '@rowgate/syntax';
import type { Unit } from '@rowgate/syntax/plsql';
import type { Catalog, SchemaObject } from '../../catalog/catalog.ts';
import { qualifiedName, quoteName, quoteText } from '../../names.ts';
import { ancestry, ELEMENT_OF, MORE, UNDER } from '../../types/hierarchy.ts';
import { columnType, type ObjectType, type OracleType, typeName } from '../../types/oracle-type.ts';
import { ownerOf, parseStored, type UnitData } from '../scopes/stored.ts';
import { Declarations } from '../scopes/symbols.ts';
import { typeOf } from '../scopes/type-names.ts';
import { isCollection, isRecord } from '../values/plsql-types.ts';

/** An object type is a composite type (see types/hierarchy.ts), and a collection type is a domain over an array. */
export function createType(unit: Unit, name: SchemaObject, catalog: Catalog): string {
  const { attributes = [], collection, under, open } = unit;
  const scope = new Declarations(catalog.from(name.schema));
  const stored = (given: TypeName): OracleType => {
    if (given.parts.at(-1) === name.name && (given.parts.at(-2) ?? name.schema) === name.schema && !given.anchor)
      fail(`${name.name} cannot hold itself (PLS-00318). Let it hold a supertype of its own.`, given.at);
    const type = typeOf(given, scope);
    if (isRecord(type) || type.kind === 'cursor' || (isCollection(type) && (type.key || type.sparse)))
      fail('A type of the schema can hold only SQL types (PLS-00329).', given.at);
    return type;
  };
  if (collection?.key) fail('An associative array type belongs in a package (PLS-00355).', collection.key.at);
  if (collection) return createCollection(name, stored(collection.element));

  const supertype = under && supertypeOf(stored(under), under, catalog);
  const inherited = supertype?.fields ?? [];
  const own = attributes.map(({ name: field, type, at }) => {
    if (inherited.some((each) => each.name === field))
      fail(`${field} is an attribute of ${supertype?.name} already (PLS-00410).`, at);
    return { name: field, type: stored(type) };
  });
  const fields = [
    ...[...inherited, ...own].map((field) => `${quoteName(field.name)} ${columnType(field.type)}`),
    ...(supertype ? [`"${UNDER}" ${supertype.postgres}`] : []),
    ...(open ? [`"${MORE}" jsonb`] : []),
  ];
  return `create type ${qualifiedName(name)} as (${fields.join(', ')})`;
}

/** An array cannot hold arrays, so a collection within another is wrapped in a composite type. */
function createCollection(name: SchemaObject, element: OracleType): string {
  const domain = (slot: string): string => `create domain ${qualifiedName(name)} as ${slot}[]`;
  if (!isCollection(element)) return domain(columnType(element));
  const wrapper = qualifiedName({ ...name, name: ELEMENT_OF + name.name });
  return `create type ${wrapper} as (value ${columnType(element)}); ${domain(wrapper)}`;
}

function supertypeOf(type: OracleType, { at }: TypeName, catalog: Catalog): ObjectType {
  const owner = ownerOf(type, catalog);
  const definition = owner && catalog.definition<UnitData>('type', owner.schema, owner.name);
  if (type.kind !== 'object' || !definition || !parseStored(definition.data).open)
    fail(`${typeName(type)} is FINAL, and so can have no subtypes (PLS-00590).`, at);
  return type;
}

/**
 * What the coming or going of a subtype means for its supertypes: their methods must dispatch anew. One that an earlier
 * release made gains the attribute that it lacks, and the rows that hold it stay as they are.
 */
export function tellSupertypes(supertype: ObjectType | undefined, catalog: Catalog): string[] {
  return (supertype ? ancestry(supertype) : []).flatMap((type) => {
    const { schema = '', name = '' } = ownerOf(type, catalog) ?? {};
    const widen = [
      `alter type ${type.postgres} add attribute "${MORE}" jsonb`,
      'select rowgate.compile_again(null, null)',
    ];
    return type.open ? [`select rowgate.compile_again(${quoteText(schema)}, ${quoteText(name)})`] : widen;
  });
}

export function dropType(name: SchemaObject, force = false): string {
  return `select rowgate.drop_type(${quoteText(qualifiedName(name))}, ${force})`;
}
