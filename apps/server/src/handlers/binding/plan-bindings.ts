import type { FullParameter, UriTemplate } from '@rowgate/core';
import type { Exchange } from '../exchange.ts';
import { type AutomaticScope, automaticBinding } from './automatic-bindings.ts';
import type { Binding } from './binding.ts';
import { gatherList, valuesNamed } from './list-values.ts';
import { bodyField, field, headerValue, queryValue, sameName } from './request-values.ts';

export interface BindingScope extends AutomaticScope {
  readonly uri: UriTemplate;
  readonly declared: readonly FullParameter[];
}

/**
 * Finds the one place that a name gets its value from: its declaration, the URI template, the server, or else the
 * caller's fields. Since a name has only one, nothing a caller sends can override another.
 */
export function planBinding(name: string, scope: BindingScope, usedAsList = false): Binding {
  const declared = scope.declared.find((parameter) => sameName(parameter.name, name));
  if (declared) return declaredBinding(declared, scope.uri, usedAsList && declared.access === 'in');
  const undeclared: FullParameter = { name, alias: name, source: 'uri', access: 'in', type: 'string' };
  const inTemplate = scope.uri.names.some((other) => sameName(other, name));
  return (inTemplate ? undefined : automaticBinding(name, scope)) ?? declaredBinding(undeclared, scope.uri, usedAsList);
}

export function declaredBinding(parameter: FullParameter, uri: UriTemplate, usedAsList = false): Binding {
  const { name, alias: key, source, access, type, list = usedAsList } = parameter;
  const bind = { name, key, access, type, ...(list && { list }) };
  const listOf = (values: readonly (string | null)[] | undefined): string | null =>
    gatherList(values, type, !parameter.list);
  const whole = (value: string | null | undefined): string | null => (list ? listOf([value ?? null]) : (value ?? null));
  if (access === 'out') return { ...bind, origin: 'none', read: () => null };
  if (source === 'header') {
    const header = key.toLowerCase();
    const read = (exchange: Exchange): string | null =>
      whole(headerValue(exchange.request, header) ?? bodyField(exchange, name));
    return { ...bind, origin: 'header', read };
  }
  const inTemplate =
    uri.names.find((other) => sameName(other, key)) ??
    uri.query.find((entry) => sameName(entry.key, key))?.name ??
    uri.names.find((other) => sameName(other, name));
  if (inTemplate === undefined) {
    const read = (exchange: Exchange): string | null =>
      list ? listOf(valuesNamed(exchange.body?.fields, key) ?? valuesNamed(exchange.query, key)) : field(exchange, key);
    return { ...bind, origin: 'field', read };
  }

  const queryKey = uri.query.find((entry) => entry.name === inTemplate)?.key;
  const read = ({ query, parameters }: Exchange): string | null => {
    if (queryKey === undefined) return whole(parameters.get(inTemplate));
    return list ? listOf(valuesNamed(query, queryKey)) : (queryValue(query, queryKey) ?? null);
  };
  return { ...bind, key: inTemplate, origin: 'template', read };
}
