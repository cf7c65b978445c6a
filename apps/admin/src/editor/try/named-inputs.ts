import { type Handler, parseMediaType, rangeCovers, type UriTemplate, withDefaults } from '@rowgate/core';
import type { HandlerInputs } from '@rowgate/core/admin-api';

/** `json` and `form` are made of fields; `text` and `file` are sent as they are. */
export type BodyKind = 'none' | 'json' | 'form' | 'text' | 'file';

/** A value that the handler asks for by name, and where the console puts it. */
export interface NamedInput {
  readonly name: string;
  readonly place: 'uri' | 'query' | 'field' | 'header';
}

/** A handler takes its fields from the body or the query string alike, so they go in the body where that can hold them. */
export function namedInputs(
  uri: UriTemplate | undefined,
  handler: Handler | undefined,
  fields: readonly string[],
  bodyKind: BodyKind,
): NamedInput[] {
  const headers = (handler?.parameters ?? [])
    .map(withDefaults)
    .filter(({ alias, source, access }) => alias && source === 'header' && access !== 'out');
  const place = bodyKind === 'json' || bodyKind === 'form' ? 'field' : 'query';
  const inputs: NamedInput[] = [
    ...(uri?.names ?? []).map((name) => ({ name, place: 'uri' }) as const),
    // Typed text brings its own fields.
    ...(bodyKind === 'text' ? [] : fields).map((name) => ({ name, place }) as const),
    ...headers.map(({ alias }) => ({ name: alias, place: 'header' }) as const),
  ];
  const keys = inputs.map(({ name }) => name.toLowerCase());
  return inputs.filter(({ name }, index) => keys.indexOf(name.toLowerCase()) === index);
}

/** The kind of body that the handler both reads and accepts. */
export function suggestBodyKind(inputs: HandlerInputs | undefined, accepts: readonly string[] = []): BodyKind {
  const ranges = accepts.flatMap((range) => parseMediaType(range)?.essence ?? []);
  const takes = (type: string): boolean => ranges.length === 0 || ranges.some((range) => rangeCovers(range, type));
  if (inputs?.body) {
    if (ranges.includes('multipart/form-data')) return 'form';
    return ranges.length > 0 && takes('application/json') ? 'text' : 'file';
  }
  if (!inputs?.fields.length) return 'none';
  if (takes('application/json')) return 'json';
  return takes('application/x-www-form-urlencoded') ? 'form' : 'none';
}
