import type { ObjectName, Select } from '@rowgate/syntax';
import { findNodes, refuse, warn } from '@rowgate/syntax';
import { findInDictionary } from '../../catalog/dictionary.ts';
import type { Context } from '../context.ts';
import { aliased, type Derived } from './draft.ts';
import { isRownum } from './rownum.ts';

export function dictionaryView({ schema, name, at }: ObjectName, context: Context): Derived | undefined {
  const view = findInDictionary(schema, name, context.catalog);
  if (!view) return undefined;
  if (view.warning) warn(`${name} ${view.warning}`, at);
  const columns = view.columns.map((column) => ({ ...column, computed: true }));
  return aliased(view.sql, columns, name, context);
}

/** Oracle's ALL_OBJECTS has tens of thousands of rows, and old code counts on that to make a series. */
export function checkNoRowGenerator({ from, where }: Select, context: Context): void {
  const names = findNodes(where, ({ kind }) => kind === 'name');
  if (!names.some(isRownum)) return;
  for (const item of from) {
    if (item.kind !== 'table' || !/^(?:ALL|DBA)_/.test(item.table.name)) continue;
    const columns = dictionaryView(item.table, context)?.columns;
    const filters = names.some(
      (node) => node.kind === 'name' && columns?.some(({ name }) => name === node.parts.at(-1)),
    );
    if (columns && !filters)
      refuse(`${item.table.name} as a source of rows`, 'Use DUAL with CONNECT BY LEVEL <= n', item.at);
  }
}
