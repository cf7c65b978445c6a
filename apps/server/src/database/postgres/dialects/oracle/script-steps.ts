import { type Catalog, finishDefinitions, keepOutline, recompileUnits, translateStatement } from '@rowgate/dialect';
import { faultsOf, type ScriptStatement as Piece, separateUnits, splitScript, tokenize } from '@rowgate/syntax';
import { isUnitStatement } from '@rowgate/syntax/plsql';
import { ScriptError, SourceError } from '../../../../problems/source-error.ts';
import type { Script } from '../../../database.ts';
import type { ScriptStatement, ScriptStep, Translator } from '../../translator.ts';
import { blockTranslation } from './block-translation.ts';
import { ScriptVariables } from './script-variables.ts';
import { queryTranslation, translating } from './translations.ts';

type Work = (catalog: Catalog) => ScriptStep;

const HOUSEKEEPING = { line: 1, column: 1, silent: true };

/** Trying again is of no use until the schema has changed. */
const tried = new WeakSet<Catalog>();

/** Views and units that name what did not exist when they were created. Each may be waiting for another. */
const waiting: Work = (catalog) => {
  if (tried.has(catalog)) return compiling([]);
  tried.add(catalog);
  const { sql } = recompileUnits(catalog, 'pending');
  return compiling(sql.length > 0 ? sql : finishDefinitions(catalog));
};

/** `catalogOf` gives the schema that a translator was made for. */
export function splitIntoSteps(script: Script, catalogOf: (translator: Translator) => Catalog): ScriptStatement[] {
  const statements: ScriptStatement[] = [];
  const add = (work: Work, place: Omit<ScriptStatement, 'translate'> = HOUSEKEEPING): void => {
    statements.push({ ...place, translate: (translator) => translating(() => work(catalogOf(translator))) });
  };
  const compileWaiting = (): void => add(waiting, { ...HOUSEKEEPING, repeats: true });
  const pieces = splitScript(script.text, 'oracle').flatMap(separateUnits);
  const variables = new ScriptVariables();
  let outdated = false;
  for (const piece of pieces) {
    const isUnit = isUnitStatement(piece.text);
    // A block may call any unit, so all must be current. Other statements need only those that had to wait.
    const isBlock = piece.kind === 'plsql' && !isUnit;
    if (!isUnit) compileWaiting();
    if (isBlock && outdated) add((catalog) => compiling(recompileUnits(catalog, 'all').sql));
    const place = { line: piece.line, column: piece.column };
    const salvage = (translator: Translator): string[] => keepOutline(piece.text, place, catalogOf(translator));
    const work: Work = (catalog) => {
      if (isUnit) return stepFor(piece, catalog);
      if (isBlock) requireCompiled(catalog, script, piece);
      return variables.stepFor(piece, catalog) ?? stepFor(piece, catalog);
    };
    add(work, isUnit ? { ...place, salvage } : place);
    outdated = !isBlock && (outdated || isUnit || /^alter\s+table\b/i.test(piece.text));
  }
  if (pieces.some(({ kind, text }) => kind === 'plsql' || /^(?:create|alter|drop|rename)\b/i.test(text))) {
    compileWaiting();
    for (const work of finishing(script)) add(work);
  }
  return statements;
}

function compiling(sql: readonly string[]): ScriptStep {
  const summary = 'dependent objects compiled';
  return sql.length === 0 ? { kind: 'skip', summary } : { kind: 'run', sql, summary, changesSchema: true };
}

/** Oracle compiles a view or a routine again when what it uses has changed. One that never compiled fails its script. */
function finishing(script: Script): Work[] {
  return [
    (catalog) => compiling(recompileUnits(catalog, 'all').sql),
    (catalog) => compiling(finishDefinitions(catalog)),
    (catalog) => {
      requireCompiled(catalog, script);
      return compiling([]);
    },
  ];
}

/** Fails with the faults of the script's units that are still waiting to compile: of all, or of those that `user` names. */
function requireCompiled(catalog: Catalog, { name: script, text }: Script, user?: Piece): void {
  const own = recompileUnits(catalog, 'pending').failures.filter(({ source }) => text.includes(source));
  const isUsed = (name: string): boolean => !user || tokenize(user.text, 'oracle').some(({ value }) => value === name);
  const faults = own.filter(({ name }) => isUsed(name)).flatMap(({ error }) => faultsOf(error));
  const [first, ...others] = faults
    .sort((a, b) => a.line - b.line)
    .map((cause) => new ScriptError(script, cause.message, cause.line, cause.column, { cause }));
  if (first) throw Object.assign(first, { others });
}

function stepFor(piece: Piece, catalog: Catalog): ScriptStep {
  const { kind, text, reason = '', line, column } = piece;
  if (kind === 'command') return { kind: 'skip', summary: 'skipped: a command for SQL*Plus' };
  if (kind === 'unsupported') throw new SourceError(reason, line, column);

  const statement = translateStatement(text, { line, column }, catalog);
  switch (statement.kind) {
    case 'query':
      return { kind: 'query', translation: queryTranslation(statement.query) };
    case 'block':
      return { kind: 'block', translation: blockTranslation(statement.block, catalog) };
    case 'change':
      return { ...statement, kind: 'run' };
    case 'definition': {
      const { sql, summary, onlyTables } = statement;
      const session = /^alter\s+session\b/i.test(text);
      return sql.length === 0
        ? { kind: 'skip', summary }
        : { kind: 'run', sql, summary, changesSchema: true, onlyTables, commitsAround: !session };
    }
    default:
      return statement;
  }
}
