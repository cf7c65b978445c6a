import type { Expression, TypeName } from '@rowgate/syntax';
import { madeUpText, type XmlTable, type XmlTableColumn } from '@rowgate/syntax';
import { parseXQuery } from '@rowgate/syntax/xquery';
import { fromSchemaText } from '../documents/schema-text.ts';
import type { Context, OutputColumn } from '../sql/context.ts';
import { emitExpression } from '../sql/expressions.ts';
import type { TableForm } from '../sql/extension-points.ts';
import { resolveType } from '../sql/resolve-type.ts';
import { asText, convert } from '../types/conversions.ts';
import { NUMBER, XML } from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';
import { Compilation, type Environment } from './compilation.ts';
import { compile } from './compile.ts';
import { type CompiledQuery, compileQuery } from './query.ts';
import { clausesOf, type Item, loop, orderOf } from './sequence.ts';
import { documentNode, markupOf, toStored } from './serialize.ts';
import { singleValue, toStream } from './streams.ts';

/** `XMLTABLE(:list)` is a common way to split a list. Literals are all that can be read without translating. */
function literalList(query: Expression, context: Context): CompiledQuery {
  const { environment } = compileQuery({ source: madeUpText('()', query.at), passing: [] }, context);
  const alias = context.freshName('literal');
  const from = `rowgate.xq_literals(${asText(emitExpression(query, context), query.at)}) with ordinality ${alias}(value, n)`;
  const item: Item = { kind: 'atomic', type: 'untyped', sql: `${alias}.value` };
  return { environment, result: loop({ from: [from], order: [`${alias}.n`] }, [item]) };
}

/** A column's path sees only its row, which `/` takes as a document of its own. */
function emitColumn({ path, otherwise }: XmlTableColumn, typeName: TypeName, item: Item, outer: Environment): Typed {
  const { context } = outer.run;
  const run = new Compilation(path, context);
  const { body, namespaces } = parseXQuery(path);
  const isElement = item.kind !== 'atomic' && item.kind !== 'attribute';
  const result = compile(body, {
    run,
    variables: new Map(),
    namespaces: new Map([...outer.namespaces, ...namespaces]),
    focus: { item },
    root: isElement ? documentNode(toStored(item, run).markup) : undefined,
  });
  const type = resolveType(typeName, context);
  const value =
    type.kind === 'xml'
      ? { sql: `nullif(${markupOf(result, run)}, '')::xml`, type: XML }
      : fromSchemaText(singleValue(result, run, 'string').sql, type, path.at);
  if (!otherwise) return value;
  return {
    sql: `coalesce(${value.sql}, ${convert(emitExpression(otherwise, context), type, otherwise.at).sql})`,
    type,
  };
}

export const XMLTABLE: TableForm<XmlTable> = {
  emit({ namespaces, query, columns }, context): { sql: string; columns: OutputColumn[] } {
    const { result, environment } =
      'source' in query ? compileQuery(query, context, namespaces) : literalList(query, context);
    const rows = toStream(result, environment.run);
    const ordinal: Typed = { sql: `(row_number() over (${orderOf(rows)}))::numeric`, type: NUMBER };
    const values = columns.map((column) => ({
      name: column.name,
      ...(column.type ? emitColumn(column, column.type, rows.item, environment) : ordinal),
    }));
    const sql = `select ${values.map((value) => value.sql).join(', ')}${clausesOf(rows)}${orderOf(rows)}`;
    return { sql, columns: values.map(({ name, type }) => ({ name, type })) };
  },
};
