import type { Definitions, Privilege } from './definitions.ts';

/** What the owner has to set up so that callers notice no difference. */
export function* settingsNotes(
  { privileges, clients, origins }: Definitions,
  aliases: readonly (string | undefined)[],
  used: ReadonlySet<Privilege>,
): Iterable<string> {
  const [alias] = aliases;
  if (aliases.length > 1) yield 'To keep the old URLs, set contextPath: /ords/ in rowgate.yaml.';
  else if (alias)
    yield `To keep the old URLs, set contextPath: /ords/${alias.replace(/^\/+|\/+$/g, '')}/ in rowgate.yaml.`;
  else if (aliases.length > 0)
    yield "To keep the old URLs, set contextPath: /ords/<alias>/ in rowgate.yaml, with the schema's alias.";

  for (const privilege of privileges) {
    const { name, roles, patterns, modules } = privilege;
    const needs = roles.length > 0 ? `the role ${roles.join(' or ')}` : 'a signed-in caller';
    if (used.has(privilege)) yield `The privilege ${name} now requires ${needs}.`;
    // Every export has ORDS's own privileges, for its own URLs.
    else if (!name.startsWith('oracle.')) {
      const guarded = [...patterns, ...modules].join(', ') || 'nothing';
      yield `The privilege ${name} protects ${guarded}, and no handler of this import. Import it together with its handlers.`;
    }
  }
  if (used.size > 0) {
    yield 'Protected URIs answer 401 until callers have credentials: see rowgate keys, rowgate clients and the auth.jwt setting.';
  }
  if (clients.size > 0)
    yield `OAuth clients are not carried over. Make them again with rowgate clients create: ${[...clients].join(', ')}.`;
  if (origins.size > 0)
    yield `To let the same pages call it, set cors.origins: [${[...origins].join(', ')}] in rowgate.yaml.`;
}
