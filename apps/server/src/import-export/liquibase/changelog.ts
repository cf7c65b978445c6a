import { posix } from 'node:path';
import { childElements, MarkupError, parseXml, textOf, type XmlElement } from '@rowgate/core/markup';
import type { OfferedFile } from '../import-format.ts';
import { BY_NAME } from '../scripts/order-scripts.ts';
import { headBytes, xmlRootOf } from '../xml-files.ts';
import { changeAsStatement } from './changes.ts';
import { terminated, UnknownChange } from './sql-text.ts';
import { sxmlAsStatements } from './sxml.ts';

/** Starts the line that stands for a change without SQL. SQL*Plus takes it for a remark, and the import reports it. */
export const UNKNOWN_CHANGE = 'REMARK Liquibase:';

const WITHOUT_EFFECT =
  /^(comment|rollback|preConditions|validCheckSum|tagDatabase|output|empty|property|set(Table|Column)Remarks)$/;

export function isChangelog(file: OfferedFile): boolean {
  return /^[^\w<]*</.test(headBytes(file)) && /<(\w+:)?databaseChangeLog\b/.test(headBytes(file));
}

/** SQLcl's `lb update` runs a changelog as `@` runs a script. */
export function withChangelogCommands(script: string): string {
  return script.replace(
    /^[ \t]*(?:lb|liquibase)[ \t]+update\b.*?-(?:changelog(?:-file)?|chf)[ \t=]+([^\s;]+).*/gim,
    '@$1',
  );
}

/** A changelog as the script that does the same. Each change starts at its own line, as far as the text before it allows. */
export function changelogAsScript(path: string, file: OfferedFile, files: ReadonlyMap<string, OfferedFile>): string {
  const root = xmlRootOf(file);
  const properties = new Map(
    childElements(root, 'property')
      .filter(isForOracle)
      .reverse()
      .map(({ attributes }) => [attributes.get('name'), attributes.get('value')]),
  );
  const changes = childElements(root)
    .filter(isForOracle)
    .flatMap((element) => (element.localName === 'changeSet' ? childElements(element).filter(isForOracle) : element));
  const lines = ['set define off'];
  for (const change of changes.filter(({ localName }) => !WITHOUT_EFFECT.test(localName))) {
    const { line } = childElements(change, 'source')[0] ?? change;
    while (lines.length < line - 1) lines.push('');
    const text = scriptOf(change, path, files).replace(
      /\$\{([\w.-]+)\}/g,
      (whole, name) => properties.get(name) ?? whole,
    );
    for (const each of text.split('\n')) lines.push(each);
  }
  return lines.join('\n');
}

function isForOracle({ attributes }: XmlElement): boolean {
  const engines = attributes.get('dbms') ?? 'all';
  return /(^|[,\s])(oracle|all)\b/i.test(engines) || (engines.includes('!') && !/!oracle/i.test(engines));
}

function scriptOf(change: XmlElement, path: string, files: ReadonlyMap<string, OfferedFile>): string {
  const { localName, attributes } = change;
  const source = textOf(childElements(change, 'source')[0] ?? change);
  const folder = posix.dirname(path);
  const include = (target: string): string => `@@"${posix.relative(`/${folder}`, `/${target}`)}"`;
  // A path is relative to the changelog, or to a search path that is most often a folder above it.
  const places = (written: string): string[] =>
    folder
      .split('/')
      .map((_, index, parts) => posix.join(...parts.slice(0, parts.length - index), written))
      .concat(posix.join('.', written));
  const named =
    attributes.get('file') ?? attributes.get('path') ?? (attributes.get('sourceType') === 'FILE' ? source.trim() : '');
  try {
    if (localName === 'includeAll') {
      const within = (place: string): string[] =>
        [...files.keys()].filter((each) => each.startsWith(posix.join(place, '/')) && /\.(xml|sql)$/i.test(each));
      const found =
        places(named)
          .map(within)
          .find((paths) => paths.length > 0) ?? [];
      return found
        .filter((each) => each !== path)
        .sort(BY_NAME.compare)
        .map(include)
        .join('\n');
    }
    if (/^(include|sqlFile|createProcedure|run\w+Script)$/.test(localName) && named)
      return include(places(named).find((place) => files.has(place)) ?? posix.join(folder, named));
    if (localName === 'createSxmlObject')
      return sxmlAsStatements(parseXml(source.trim()))
        .map((each) => `${each};`)
        .join('\n');
    if (/^(sql|createProcedure|createOracle\w+|run\w+Script)$/.test(localName))
      return terminated(source.replace(/"?%USER_NAME%"?\./g, ''));
    return terminated(changeAsStatement(change));
  } catch (error) {
    if (error instanceof MarkupError) return `${UNKNOWN_CHANGE} its SXML cannot be read: ${error.message}.`;
    if (error instanceof UnknownChange)
      return `${UNKNOWN_CHANGE} ${error.message} is not read. Write it as SQL in a migration.`;
    throw error;
  }
}
