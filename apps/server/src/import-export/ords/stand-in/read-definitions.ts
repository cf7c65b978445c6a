import type { Database } from '../../../database/database.ts';
import type { Definitions, OrdsHandler, OrdsTemplate } from '../definitions.ts';

/** A NULL is left out. */
type Row = Readonly<Record<string, string | undefined>>;

const TABLES = [
  ...['schemas', 'modules', 'templates', 'handlers', 'parameters', 'replaced'],
  ...['privileges', 'privilege_items', 'objects', 'clients'],
];

/** What the scripts have defined, from the stand-in's tables. */
export async function readDefinitions(database: Database): Promise<Definitions> {
  const tables = await readTables(database);
  const all = (table: string): readonly Row[] => tables.get(table) ?? [];
  const childrenIn = (table: string, key: string): ((parent: Row) => Row[]) => {
    const groups = new Map<string | undefined, Row[]>();
    for (const row of all(table)) groups.set(row[key], [...(groups.get(row[key]) ?? []), row]);
    return ({ id }) => groups.get(id) ?? [];
  };
  const [templatesOf, handlersOf] = [childrenIn('templates', 'module_id'), childrenIn('handlers', 'template_id')];
  const [parametersOf, itemsOf] = [
    childrenIn('parameters', 'handler_id'),
    childrenIn('privilege_items', 'privilege_id'),
  ];
  const items = (privilege: Row, kind: string): string[] =>
    itemsOf(privilege).flatMap((row) => (row.kind === kind ? (row.item ?? []) : []));
  return {
    modules: all('modules').map((row) => ({
      name: row.name ?? '',
      basePath: row.uri_prefix,
      schema: row.schema_name ?? '',
      pageSize: countOf(row.items_per_page),
      published: row.status === 'PUBLISHED',
      templates: templatesOf(row).map((template) =>
        templateOf(
          template,
          handlersOf(template).map((handler) => handlerOf(handler, parametersOf(handler))),
        ),
      ),
    })),
    privileges: all('privileges').map((row) => ({
      name: row.name ?? '',
      roles: items(row, 'ROLE'),
      patterns: items(row, 'PATTERN'),
      modules: items(row, 'MODULE'),
    })),
    replaced: all('replaced').map(({ schema_name = '', uri_prefix, uri_template = '', method = '', place = '' }) => ({
      module: { schema: schema_name, basePath: uri_prefix },
      pattern: uri_template,
      method,
      by: place,
    })),
    aliases: new Map(
      all('schemas').map(({ schema_name = '', pattern }) => [
        schema_name,
        pattern?.includes('&') ? undefined : pattern,
      ]),
    ),
    objects: all('objects').map(
      ({ schema_name = '', parsing_object = '', type = '', object_alias = '', auto_rest_auth }) => ({
        schema: schema_name,
        name: parsing_object,
        type,
        alias: object_alias,
        needsRole: auto_rest_auth === 'ENABLED',
      }),
    ),
    clients: new Set(all('clients').flatMap(({ name }) => name ?? [])),
    origins: new Set(all('modules').flatMap((row) => row.origins_allowed?.match(/[^,\s]+/g) ?? [])),
  };
}

async function readTables(database: Database): Promise<Map<string, Row[]>> {
  const results: Row[][] = [];
  const text = TABLES.map((table) => `select * from ords_metadata.${table} order by id;`).join('\n');
  await database.runScript({ name: 'the stand-in for ORDS', dialect: 'postgres', text }, ({ rows }) => {
    if (rows) results.push(rows.map((row) => JSON.parse(row, (key, value) => (key ? value?.toString() : value))));
  });
  return new Map(TABLES.map((table, index) => [table, results[index] ?? []]));
}

const countOf = (text: string | undefined): number | undefined => (text === undefined ? undefined : Number(text));

function templateOf(
  { uri_template = '', etag_type, etag_query, comments }: Row,
  handlers: OrdsHandler[],
): OrdsTemplate {
  return { pattern: uri_template, etagType: etag_type, etagQuery: etag_query, comments, handlers };
}

function handlerOf(row: Row, parameters: readonly Row[]): OrdsHandler {
  return {
    method: row.method ?? '',
    sourceType: row.source_type,
    source: row.source ?? '',
    pageSize: countOf(row.items_per_page),
    mimesAllowed: row.mimes_allowed,
    comments: row.comments,
    parameters: parameters.map((parameter) => ({
      name: parameter.name ?? '',
      bind: parameter.bind_variable_name ?? '',
      sourceType: parameter.source_type ?? '',
      type: parameter.param_type ?? '',
      access: parameter.access_method ?? '',
      comments: parameter.comments,
    })),
  };
}
