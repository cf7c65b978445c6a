import type { FullParameter, UriTemplate } from '@rowgate/core';
import type { Exchange } from '../exchange.ts';
import { type AutomaticScope, automaticBinding } from './automatic-bindings.ts';
import type { Binding } from './binding.ts';
import { bodyField, field, headerValue, queryValue } from './request-values.ts';

export interface BindingScope extends AutomaticScope {
  readonly uri: UriTemplate;
  readonly declared: readonly FullParameter[];
}

/**
 * Finds the one place that a name gets its value from: its declaration, the URI template, the server, or else the
 * caller's fields. Since a name has only one, nothing a caller sends can override another.
 */
export function planBinding(name: string, scope: BindingScope): Binding {
  const declared = scope.declared.find((parameter) => sameName(parameter.name, name));
  if (declared) return declaredBinding(declared, scope.uri);
  const undeclared: FullParameter = { name, alias: name, source: 'uri', access: 'in', type: 'string' };
  const inTemplate = scope.uri.names.some((other) => sameName(other, name));
  return (inTemplate ? undefined : automaticBinding(name, scope)) ?? declaredBinding(undeclared, scope.uri);
}

export function declaredBinding(parameter: FullParameter, uri: UriTemplate): Binding {
  const { name, alias: key, source, access, type } = parameter;
  const bind = { name, key, access, type };
  if (access === 'out') return { ...bind, origin: 'none', read: () => null };
  if (source === 'header') {
    const header = key.toLowerCase();
    const read = (exchange: Exchange): string | null =>
      headerValue(exchange.request, header) ?? bodyField(exchange, name) ?? null;
    return { ...bind, origin: 'header', read };
  }
  const inTemplate =
    uri.names.find((other) => sameName(other, key)) ??
    uri.query.find((entry) => sameName(entry.key, key))?.name ??
    uri.names.find((other) => sameName(other, name));
  if (inTemplate === undefined) return { ...bind, origin: 'field', read: (exchange) => field(exchange, key) };

  const queryKey = uri.query.find((entry) => entry.name === inTemplate)?.key;
  const read = ({ query, parameters }: Exchange): string | null =>
    (queryKey === undefined ? parameters.get(inTemplate) : queryValue(query, queryKey)) ?? null;
  return { ...bind, key: inTemplate, origin: 'template', read };
}

export function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}
