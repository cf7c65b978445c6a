import type { ScriptStatement } from './split-script.ts';

const DEFINE = /^def\w*\s+(\w+)\s*=\s*(?:'(.*)'|"(.*)"|(\S*?))\s*;?$/i;
const SWITCH = /^set\b.*\b(?:def(?:ine)?|scan)\s+(\S+?);?(?:\s|$)/i;
const ESCAPE = /^set\b.*\besc(?:ape)?\s+["']?(on|off|\S)/i;
const VARIABLE = /&&?(\w+)\.?/g;

/** Fills in the variables that the script DEFINEs. SQL*Plus would ask for any other; here its text stays as it is. */
export function substitute(statements: readonly ScriptStatement[]): ScriptStatement[] {
  const values = new Map<string, string>();
  let active = true;
  let escapeCharacter: string | undefined;
  const filled = (text: string): string =>
    text.replace(VARIABLE, (whole, name: string) => values.get(name.toUpperCase()) ?? whole);
  return statements.map((statement) => {
    const { kind, text } = statement;
    if (kind !== 'command') {
      if (!active) return statement;
      const pieces = escapeCharacter ? text.split(`${escapeCharacter}&`) : [text];
      return { ...statement, text: pieces.map(filled).join('&') };
    }
    const [, name, ...spellings] = DEFINE.exec(text) ?? [];
    if (name) values.set(name.toUpperCase(), filled(spellings.join('')));
    const setting = SWITCH.exec(text)?.[1];
    if (setting) active = /^(?:on|["']?&["']?)$/i.test(setting);
    const escaping = ESCAPE.exec(text)?.[1]?.toLowerCase();
    if (escaping) escapeCharacter = escaping === 'off' ? undefined : escaping === 'on' ? '\\' : escaping;
    return statement;
  });
}
