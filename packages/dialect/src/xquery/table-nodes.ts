import { xmlName } from '@rowgate/syntax';
import { fieldsOf, membersOf, type NamedValue } from '../documents/structured-values.ts';
import { qualifiedName, quoteName } from '../names.ts';
import { columnValue } from '../sql/columns.ts';
import { typeTag } from '../xml/value-markup.ts';
import type { Compilation } from './compilation.ts';
import { type FieldNode, loop, type RowNode, type Sequence } from './sequence.ts';

/** A document for each row of a table or view. A name is found as written, or else in upper case. */
export function tableDocuments(schema: string | undefined, name: string, run: Compilation): Sequence {
  const { catalog, freshName } = run.context;
  const table =
    catalog.table(schema, name) ??
    catalog.table(schema?.toUpperCase(), name) ??
    catalog.table(schema?.toUpperCase(), name.toUpperCase()) ??
    run.fail(`The table or view ${schema ? `${schema}.` : ''}${name} does not exist (ORA-00942).`);
  const alias = freshName('row');
  // Rows need an order of their own, or those of a loop inside would be mixed across them.
  const order = table.kind === 'view' ? freshName('position') : 'ctid';
  const numbered = `(select *, row_number() over () as ${order} from ${qualifiedName(table)})`;
  const from = `${table.kind === 'view' ? numbered : qualifiedName(table)} ${alias}`;
  return loop({ from: [from], order: [`${alias}.${order}`] }, [{ kind: 'row', isDocument: true, table, alias }]);
}

export function columnsOf({ table, alias }: RowNode): NamedValue[] {
  return table.columns.map((column) => ({
    name: xmlName(column.name),
    value: columnValue(`${alias}.${quoteName(column.name)}`, column),
  }));
}

/** The children of any table node but an XMLTYPE column. */
export function childrenOf(node: RowNode | FieldNode, run: Compilation): Sequence {
  if (node.kind === 'row') return node.isDocument ? [{ ...node, isDocument: false }] : columnsOf(node).map(elementFor);
  const { sql, type } = node.value;
  if (type.kind === 'object') return fieldsOf(node.value).map(elementFor);
  if (type.kind !== 'collection') return node.isText ? [] : [{ ...node, isText: true }];
  const member = membersOf(sql, type, run.context);
  return loop({ from: [member.from], order: [member.order] }, [
    elementFor({ name: typeTag(type.element), value: member.value }),
  ]);
}

function elementFor({ name, value }: NamedValue): FieldNode {
  return { kind: 'field', isText: false, name: xmlName(name), value };
}
