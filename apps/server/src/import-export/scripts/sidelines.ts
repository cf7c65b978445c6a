import { posix } from 'node:path';
import type { SourceScript } from './source-script.ts';

export const REASONS = {
  excluded: 'named by --exclude',
  notEntry: 'not reached from --entry',
  apex: 'APEX application',
  dependency: 'dependency',
  test: 'test',
  uninstaller: 'only removes things',
  upgrade: 'old version or upgrade',
  example: 'example',
  otherInstaller: 'another installer of the same',
  copy: 'creates what another script does',
  notInstalled: 'not run by the installer',
} as const;

export type Reason = (typeof REASONS)[keyof typeof REASONS];

const words = (list: string): RegExp => new RegExp(`(^|[-_. ])(${list})($|[-_. \\d])`, 'i');

const FOLDERS: readonly (readonly [RegExp, Reason])[] = [
  [/^(vendor|third.?party|external|bower_components|site-packages|oracle_modules|target)$/i, REASONS.dependency],
  [/^((unit|integration|e2e)[-_ ]?)?(tests?|testing)$|^(utplsql|ut|__tests__)$/i, REASONS.test],
  [words('un-?install|de-?install|rollbacks?|undo|teardown'), REASONS.uninstaller],
  [
    words('upgrades?|downgrades?|patch(es)?|hotfix(es)?|old|archived?|backups?|legacy|deprecated|obsolete'),
    REASONS.upgrade,
  ],
  [/\d[-_ ]?to[-_ ]?v?\d/i, REASONS.upgrade],
  [words('examples?|tutorials?|training'), REASONS.example],
];

const FILES: readonly (readonly [RegExp, Reason])[] = [
  [/^(un-?install|de-?install|rollback|teardown|undo)|^U\d[\d._]*__|[-_.](down|rollback|undo)$/i, REASONS.uninstaller],
  [/^(ut|tests?)($|[-_.](?!data))|[-_.]tests?$/i, REASONS.test],
  [/^(upgrade|downgrade|migrate|patch|hotfix)|\d[-_ ]?to[-_ ]?v?\d|[-_.](old|backup)$/i, REASONS.upgrade],
];

/** Why a script's folder marks it as no part of the installation. `spared` are folder names that mark nothing. */
export function reasonInFolder({ path }: SourceScript, spared: ReadonlySet<string>): Reason | undefined {
  const folders = foldersOf(path).filter((folder) => !spared.has(folder));
  return FOLDERS.find(([pattern]) => folders.some((folder) => pattern.test(folder)))?.[1];
}

/** A name never costs a script that defines part of the API, as an API may well have a module for tests. */
export function reasonInFile(script: SourceScript, includes: boolean): Reason | undefined {
  const { makes, fills, amends, calls, removes, defines } = script.facts;
  if (defines) return undefined;
  if (removes && !includes && !amends && !calls && makes.size + fills.size === 0) return REASONS.uninstaller;
  return FILES.find(([pattern]) => pattern.test(posix.parse(script.path).name))?.[1];
}

export function foldersOf(path: string): string[] {
  return path.split('/').slice(0, -1);
}

/** As in .gitignore: a name matches at any depth, a folder takes all that is in it, and `*` and `**` stand for parts. */
export function pathPattern(written: string): RegExp {
  const path = written.replaceAll('\\', '/').replace(/^\.?\/|\/+$/g, '');
  const source = path.replace(/\*\*\/?|[*?]|[.+^${}()|[\]]/g, (part) =>
    part.startsWith('**') ? '.*' : ({ '*': '[^/]*', '?': '[^/]' }[part] ?? `\\${part}`),
  );
  return new RegExp(`(^|/)${source}(/|$)`, 'i');
}
