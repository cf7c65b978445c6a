export function isXmlName(name: string): boolean {
  return /^[\p{L}_:][\p{L}\p{M}\p{N}_:.-]*$/u.test(name);
}

/** A SQL name as an XML name, with other characters by number: `A_x0020_B`. */
export function xmlName(sqlName: string): string {
  const byNumber = (character: string): string =>
    `_x${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}_`;
  return sqlName.replace(/^[^\p{L}_]|[^\p{L}\p{M}\p{N}_.-]/gu, byNumber);
}
