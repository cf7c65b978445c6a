import type { CallArguments, Procedure } from './call-arguments.ts';
import type { Definitions, Module, OrdsHandler, OrdsTemplate } from './definitions.ts';
import { ScriptFault, toText, Unknown } from './script/values.ts';

/** The constants `ORDS.SOURCE_TYPE_...`. */
export const SOURCE_TYPE_CONSTANTS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    COLLECTION_FEED: 'json/collection',
    COLLECTION_ITEM: 'json/item',
    QUERY: 'json/query',
    QUERY_ONE_ROW: 'json/query;type=single',
    FEED: 'json/query;type=feed',
    CSV_QUERY: 'csv/query',
    MEDIA: 'resource/lob',
    PLSQL: 'plsql/block',
    MLE_JAVASCRIPT: 'mle/javascript',
  }),
);

export function defineModule(args: CallArguments, definitions: Definitions): Module {
  const name = args.required('module_name', 'name');
  const basePath = args.optional('base_path', 'uri_prefix') ?? '/';
  const variable = /&&?\w+/.exec(basePath)?.[0];
  if (variable) throw new ScriptFault(`The base path holds ${variable}, which no DEFINE sets.`);
  const published = args.word('status', 'PUBLISHED') === 'PUBLISHED';
  return definitions.defineModule({ name, basePath, published, pageSize: args.count('items_per_page') }, args.where);
}

export function defineTemplate(args: CallArguments, definitions: Definitions, module: Module): OrdsTemplate {
  const etag = { etagType: args.word('etag_type', 'HASH'), etagQuery: args.optional('etag_query') };
  const comments = args.ifKnown('template_comments', 'comments');
  return definitions.defineTemplate(module, { pattern: patternOf(args), ...etag, comments }, args.where);
}

export function defineHandler(args: CallArguments, template: OrdsTemplate, sourceType?: string): OrdsHandler {
  const source = args.value('source');
  const handler: OrdsHandler = {
    method: args.word('method', 'GET'),
    sourceType: sourceType ?? args.optional('source_type') ?? 'json/collection',
    source: source instanceof Unknown ? source : toText(source),
    pageSize: args.count('items_per_page'),
    mimesAllowed: args.optional('mimes_allowed'),
    comments: args.ifKnown('handler_comments', 'comments'),
    parameters:
      template.handlers.get(args.word('method', 'GET'))?.source === AWAITED ? awaited(args, template) : new Map(),
  };
  template.handlers.set(handler.method, handler);
  return handler;
}

export function defineParameter(args: CallArguments, parameters: OrdsHandler['parameters']): void {
  const name = args.required('name');
  parameters.set(name, {
    name,
    bind: args.optional('bind_variable_name') ?? name,
    sourceType: args.word('source_type', 'HEADER'),
    type: args.word('param_type', 'STRING'),
    access: args.word('access_method', 'IN'),
    comments: args.ifKnown('comments'),
  });
}

/** The source of a handler that has so far only been given parameters. */
const AWAITED = new Unknown('a DEFINE_HANDLER that is not in the import');

function awaited(args: CallArguments, { handlers }: OrdsTemplate): OrdsHandler['parameters'] {
  const method = args.word('method', 'GET');
  const handler = handlers.get(method) ?? { method, sourceType: '', source: AWAITED, parameters: new Map() };
  handlers.set(method, handler);
  return handler.parameters;
}

const patternOf = (args: CallArguments): string => args.optional('pattern', 'uri_template') ?? '.';
const moduleOf = (args: CallArguments, definitions: Definitions): Module =>
  definitions.module(args.required('module_name'));
const templateOf = (args: CallArguments, definitions: Definitions): OrdsTemplate =>
  definitions.template(moduleOf(args, definitions), patternOf(args));

/** What is deleted need not exist, nor even be known: scripts clear up before they define. */
const doomedModule = (args: CallArguments, definitions: Definitions): Module | undefined =>
  definitions.findModule(args.ifKnown('module_name') ?? '');
const doomedHandlers = (args: CallArguments, definitions: Definitions): OrdsTemplate['handlers'] | undefined =>
  doomedModule(args, definitions)?.templates.get(args.ifKnown('pattern', 'uri_template') ?? '')?.handlers;

