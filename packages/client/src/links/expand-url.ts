import { parseTemplate } from 'url-template';
import { LinkError } from '../errors/client-error.ts';
import type { UriValues } from '../options.ts';
import { resolveUrl } from './resolve-url.ts';

/** Any expression of RFC 6570. The braces of a JSON filter in a query are none. */
const EXPRESSION = /\{([+#./;?&]?)([\p{L}\p{M}\p{N}_$.,:*-]+)\}/gu;
/** A name may hold escapes, and a URL parser escapes the braces in a path. */
const ESCAPED = /(%7B|\{)([+#./;?&]?[\w%.,:*-]+?)(?:%7D|\})/gi;
const DOT_SEGMENT = /(?:^|\/)(?:\.|%2e){1,2}(?=\/|$)/gi;

type Context = Parameters<ReturnType<typeof parseTemplate>['expand']>[0];

/** Like `resolveUrl`, for what may be a URI template. No value can change the origin, or step up the path. */
export function expandUrl(template: string, base: string, values?: UriValues): string {
  try {
    const plain = template.replace(ESCAPED, (written, open, inner) => {
      const expression = values || open === '{' ? `{${decoded(inner)}}` : '';
      return expression.match(EXPRESSION)?.[0] === expression ? expression : written;
    });
    return values || plain.match(EXPRESSION) ? expand(plain, base, values ?? {}) : resolveUrl(template, base);
  } catch (cause) {
    if (cause instanceof LinkError) throw cause;
    throw new LinkError(`${template} cannot be expanded: ${(cause as Error).message}.`, { cause });
  }
}

function expand(template: string, base: string, values: UriValues): string {
  const names = Array.from(template.matchAll(EXPRESSION), ([, , list = '']) => namesIn(list)).flat();
  const context: Context = Object.create(null);
  for (const [written, value] of Object.entries(values)) {
    if (value === undefined || value === null) continue;
    if (!names.includes(decoded(written))) throw new RangeError(`it has no parameter ${written}`);
    context[decoded(written)] = asText(value);
  }
  const reference = fill(template, context);
  const harmless = fill(template, Object.fromEntries(names.map((name) => [name, 'x'])));
  if (stepsIn(reference) > stepsIn(harmless)) throw new RangeError(`${reference} would be read as a step up the path`);
  const url = resolveUrl(reference, base);
  if (new URL(url).origin !== new URL(harmless, base).origin) throw new RangeError('a value cannot choose the origin');
  return url;
}

/** RFC 6570 lets a plain `{id}` vanish, which would turn a write to one resource into a write to its collection. */
function fill(template: string, context: Context): string {
  let inQuery = false;
  let copied = 0;
  return template.replace(EXPRESSION, (expression, operator, list, at) => {
    inQuery ||= template.slice(copied, at).includes('?');
    copied = at + expression.length;
    const text = parseTemplate(expression).expand(context);
    if (text === '' && (operator === '' || operator === '+')) {
      if (!namesIn(list).some((name) => name in context))
        throw new RangeError(`the URI parameter ${list} has no value`);
      if (!inQuery) throw new RangeError(`the URI parameter ${list} cannot be empty`);
    }
    const joined = operator === '?' || operator === '&' ? text.replace(/^./, inQuery ? '&' : '?') : text;
    inQuery ||= joined.includes('?');
    return joined;
  });
}

function namesIn(list: string): string[] {
  return list.split(',').map((name) => name.replace(/[:*].*/, ''));
}

/** The library knows no `bigint`. */
function asText(value: NonNullable<UriValues[string]>): Context[string] {
  if (typeof value !== 'object' || value instanceof Date || value instanceof URL) return String(value);
  const members = Object.entries(value).flatMap(([key, member]): [string, string][] =>
    member == null ? [] : [[key, String(member)]],
  );
  return Array.isArray(value) ? members.map(([, text]) => text) : Object.fromEntries(members);
}

function stepsIn(reference: string): number {
  return reference.replace(/[?#].*/s, '').match(DOT_SEGMENT)?.length ?? 0;
}

function decoded(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
