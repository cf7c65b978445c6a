import { expandUri, type Method, type UriTemplate } from '@rowgate/core';
import type { BodyKind, NamedInput } from './named-inputs.ts';

export interface Pair {
  name: string;
  value: string;
}

/** What is typed into the console. */
export interface RequestForm {
  /** By the name of a `NamedInput`. */
  values: Map<string, string>;
  query: Pair[];
  headers: Pair[];
  bodyKind: BodyKind;
  contentType: string;
  text: string;
  fields: Pair[];
  file: File | undefined;
  caller: string | undefined;
  roles: string[] | undefined;
}

export type PlannedBody =
  | { readonly kind: 'text'; readonly text: string; readonly type: string }
  | { readonly kind: 'file'; readonly file: File; readonly type: string }
  | { readonly kind: 'form'; readonly fields: readonly Pair[]; readonly file: File | undefined };

/** One request, from which both the trial and the curl command are made. */
export interface RequestPlan {
  readonly method: Method;
  readonly uri: string;
  readonly headers: readonly Pair[];
  readonly body: PlannedBody | undefined;
}

/** Throws `RangeError` when the form does not make a request yet. */
export function planRequest(
  form: RequestForm,
  method: Method,
  uri: UriTemplate,
  inputs: readonly NamedInput[],
): RequestPlan {
  const valueFor = (name: string): string => form.values.get(name) ?? '';
  const filled = (wanted: NamedInput['place']): Pair[] =>
    inputs
      .filter(({ name, place }) => place === wanted && valueFor(name) !== '')
      .map(({ name }) => ({ name, value: valueFor(name) }));

  const expanded = expandUri(uri, Object.fromEntries(uri.names.map((name) => [name, valueFor(name)])));
  const query = encodePairs([...filled('query'), ...named(form.query)]);
  return {
    method,
    uri: query ? `${expanded}${uri.query.length > 0 ? '&' : '?'}${query}` : expanded,
    headers: [...filled('header'), ...named(form.headers)],
    body: method === 'GET' ? undefined : planBody(form, [...filled('field'), ...named(form.fields)]),
  };
}

export function encodePairs(pairs: readonly Pair[]): string {
  return String(new URLSearchParams(pairs.map(({ name, value }) => [name, value])));
}

function named(pairs: readonly Pair[]): Pair[] {
  return pairs.map(({ name, value }) => ({ name: name.trim(), value })).filter(({ name }) => name !== '');
}

function planBody({ bodyKind: kind, contentType, text, file }: RequestForm, fields: Pair[]): PlannedBody | undefined {
  if (kind === 'none') return undefined;
  if (kind === 'text') return { kind, text, type: contentType };
  if (kind === 'form') return { kind, fields, file };
  if (kind === 'json') {
    const members = Object.fromEntries(fields.map(({ name, value }) => [name, value]));
    return { kind: 'text', text: JSON.stringify(members), type: 'application/json' };
  }
  if (!file) throw new RangeError('choose a file for the body');
  return { kind, file, type: file.type || 'application/octet-stream' };
}