function enableSchema(args: CallArguments, definitions: Definitions): void {
  if (args.isFalse('enabled')) return;
  definitions.schema = args.ifKnown('schema')?.toUpperCase() ?? definitions.schema;
  const byDefault = args.value('url_mapping_pattern') === null ? definitions.schema.toLowerCase() : '';
  definitions.aliases.set(definitions.schema, args.ifKnown('url_mapping_pattern') ?? (byDefault || undefined));
}

const DEFINE_SERVICE: Procedure = [
  'module_name base_path pattern method source_type source items_per_page status etag_type etag_query mimes_allowed module_comments template_comments handler_comments',
  (args, definitions) => defineHandler(args, defineTemplate(args, definitions, defineModule(args, definitions))),
];

/** The procedures of ORDS and ORDS_ADMIN that concern resources. */
export const RESOURCE_PROCEDURES: Readonly<Record<string, Procedure>> = {
  ENABLE_SCHEMA: ['enabled schema url_mapping_type url_mapping_pattern auto_rest_auth', enableSchema],
  SET_URL_MAPPING: ['schema url_mapping_type url_mapping_pattern', enableSchema],
  ENABLE_OBJECT: [
    'enabled schema object object_type object_alias auto_rest_auth',
    (args, { objects }) => {
      const alias = args.ifKnown('object_alias') ?? args.ifKnown('object')?.toLowerCase() ?? '?';
      if (args.isFalse('enabled')) objects.delete(alias);
      else
        objects.set(alias, `${args.word('object_type', 'TABLE').toLowerCase()} ${args.ifKnown('object') ?? ''}`.trim());
    },
  ],
  DEFINE_MODULE: ['module_name base_path items_per_page status comments', defineModule],
  DEFINE_TEMPLATE: [
    'module_name pattern priority etag_type etag_query comments',
    (args, definitions) => defineTemplate(args, definitions, moduleOf(args, definitions)),
  ],
  DEFINE_HANDLER: [
    'module_name pattern method source_type source items_per_page mimes_allowed comments mle_env_name',
    (args, definitions) => defineHandler(args, templateOf(args, definitions)),
  ],
  DEFINE_PARAMETER: [
    'module_name pattern method name bind_variable_name source_type param_type access_method comments',
    (args, definitions) => defineParameter(args, awaited(args, templateOf(args, definitions))),
  ],
  DEFINE_SERVICE,
  CREATE_SERVICE: DEFINE_SERVICE,
  PUBLISH_MODULE: [
    'module_name status',
    (args, definitions) => {
      moduleOf(args, definitions).published = args.word('status', 'PUBLISHED') === 'PUBLISHED';
    },
  ],
  RENAME_MODULE: [
    'module_name new_name new_base_path',
    (args, definitions) => {
      const module = moduleOf(args, definitions);
      const name = args.optional('new_name') ?? module.name;
      for (const { modules } of definitions.privileges) if (modules.includes(module.name)) modules.push(name);
      Object.assign(module, { name, basePath: args.optional('new_base_path') ?? module.basePath });
    },
  ],
  SET_MODULE_ORIGINS_ALLOWED: [
    'module_name origins_allowed',
    (args, { origins }) => {
      for (const origin of args.ifKnown('origins_allowed')?.split(',') ?? []) origins.add(origin.trim());
    },
  ],
  DELETE_MODULE: ['module_name', (args, definitions) => definitions.deleteModule(args.ifKnown('module_name') ?? '')],
  DELETE_TEMPLATE: [
    'module_name uri_template',
    (args, definitions) =>
      doomedModule(args, definitions)?.templates.delete(args.ifKnown('pattern', 'uri_template') ?? ''),
  ],
  DELETE_HANDLER: [
    'module_name uri_template method',
    (args, definitions) => doomedHandlers(args, definitions)?.delete(args.word('method', 'GET')),
  ],
  DELETE_PARAMETER: [
    'module_name uri_template method name',
    (args, definitions) => {
      doomedHandlers(args, definitions)?.get(args.word('method', 'GET'))?.parameters.delete(args.required('name'));
    },
  ],
  // An export of a whole schema starts with this. Followed to the letter, it would undo the files before it.
  DROP_REST_FOR_SCHEMA: ['schema', () => undefined],
};
