import { posix } from 'node:path';
import type { SourceScript } from './source-script.ts';

/** Which scripts run which, as far as their `@` lines can be read without running them. */
export class Includes {
  readonly #byName = new Map<string, SourceScript[]>();
  readonly #direct = new Map<SourceScript, SourceScript[]>();

  constructor(scripts: readonly SourceScript[]) {
    for (const script of scripts) {
      const name = posix.basename(script.path).toLowerCase();
      this.#byName.set(name, [...(this.#byName.get(name) ?? []), script]);
    }
  }

  of(script: SourceScript): readonly SourceScript[] {
    const found = this.#direct.get(script) ?? script.includes.flatMap((written) => this.find(written, script) ?? []);
    this.#direct.set(script, found);
    return found;
  }

  /** The script and all that it runs. */
  reach(script: SourceScript): SourceScript[] {
    const reached = new Set([script]);
    for (const each of reached) for (const included of this.of(each)) reached.add(included);
    return [...reached];
  }

  /**
   * A path is relative to the script's folder, or to wherever SQL*Plus was started, which is most often above it. One
   * that starts with a variable or on its author's disk means the only file that ends as it does.
   */
  find(written: string, from: SourceScript): SourceScript | undefined {
    const path = (/\.\w+$/.test(written) ? written : `${written}.sql`).toLowerCase();
    const named = this.#byName.get(posix.basename(path)) ?? [];
    for (let folder = posix.dirname(from.path.toLowerCase()); ; folder = posix.dirname(folder)) {
      const found = named.find((script) => script.path.toLowerCase() === posix.join(folder, path));
      if (found) return found;
      if (folder === '.' || folder === '/') break;
    }
    return named.length === 1 && named[0] !== from ? named[0] : undefined;
  }
}
