import type { TypeName } from '@rowgate/syntax';
import { fail, refuse } from '@rowgate/syntax';
import type { Unit } from '@rowgate/syntax/plsql';
import type { Catalog, SchemaObject } from '../../catalog/catalog.ts';
import { qualifiedName, quoteName, quoteText } from '../../names.ts';
import { columnType } from '../../types/oracle-type.ts';
import { Declarations } from '../scopes/symbols.ts';
import { typeOf } from '../scopes/type-names.ts';
import { isCollection, isRecord } from '../values/plsql-types.ts';

/** An object type is a composite type, and a collection type is a domain over an array. */
export function createType({ attributes = [], collection }: Unit, name: SchemaObject, catalog: Catalog): string {
  const scope = new Declarations(catalog.from(name.schema));
  const stored = (typeName: TypeName, isElement: boolean): string => {
    const type = typeOf(typeName, scope);
    if (isRecord(type) || type.kind === 'cursor' || 'entry' in type)
      fail('A type of the schema can hold only SQL types (PLS-00329).', typeName.at);
    if (isElement && isCollection(type))
      refuse('A collection type of collections', 'Put the inner collection in an object type', typeName.at);
    return columnType(type);
  };
  if (collection?.key) fail('An associative array type belongs in a package (PLS-00355).', collection.key.at);
  if (collection) return `create domain ${qualifiedName(name)} as ${stored(collection.element, true)}[]`;
  const fields = attributes.map((attribute) => `${quoteName(attribute.name)} ${stored(attribute.type, false)}`);
  return `create type ${qualifiedName(name)} as (${fields.join(', ')})`;
}

export function dropType(name: SchemaObject, force = false): string {
  return `select rowgate.drop_type(${quoteText(qualifiedName(name))}, ${force})`;
}
