import { posix } from 'node:path';
import { Problem } from '../../problems/problem.ts';
import { MENTIONS_ORDS } from '../ords/ords-calls.ts';
import { Includes } from './includes.ts';
import { BY_NAME, orderScripts } from './order-scripts.ts';
import { foldersOf, pathPattern, REASONS, type Reason, reasonInFile, reasonInFolder } from './sidelines.ts';
import type { Facts, SourceScript } from './source-script.ts';

export interface Wishes {
  /** The scripts to run, in this order, in place of those that would be chosen. */
  readonly entries?: readonly string[] | undefined;
  readonly excludes?: readonly string[] | undefined;
}

export interface Choice {
  /** The scripts to run, in order. */
  readonly entries: readonly SourceScript[];
  /** Those and all that they run. */
  readonly reached: readonly SourceScript[];
  readonly leftOut: ReadonlyMap<SourceScript, Reason>;
}

const INSTALLS = /install|setup|master|main|controller|deploy|create|build|all|init/i;

/** Decides which of a folder's scripts make up the application, as its author would install it on an empty schema. */
export function chooseScripts(all: readonly SourceScript[], { entries = [], excludes = [] }: Wishes): Choice {
  const reasons = new Map<SourceScript, Reason>();
  for (const written of excludes)
    for (const script of matching(all, written, '--exclude')) reasons.set(script, REASONS.excluded);
  const scripts = all.filter((script) => !reasons.has(script)).sort((a, b) => BY_NAME.compare(a.path, b.path));
  const includes = new Includes(scripts);
  const chosen =
    entries.length > 0
      ? entries.flatMap((written) => ordered(matching(scripts, written, '--entry'), includes))
      : orderScripts(all.length === 1 ? scripts : new Chooser(scripts, includes, reasons).choose(), includes);
  const reached = new Set(chosen.flatMap((script) => includes.reach(script)));
  const otherwise = entries.length > 0 ? REASONS.notEntry : REASONS.notInstalled;
  const rest = all.filter((script) => !reached.has(script));
  return {
    entries: [...new Set(chosen)],
    reached: [...reached],
    leftOut: new Map(rest.map((script) => [script, reasons.get(script) ?? otherwise])),
  };
}

function matching(scripts: readonly SourceScript[], written: string, flag: string): SourceScript[] {
  const exact = scripts.filter(({ path }) => path === posix.normalize(written.replaceAll('\\', '/')));
  const pattern = pathPattern(written);
  const found = exact.length > 0 ? exact : scripts.filter(({ path }) => pattern.test(path));
  if (found.length > 0) return found;
  throw new Problem(
    'bad-import',
    `${flag} ${written} names no script. Give a path within the folder that is imported.`,
  );
}

function ordered(scripts: readonly SourceScript[], includes: Includes): SourceScript[] {
  return orderScripts(rootsOf(scripts, includes), includes);
}

/** Those that no other runs. Of scripts that run one another in a circle, the first stands for all. */
function rootsOf(scripts: readonly SourceScript[], includes: Includes): SourceScript[] {
  const included = new Set(scripts.flatMap((script) => includes.of(script)));
  const roots = scripts.filter((script) => !included.has(script));
  const reached = new Set(roots.flatMap((root) => includes.reach(root)));
  for (const script of scripts) {
    if (reached.has(script)) continue;
    roots.push(script);
    for (const each of includes.reach(script)) reached.add(each);
  }
  return roots;
}

const tablesOf = ({ makes }: Facts): string[] => [...makes].filter((made) => made.startsWith('TABLE '));
const builds = ({ facts }: SourceScript): boolean =>
  facts.makes.size + facts.fills.size > 0 || facts.defines || facts.calls || facts.amends;

const GATHERED = ['makes', 'names', 'fills', 'columns'] as const;

