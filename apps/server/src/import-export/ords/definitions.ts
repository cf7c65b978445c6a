import type { Unknown } from './script/values.ts';

/** ORDS's definitions as a script leaves them, in ORDS's own terms. */
export interface Module {
  name: string;
  /** Undefined while the scripts have only added to the module, and have not defined it. */
  basePath: string | undefined;
  readonly schema: string;
  readonly pageSize?: number | undefined;
  published: boolean;
  readonly templates: Map<string, OrdsTemplate>;
}

export interface OrdsTemplate {
  readonly pattern: string;
  readonly etagType?: string | undefined;
  readonly etagQuery?: string | undefined;
  readonly comments?: string | undefined;
  readonly handlers: Map<string, OrdsHandler>;
}

export interface OrdsHandler {
  readonly method: string;
  readonly sourceType: string;
  readonly source: string | Unknown;
  readonly pageSize?: number | undefined;
  readonly mimesAllowed?: string | undefined;
  readonly comments?: string | undefined;
  readonly parameters: Map<string, OrdsParameter>;
}

export interface OrdsParameter {
  readonly name: string;
  readonly bind: string;
  readonly sourceType: string;
  readonly type: string;
  readonly access: string;
  readonly comments?: string | undefined;
}

export interface Privilege {
  name: string;
  roles: string[];
  patterns: string[];
  modules: string[];
}

/** A handler that a later definition of its module or its template removed. */
export interface Replaced {
  readonly module: Module;
  readonly pattern: string;
  readonly method: string;
  readonly by: string;
}

/**
 * Defining a module or a template again empties it, as in ORDS. Unlike ORDS, anything may be added to before it is
 * defined, because the files of a folder come in no known order.
 */
export class Definitions {
  readonly modules: Module[] = [];
  readonly privileges: Privilege[] = [];
  readonly roles: Set<string> = new Set();
  readonly replaced: Replaced[] = [];
  /** The first segment of each enabled schema's URLs; undefined where only the database knows it. */
  readonly aliases: Map<string, string | undefined> = new Map();
  /** AutoREST objects: their kinds by alias. */
  readonly objects: Map<string, string> = new Map();
  readonly clients: Set<string> = new Set();
  readonly origins: Set<string> = new Set();
  /** The schema that was enabled last, which stands for the user who runs the script. */
  schema = '';

  findModule(name: string): Module | undefined {
    const named = this.modules.filter((module) => module.name === name);
    return named.find((module) => module.schema === this.schema) ?? named.at(-1);
  }

  module(name: string): Module {
    return this.findModule(name) ?? this.#add({ name, basePath: undefined, published: true }, new Map());
  }

  defineModule(fields: Omit<Module, 'schema' | 'templates'>, where: string): Module {
    const old = this.findModule(fields.name);
    if (old?.basePath !== undefined) for (const template of old.templates.values()) this.#replace(old, template, where);
    this.deleteModule(fields.name);
    return this.#add(fields, old && old.basePath === undefined ? old.templates : new Map());
  }

  /** A module of the same name in another schema stays. */
  deleteModule(name: string): void {
    const old = this.findModule(name);
    if (old && [this.schema, ''].includes(old.schema)) this.modules.splice(this.modules.indexOf(old), 1);
  }

  template(module: Module, pattern: string): OrdsTemplate {
    return module.templates.get(pattern) ?? this.defineTemplate(module, { pattern }, '');
  }

  defineTemplate(module: Module, fields: Omit<OrdsTemplate, 'handlers'>, where: string): OrdsTemplate {
    const old = module.templates.get(fields.pattern);
    const onlyAddedTo = old !== undefined && old.etagType === undefined;
    if (old && !onlyAddedTo) this.#replace(module, old, where);
    const template = { ...fields, handlers: onlyAddedTo ? old.handlers : new Map() };
    module.templates.set(fields.pattern, template);
    return template;
  }

  privilege(name: string): Privilege {
    const found = this.privileges.find((privilege) => privilege.name === name);
    const privilege = found ?? { name, roles: [], patterns: [], modules: [] };
    if (!found) this.privileges.push(privilege);
    return privilege;
  }

  #add(fields: Omit<Module, 'schema' | 'templates'>, templates: Module['templates']): Module {
    const module = { ...fields, schema: this.schema, templates };
    this.modules.push(module);
    return module;
  }

  #replace(module: Module, { pattern, handlers }: OrdsTemplate, by: string): void {
    for (const method of handlers.keys()) this.replaced.push({ module, pattern, method, by });
  }
}
