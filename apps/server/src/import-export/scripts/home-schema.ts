import type { SourceScript } from './source-script.ts';

const ENABLED = /enable_schema\s*\((?:[^;]{0,400}?p_schema\s*=>|\s*true\s*,)\s*'(\w+)'/gi;
const QUALIFIED =
  /(\b(?:from|join|into|update|table|references)\s+)?(?<![\w$#."])"?([a-z][\w$#]*)"?\."?([a-z][\w$#]*)/gi;
const ORACLE_OWN = /^(SYS|SYSTEM|PUBLIC|ORDS_METADATA)$/;

/**
 * The schema that the scripts were run in, where anything depends on its name. ORDS ran the handlers as its owner, so
 * they use its objects with that name or without.
 */
export function homeSchema(scripts: readonly SourceScript[]): string | undefined {
  const gather = (key: 'makes' | 'offers'): Set<string> => new Set(scripts.flatMap(({ facts }) => [...facts[key]]));
  const [made, offered] = [gather('makes'), gather('offers')];
  const owners = scripts.flatMap(({ facts }) => facts.owners.map((owner) => owner.toUpperCase()));
  const enabled = scripts.flatMap(({ text }) =>
    Array.from(text.matchAll(ENABLED), ([, name = '']) => name.toUpperCase()),
  );
  const qualifiers: string[] = [];
  // The text is searched whole, since the handlers' sources are strings in it.
  for (const { text } of scripts) {
    for (const [, beforeTable, first = '', second = ''] of text.replace(/--.*/g, '').matchAll(QUALIFIED)) {
      const [schema, name] = [first.toUpperCase(), second.toUpperCase()];
      if (!offered.has(name) || offered.has(schema)) continue;
      // Before any other name it may be a table's alias.
      if (beforeTable || enabled.includes(schema) || made.has(`PACKAGE ${name}`) || made.has(`PROCEDURE ${name}`))
        qualifiers.push(schema);
    }
  }
  const named = [...owners, commonest(qualifiers) ?? []].flat().filter((name) => !ORACLE_OWN.test(name));
  return (enabled.findLast((name) => named.includes(name) || qualifiers.includes(name)) ?? named[0])?.toLowerCase();
}

function commonest(names: readonly string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}
