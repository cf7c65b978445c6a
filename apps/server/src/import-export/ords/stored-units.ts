import { DialectError, type Place, type ScriptStatement, type Token, tokenize } from '@rowgate/syntax';
import type * as Plsql from '@rowgate/syntax/plsql';
import { parseUnitStatement } from '@rowgate/syntax/plsql';
import { usesOrds } from './script-pieces.ts';

const EMPTIED = ` is begin raise_application_error(-20000, 'This routine defined ORDS resources, which are templates now.'); end;\n\n  `;

/** The packages, procedures and functions that the scripts create. An install script may call any of them. */
export class StoredUnits {
  /** The routines that use ORDS, as `NAME` or `PACKAGE.NAME`. */
  readonly installers: Set<string> = new Set();
  /** Gets the name and the place of each routine that a migration will lack. */
  readonly #onInstaller: (name: string, at: Place) => void;
  readonly #units = new Map<string, readonly Plsql.Unit[]>();

  constructor(onInstaller: (name: string, at: Place) => void) {
    this.#onInstaller = onInstaller;
  }

  get(name: string): readonly Plsql.Unit[] {
    return this.#units.get(name) ?? [];
  }

  /** Gives the statement's text for a migration, in which no routine needs ORDS. Throws `DialectError`. */
  add({ text, line, column }: ScriptStatement): string | undefined {
    const tokens = tokenize(text, 'oracle');
    const installs = usesOrds(tokens, this.installers);
    let unit: Plsql.Unit;
    try {
      const statement = parseUnitStatement(text, { line, column });
      if (statement.verb !== 'create') return installs ? undefined : text;
      unit = statement.unit;
    } catch (error) {
      // The migration's trial reports it.
      if (error instanceof DialectError && !installs) return text;
      throw error;
    }
    const { name } = unit.name;
    if (/^(type|trigger)/.test(unit.kind)) return text;
    this.#units.set(name, [
      ...this.get(name).filter(({ kind }) => kind === 'package' && unit.kind === 'package body'),
      unit,
    ]);
    if (!installs) return text;
    if (unit.kind.startsWith('package')) return this.#withoutInstallers(text, tokens, unit, line);
    this.#found(name, unit.at);
    return undefined;
  }

  #found(name: string, at: Place): void {
    this.installers.add(name);
    this.#onInstaller(name, at);
  }

  /** A package often holds an API's code and also the procedure that publishes it. Only that one is emptied. */
  #withoutInstallers(text: string, tokens: readonly Token[], unit: Plsql.Unit, firstLine: number): string {
    const indexAt = ({ line, column }: Place): number =>
      tokens.findIndex((token) => token.line + firstLine - 1 === line && token.column >= column);
    const last = unit.initialization
      ? indexAt(unit.initialization.at)
      : tokens.findLastIndex(({ value }) => value === 'END');
    const starts = unit.declarations.map(({ kind, at }) => indexAt(at) - (kind === 'routine' ? 1 : 0));
    const local = new Set(this.installers);
    let [result, copied] = ['', 0];
    for (const [index, declaration] of unit.declarations.entries()) {
      const end = starts[index + 1] ?? last;
      const own = tokens.slice(starts[index], end);
      if (declaration.kind !== 'routine' || !declaration.block || !usesOrds(own, local)) continue;
      local.add(declaration.name);
      this.#found(`${unit.name.name}.${declaration.name}`, declaration.at);
      const body = own.findIndex(({ kind, value }) => kind === 'word' && (value === 'IS' || value === 'AS'));
      result += text.slice(copied, own[body - 1]?.end) + EMPTIED;
      copied = tokens[end]?.start ?? text.length;
    }
    return result + text.slice(copied);
  }
}
