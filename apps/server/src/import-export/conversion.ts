import { type Handler, type Method, Router, type Template, type UriTemplate, validateTemplate } from '@rowgate/core';
import type { HandlerReport } from '@rowgate/core/admin-api';
import { sameName } from '../handlers/binding/request-values.ts';

/** A template that was made from another product's definitions. It gets its id when the project is known. */
export interface ConvertedTemplate {
  readonly template: Template;
  readonly uri: UriTemplate;
  readonly reports: HandlerReport[];
}

/** Gathers converted handlers into sound templates. A handler that would spoil one is reported, and costs only itself. */
export class Conversion {
  readonly templates: ConvertedTemplate[] = [];
  readonly refused: HandlerReport[] = [];
  readonly #served = new Router<ConvertedTemplate>();
  readonly #byShell = new Map<Template, ConvertedTemplate>();

  reports(): HandlerReport[] {
    return [...this.templates.flatMap(({ reports }) => reports), ...this.refused];
  }

  refuse(method: string, uri: string, reason: string): void {
    this.refused.push({ method, uri, outcome: 'unsupported', reason });
  }

  /** `shell` is the handler's template without any handlers. */
  add(shell: Template, method: Method, handler: Handler, remarks: readonly string[]): void {
    const { uri, diagnostics } = validateTemplate({ ...shell, handlers: { [method]: handler } });
    const fault = diagnostics.find(({ severity }) => severity === 'error');
    if (fault || !uri) {
      this.refuse(method, shell.uri, `${fault?.field}: ${fault?.message}`);
      return;
    }

    const home = this.#byShell.get(shell) ?? this.#open(shell, uri);
    const { template } = home;
    if (template.handlers[method] || shapeOf(home.uri) !== shapeOf(uri)) {
      this.refuse(method, shell.uri, `${template.uri} already takes the same URIs`);
      return;
    }
    const guarded =
      JSON.stringify(shell.require) === JSON.stringify(template.require)
        ? {}
        : { require: shell.require ?? ('none' as const) };
    template.handlers[method] = { ...guarded, ...renamed(handler, uri.names, home.uri.names) };
    const reason = [
      ...remarks,
      ...(shell.published === false ? ['it is not published, so it is not served'] : []),
    ].join('; ');
    home.reports.push({
      method,
      uri: shell.uri,
      outcome: remarks.length > 0 ? 'attention' : 'imported',
      ...(reason && { reason }),
    });
  }

  /** Definitions that match the same URIs have to be one template here. */
  #open(shell: Template, uri: UriTemplate): ConvertedTemplate {
    const fresh: ConvertedTemplate = { template: { ...shell, handlers: {} }, uri, reports: [] };
    const holder = shell.published === false ? undefined : this.#served.add(uri, fresh);
    if (!holder) this.templates.push(fresh);
    this.#byShell.set(shell, holder ?? fresh);
    return holder ?? fresh;
  }
}

function shapeOf({ path, query }: UriTemplate): string {
  const parts = path.map((part) => (part.kind === 'literal' ? part.text : [part.names.length, part.optional]));
  return JSON.stringify([parts, query.map(({ key }) => key)]);
}

/** Lets a handler keep its own names for the parameters of a URI template that calls them otherwise. */
function renamed(handler: Handler, own: readonly string[], shared: readonly string[]): Handler {
  let parameters = handler.parameters ?? [];
  for (const [index, name] of own.entries()) {
    const alias = shared[index] ?? name;
    if (sameName(name, alias)) continue;
    const declared = parameters.find(
      (it) => it.source === 'uri' && [it.name, it.alias ?? ''].some((other) => sameName(other, name)),
    );
    parameters = [...parameters.filter((it) => it !== declared), { name, source: 'uri', ...declared, alias }];
  }
  return parameters.length > 0 ? { ...handler, parameters } : handler;
}
