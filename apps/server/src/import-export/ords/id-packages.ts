import type { CallArguments, Procedure } from './call-arguments.ts';
import type { Definitions, Module, OrdsHandler, OrdsTemplate } from './definitions.ts';
import { defineHandler, defineModule, defineParameter, defineTemplate } from './ords-package.ts';
import { ScriptFault } from './script/values.ts';

const APEX_SOURCE_TYPES: Readonly<Record<string, string>> = {
  QUERY: 'json/query',
  QUERY_1_ROW: 'json/query;type=single',
  FEED: 'json/query;type=feed',
  PLSQL: 'plsql/block',
  RESOURCE: 'resource/lob',
  MEDIA: 'resource/lob',
};

/** Things by the id that a script gave them, or else by one that it is given back. */
class ById<T> {
  readonly #things = new Map<string, T>();

  add(args: CallArguments, thing: T): bigint {
    const id = BigInt(this.#things.size + 1);
    this.#things.set(args.optional('id') ?? String(id), thing);
    return id;
  }

  get(args: CallArguments, name: string): T {
    const thing = this.#things.get(args.required(name));
    if (thing === undefined) throw new ScriptFault(`p_${name} is the id of nothing that the script has made.`);
    return thing;
  }
}

/**
 * The two older interfaces, whose calls refer to one another by id: APEX's exports of RESTful services, and the
 * package ORDS_SERVICES of ORDS 3.
 */
export function idProcedures(): Readonly<Record<string, Procedure>> {
  const [modules, templates, handlers] = [new ById<Module>(), new ById<OrdsTemplate>(), new ById<OrdsHandler>()];

  function createModule(args: CallArguments, definitions: Definitions): bigint {
    const module = defineModule(args, definitions);
    const id = args.optional('required_priv_id', 'privilege_id', 'priv_id');
    // The groups of such a privilege are not in the export, so it becomes a role that no caller has yet.
    if (id) Object.assign(definitions.privilege(module.name), { roles: [module.name], modules: [module.name] });
    return modules.add(args, module);
  }

  function addHandler(args: CallArguments): bigint {
    const type = args.word('format', '') === 'CSV' ? 'csv/query' : APEX_SOURCE_TYPES[args.word('source_type', '')];
    return handlers.add(args, defineHandler(args, templates.get(args, 'template_id'), type));
  }

  const module: Procedure = ['name uri_prefix items_per_page status comments', createModule];
  const template: Procedure = [
    'module_id uri_template priority etag_type etag_query',
    (args, definitions) => templates.add(args, defineTemplate(args, definitions, modules.get(args, 'module_id'))),
  ];
  const handler: Procedure = ['template_id source_type source', addHandler];
  const parameter: Procedure = [
    'handler_id name bind_variable_name source_type access_method param_type',
    (args) => defineParameter(args, handlers.get(args, 'handler_id').parameters),
  ];
  return {
    CREATE_MODULE: module,
    ADD_TEMPLATE: template,
    ADD_HANDLER: handler,
    ADD_PARAMETER: parameter,
    CREATE_RESTFUL_MODULE: module,
    CREATE_RESTFUL_TEMPLATE: template,
    CREATE_RESTFUL_HANDLER: handler,
    CREATE_RESTFUL_PARAM: parameter,
    REMOVE_RESTFUL_SERVICE: ['id name', (args, definitions) => definitions.deleteModule(args.ifKnown('name') ?? '')],
    ID: ['id', (args) => args.value('id')],
    G_ID_OFFSET: ['', () => 0n],
  };
}
