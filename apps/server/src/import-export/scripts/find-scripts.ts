import { posix } from 'node:path';
import { decodeOffered, type OfferedFile } from '../import-format.ts';
import { changelogAsScript, isChangelog, withChangelogCommands } from '../liquibase/changelog.ts';
import { isApexOnly } from '../ords/ords-calls.ts';
import { withBlocksApart } from '../rehearsal/pieces.ts';
import { headBytes } from '../xml-files.ts';
import { SourceScript } from './source-script.ts';

const SCRIPT = /\.(sql|ddl|dml|pls|plb|plsql|pk[sbgh]|pck|pdc|prc|fnc|trg|tp[sb]|vw)$/i;

/** Prose, logs and other languages quote SQL at length, and still are not scripts. */
const QUOTES_SQL =
  /\.(md|markdown|adoc|rst|html?|log|lst|out|bak|orig|ya?ml|json|xml|apex|ctl|ldr|csv|sh|bat|cmd|ps1|ipynb|sqlnb)$|~$/i;

const COMMENTS = /(?:\s+|--.*|\/\*[\s\S]*?\*\/|(?:rem(?:ark)?|prompt)\b.*)/iy;
const STATEMENT_START =
  /(?:create|alter|drop)\s+(?:or\s+replace|table|view|sequence|package|procedure|function|trigger|type|user|session|(?:unique\s+)?index|(?:public\s+)?synonym|global|materialized|(?:non)?editionable|force)\b|insert\s+(?:into|all)\b|merge\s+into\b|update\s+\S+\s+set\b|delete\s+from\b|(?:begin|declare)\s[^;]*;|exec(?:ute)?\s+[\w.]+\s*[(;\n]|set\s+(?:def|serverout|echo|verify|feed|scan|term|sqlbl)|whenever\s+sqlerror|define\s+\w+\s*=|spool\s|conn(?:ect)?\s+\w+\/|@@?[\w./\\&-]+\.\w+\s/iy;

export interface FoundScripts {
  readonly scripts: SourceScript[];
  /** The exports of APEX applications, whose pages are of no use here. */
  readonly apex: string[];
}

/** By its content. An extension only settles the cases that content cannot. */
export function isScript(file: OfferedFile, alone: boolean): boolean {
  if (SCRIPT.test(file.path) || isChangelog(file)) return true;
  if (alone) return !/\.(ya?ml|json|xml|apex)$/i.test(file.path) && !/^(uri:|\s*[{<][^<])/m.test(headBytes(file, 200));
  if (QUOTES_SQL.test(file.path)) return false;
  const head = headBytes(file, 65_536).replace(/^[\xbb\xbf\xef\xfe\xff]+/, '');
  let at = 0;
  for (COMMENTS.lastIndex = 0; COMMENTS.test(head); ) at = COMMENTS.lastIndex;
  STATEMENT_START.lastIndex = at;
  return STATEMENT_START.test(head);
}

/** `all` has every file of the import: an `@` line or a changelog may name one that looks like no script. */
export function findScripts(files: readonly OfferedFile[], all: readonly OfferedFile[]): FoundScripts {
  const pathOf = withinFolder(all);
  const byPath = new Map(all.map((file) => [pathOf(file), file]));
  const found: FoundScripts = { scripts: [], apex: [] };
  for (const file of files) {
    const path = pathOf(file);
    const text = isChangelog(file) ? changelogAsScript(path, file, byPath) : withChangelogCommands(decodeOffered(file));
    if (isApexOnly(text) && !/^(create|insert|alter|@)/im.test(text)) found.apex.push(path);
    else found.scripts.push(new SourceScript(path, withBlocksApart(text)));
  }
  return found;
}

/** Paths without the folder that holds everything, as its owner would type them. */
export function withinFolder(all: readonly OfferedFile[]): (file: OfferedFile) => string {
  const top = `${all[0]?.path.split('/')[0]}/`;
  const shared = all.every(({ path }) => path.startsWith(top));
  return ({ path }) => posix.normalize(shared ? path.slice(top.length) : path || 'script.sql');
}
