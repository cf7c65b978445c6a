import type { Migration } from '../import-format.ts';

const NAME = '"?([a-z][\\w$#]*)"?';
const OWNER = new RegExp(
  `^create\\b[^(;]{0,80}?\\b(?:table|view|package|procedure|function|sequence)\\s+${NAME}\\s*\\.`,
  'i',
);
const CURRENT = new RegExp(`^alter\\s+session\\s+set\\s+current_schema\\s*=\\s*${NAME}`, 'i');

/**
 * The schema that the scripts create their objects in, where they name one. ORDS ran the handlers as its owner, so they
 * use those objects without that name.
 */
export function homeSchema(migrations: readonly Migration[], enabled: string): string | undefined {
  const texts = migrations.flatMap(({ statements }) => statements.map(({ text }) => text));
  const named = texts.flatMap((text) => (OWNER.exec(text) ?? CURRENT.exec(text))?.[1]?.toUpperCase() ?? []);
  const qualifies = /^\w+$/.test(enabled) && texts.some((text) => new RegExp(`\\b${enabled}"?\\.`, 'i').test(text));
  return (named.includes(enabled) || qualifies ? enabled : named[0])?.toLowerCase();
}
