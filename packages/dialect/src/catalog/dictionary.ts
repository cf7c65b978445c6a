import { quoteText } from '../names.ts';
import { type Field, NUMBER, STRING } from '../types/oracle-type.ts';
import type { Catalog } from './catalog.ts';
import { DICTIONARY_VIEWS, type DictionaryView } from './dictionary-views.ts';
import { ORDS_VIEWS } from './ords-views.ts';
import { SETTING_VIEWS } from './setting-views.ts';

export interface DictionaryQuery {
  readonly name: string;
  readonly sql: string;
  readonly columns: readonly Field[];
  readonly warning: string | undefined;
}

const BY_WHOLE_NAME: ReadonlyMap<string, DictionaryView> = new Map(Object.entries({ ...SETTING_VIEWS, ...ORDS_VIEWS }));

/** A view of Oracle's dictionary, unless the user has an object of that name. */
export function findInDictionary(
  schema: string | undefined,
  name: string,
  catalog: Catalog,
): DictionaryQuery | undefined {
  const view = BY_WHOLE_NAME.get(name) ?? ofFamily(name, catalog);
  if (!view || (schema ?? 'SYS') !== 'SYS' || catalog.lookUp(schema, name).length > 0) return undefined;
  const columns = Object.entries(view.columns);
  const isNumber = (sql: string): boolean => sql.endsWith('::numeric');
  const list = columns.map(([, sql]) => (isNumber(sql) ? sql : `(${sql})::text collate "default"`));
  return {
    name,
    sql: `(select ${list.join(', ')} from ${view.from})`,
    columns: columns.map(([column, sql]) => ({ name: column, type: isNumber(sql) ? NUMBER : STRING })),
    warning: view.warning,
  };
}

function ofFamily(name: string, { defaultSchema }: Catalog): DictionaryView | undefined {
  const [, scope, family = ''] = /^(USER|ALL|DBA)_(.+)$/.exec(name) ?? [];
  const view = DICTIONARY_VIEWS[family];
  if (!view) return undefined;
  const own = scope === 'USER';
  const filter = ` ${/\bwhere\b/.test(view.from) ? 'and' : 'where'} owner = ${quoteText(defaultSchema)}`;
  return {
    from: own ? view.from + filter : view.from,
    columns: { ...((!own || view.alwaysOwned) && { [view.owner ?? 'OWNER']: 'owner' }), ...view.columns },
  };
}
