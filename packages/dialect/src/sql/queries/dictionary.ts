import type { ObjectName, Select } from '@rowgate/syntax';
import { findNodes, refuse } from '@rowgate/syntax';
import { DICTIONARY_VIEWS } from '../../catalog/dictionary-views.ts';
import { quoteText } from '../../names.ts';
import { NUMBER, STRING } from '../../types/oracle-type.ts';
import type { Context } from '../context.ts';
import { aliased, type Derived } from './draft.ts';
import { isRownum } from './rownum.ts';

/** A view of Oracle's dictionary, unless the user has an object of that name. */
export function dictionaryView({ schema, name }: ObjectName, context: Context): Derived | undefined {
  const [, scope, family = ''] = /^(USER|ALL|DBA)_(.+)$/.exec(name) ?? [];
  const view = DICTIONARY_VIEWS[family];
  if (!view || (schema ?? 'SYS') !== 'SYS' || context.catalog.lookUp(schema, name).length > 0) return undefined;
  const own = scope === 'USER';
  const columns = Object.entries({
    ...((!own || view.alwaysOwned) && { [view.owner ?? 'OWNER']: 'owner' }),
    ...view.columns,
  });
  const filter = own
    ? ` ${/\bwhere\b/.test(view.from) ? 'and' : 'where'} owner = ${quoteText(context.catalog.defaultSchema)}`
    : '';
  const isNumber = (sql: string): boolean => sql.endsWith('::numeric');
  const list = columns.map(([, sql]) => (isNumber(sql) ? sql : `(${sql})::text collate "default"`));
  return aliased(
    `(select ${list.join(', ')} from ${view.from}${filter})`,
    columns.map(([column, sql]) => ({ name: column, type: isNumber(sql) ? NUMBER : STRING, computed: true })),
    name,
    context,
  );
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
