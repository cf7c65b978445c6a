/** A change that has no SQL here. The import reports it and goes on. */
export class UnknownChange extends Error {}

export const quoted = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** A name exactly as Oracle stores it. */
export const exactName = (name: string): string => `"${name.replaceAll('"', '')}"`;

/** A name as Liquibase sends it: in quotes only if it needs them, so that letter case does not matter. */
export const looseName = (name: string): string => exactName(/^[a-z][\w$#]*$/i.test(name) ? name.toUpperCase() : name);

export const joined = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(' ');

/** Text for a script, with the terminator that it may lack. */
export function terminated(code: string): string {
  const text = code.trimEnd();
  return /(^|\n)\s*\/$/.test(text) ? text : `${text}\n/`;
}
