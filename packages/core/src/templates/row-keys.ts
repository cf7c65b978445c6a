export const KEY_STYLES = ['lower', 'camel', 'as-written'] as const;
export type KeyStyle = (typeof KEY_STYLES)[number];

/**
 * A column's key in an answer. Oracle keeps no trace of how an unquoted name was written, so a name without a small
 * letter is put in lower case in every style.
 */
export function keyOf(name: string, style: KeyStyle = 'lower'): string {
  const written = style === 'lower' || name === name.toUpperCase() ? name.toLowerCase() : name;
  if (style !== 'camel') return written;
  return written.replace(/(?<=[\p{L}\p{N}])_+([\p{L}\p{N}])/gu, (_, initial: string) => initial.toUpperCase());
}