class Chooser {
  readonly #scripts: readonly SourceScript[];
  readonly #includes: Includes;
  readonly #reasons: Map<SourceScript, Reason>;
  readonly #chosen: SourceScript[] = [];
  readonly #reached = new Set<SourceScript>();
  /** What the chosen scripts create, name and fill. */
  readonly #has: Pick<Facts, (typeof GATHERED)[number]> = {
    makes: new Set(),
    names: new Set(),
    fills: new Set(),
    columns: new Set(),
  };

  constructor(scripts: readonly SourceScript[], includes: Includes, reasons: Map<SourceScript, Reason>) {
    this.#scripts = scripts;
    this.#includes = includes;
    this.#reasons = reasons;
  }

  choose(): SourceScript[] {
    this.#sideline();
    const candidates = this.#scripts.filter((script) => !this.#reasons.has(script));
    this.#takeInstallers(rootsOf(candidates, this.#includes).filter((root) => this.#includes.of(root).length > 0));
    const isInstalled = this.#makesTables();
    for (const script of candidates) if (!this.#reasons.has(script)) this.#considerLoose(script, isInstalled);
    this.#takeWhatIsMissing(isInstalled);
    return this.#chosen;
  }

  #sideline(): void {
    const apis = this.#scripts.filter((script) => MENTIONS_ORDS.test(script.text) && script.facts.defines);
    // An application may live in a folder called `examples`.
    const isAllAside = apis.every((script) => reasonInFolder(script, new Set()));
    const spared = new Set(isAllAside ? apis.flatMap(({ path }) => foldersOf(path)) : []);
    for (const script of this.#scripts) {
      const reason = reasonInFolder(script, spared) ?? reasonInFile(script, this.#includes.of(script).length > 0);
      if (reason) this.#reasons.set(script, reason);
    }
  }

  /** The one that creates most goes first. Another is taken if it installs something else. */
  #takeInstallers(installers: readonly SourceScript[]): void {
    const weighed = installers.map((script) => {
      const parts = this.#includes.reach(script).filter(builds);
      const made = new Set(parts.flatMap(({ facts }) => [...facts.makes]));
      return { script, parts, weight: made.size * 2 + Number(INSTALLS.test(posix.basename(script.path))) };
    });
    weighed.sort((a, b) => b.weight - a.weight || a.script.path.length - b.script.path.length);
    for (const { script, parts } of weighed) {
      const repeats = parts.some(({ facts }) => tablesOf(facts).some((table) => this.#has.makes.has(table)));
      const fresh = parts.filter((part) => !this.#reached.has(part));
      if (parts.length === 0) this.#reasons.set(script, REASONS.uninstaller);
      else if (!script.facts.defines && (repeats || fresh.length * 2 <= parts.length))
        this.#reasons.set(script, REASONS.otherInstaller);
      else this.#take(script);
    }
  }

  /** Beside an installer, a script has to bring something that the installer lacks. */
  #considerLoose(script: SourceScript, isInstalled: boolean): void {
    if (this.#reached.has(script)) return;
    const { facts } = script;
    const tables = tablesOf(facts);
    const isCopy = tables.length > 0 && !facts.removes && [...facts.makes].every((made) => this.#has.makes.has(made));
    if (facts.defines) this.#take(script);
    else if (isCopy) this.#reasons.set(script, REASONS.copy);
    else if (!isInstalled || this.#bringsMore(facts)) this.#take(script);
  }

  #bringsMore({ makes, fills, adds }: Facts): boolean {
    const made = [...makes].filter((each) => !each.startsWith('ALTERATION'));
    if (made.some((each) => each.startsWith('TABLE ') && this.#has.makes.has(each))) return false;
    if (made.length > 0) return made.some((each) => !this.#has.makes.has(each));
    return this.#lacksColumn(adds) || [...fills].some((table) => !this.#has.fills.has(table));
  }

  #lacksColumn(columns: ReadonlySet<string>): boolean {
    return [...columns].some((column) => !this.#has.columns.has(column));
  }

  /** A script that was set aside for its name is taken after all if it guards the API, or alone creates what is used. */
  #takeWhatIsMissing(isInstalled: boolean): void {
    const hadTables = this.#makesTables();
    const sources = [...this.#reached].filter(({ facts }) => facts.defines).map(({ text }) => text.toUpperCase());
    const used = new Set([...this.#has.names, ...sources.flatMap((text) => text.match(/[\w$#]+/g) ?? [])]);
    const offered = new Set([...this.#reached].flatMap(({ facts }) => [...facts.offers]));
    for (const [script, reason] of this.#reasons) {
      const mayBeNeeded = reason === REASONS.upgrade || (!isInstalled && reason !== REASONS.excluded);
      if (!mayBeNeeded || this.#reached.has(script) || this.#includes.of(script).length > 0) continue;
      const { facts } = script;
      const isOnlySource = [...facts.offers].some((name) => used.has(name) && !offered.has(name));
      const isDue = reason === REASONS.upgrade && !isInstalled && (!hadTables || this.#lacksColumn(facts.adds));
      if (isDue || (isOnlySource && !isInstalled) || (facts.protects && reason === REASONS.upgrade)) this.#take(script);
    }
  }

  #makesTables(): boolean {
    return [...this.#has.makes].some((made) => made.startsWith('TABLE '));
  }

  #take(script: SourceScript): void {
    this.#chosen.push(script);
    for (const part of this.#includes.reach(script)) {
      this.#reached.add(part);
      for (const key of GATHERED) for (const each of part.facts[key]) this.#has[key].add(each);
    }
  }
}
