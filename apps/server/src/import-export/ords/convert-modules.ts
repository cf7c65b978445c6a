import { type Method, parseUriTemplate, type Template, UriTemplateError } from '@rowgate/core';
import { Conversion } from '../conversion.ts';
import { convertHandler, tidySource } from './convert-handler.ts';
import type { Definitions, Module, OrdsTemplate } from './definitions.ts';
import { Privileges } from './privileges.ts';
import { settingsNotes } from './settings-notes.ts';

/** Turns what the scripts defined into templates, and accounts for every handler. */
export function convertModules(definitions: Definitions): { conversion: Conversion; notes: string[] } {
  const { modules, aliases } = definitions;
  const conversion = new Conversion();
  const served = modules.filter(({ published }) => published).flatMap((module) => urisOf(module));
  const privileges = new Privileges(definitions.privileges, served);
  const usedAliases = new Set(modules.map(({ schema }) => aliases.get(schema) ?? [...aliases.values()][0]));
  // Several schemas can share a context path only if their aliases stay in the URIs.
  const prefixOf = ({ schema }: Pick<Module, 'schema'>): string =>
    usedAliases.size > 1 && aliases.get(schema) ? `${aliases.get(schema)}/` : '';

  for (const module of modules) {
    for (const template of module.templates)
      convertTemplate(module, template, prefixOf(module), privileges, conversion);
  }
  const reported = new Set(conversion.reports().map(({ method, uri }) => `${method} ${uri}`));
  for (const { module, pattern, method, by } of definitions.replaced) {
    const uri = prefixOf(module) + uriOf(module, pattern);
    const reason = `${by} defines its module or template again, which in ORDS too removes the handlers`;
    if (reported.size < reported.add(`${method} ${uri}`).size) conversion.refuse(method, uri, reason);
  }
  for (const { alias, type, name } of definitions.objects) {
    const object = `${type.toLowerCase()} ${name}`;
    conversion.refuse('*', `${alias}/`, `it is AutoREST for the ${object}; write templates for what callers use`);
  }
  return { conversion, notes: [...settingsNotes(definitions, [...usedAliases], privileges.used)] };
}

function convertTemplate(
  module: Module,
  ords: OrdsTemplate,
  prefix: string,
  privileges: Privileges,
  conversion: Conversion,
): void {
  const path = uriOf(module, ords.pattern);
  const uri = prefix + path;
  const names = namesIn(uri);
  const { require, caveat } = privileges.protection(module.name, uriOf(module, '.'), path);
  const etag = ords.etagType === 'QUERY' && ords.etagQuery ? { query: tidySource(ords.etagQuery) } : undefined;
  const template: Template = {
    uri,
    ...(ords.comments && { description: ords.comments }),
    ...(!module.published && { published: false }),
    compatibility: 'ords',
    dialect: 'oracle',
    ...(require && { require }),
    ...(etag ? { etag } : ords.etagType === 'NONE' && { etag: 'none' }),
    handlers: {},
  };
  for (const handler of ords.handlers) {
    const { handler: converted, remarks } = convertHandler(handler, names, module.pageSize);
    if (module.basePath === undefined) {
      conversion.refuse(
        handler.method,
        uri,
        `no DEFINE_MODULE gives the base path of ${module.name}; add the script that has it`,
      );
    } else if (!converted) conversion.refuse(handler.method, uri, remarks.join('; '));
    else conversion.add(template, handler.method as Method, converted, caveat ? [...remarks, caveat] : remarks);
  }
}

function urisOf(module: Module): string[] {
  return module.templates.map(({ pattern }) => uriOf(module, pattern));
}

/** A base path is written with or without either slash, and the pattern `.` is the base path itself. */
function uriOf({ basePath = '' }: Pick<Module, 'basePath'>, pattern: string): string {
  const rest = pattern.replace(/^\.(?=$|[/?])/, '').replace(/^\/+/, '');
  const base = basePath.replace(/^\/+/, '');
  return base === '' || base.endsWith('/') ? base + rest : `${base}/${rest}`;
}

function namesIn(uri: string): readonly string[] {
  try {
    return parseUriTemplate(uri, { ords: true }).names;
  } catch (error) {
    if (error instanceof UriTemplateError) return [];
    throw error;
  }
}
