import { postgresName, quoteText } from '../../names.ts';
import type { OracleType } from '../../types/oracle-type.ts';
import { routinesIn } from '../scopes/declare-routines.ts';
import type { StoredUnit } from '../scopes/stored.ts';
import type { Declarations, Routine } from '../scopes/symbols.ts';
import { textArray } from '../statements/cursor-queries.ts';
import { codeName, createFunction, OUTERMOST_VARIABLES, type Shell } from '../steps/print-function.ts';
import { variableType } from '../values/plsql-types.ts';
import { setUpName, stateReader } from '../values/variables.ts';

/** An ordinary function in the owner's schema for each public function, so that SQL and views can call it. */
export function entryFunctions(holder: StoredUnit, outline: Declarations): string[] {
  const entries = routinesIn(outline).flatMap((routine) => [
    ...(routine.entry ? [entryFunction(holder, routine, routine.entry, 'stable')] : []),
    ...(routine.storedEntry ? [entryFunction(holder, routine, routine.storedEntry, 'immutable')] : []),
  ]);
  const signatures = textArray(entries.map(({ signature }) => signature));
  const dropStale = `select rowgate.drop_stale_entries(${quoteText(postgresName(holder.prefix))}, ${signatures})`;
  return [...entries.map(({ sql }) => sql), dropStale];
}

/**
 * Stable, so that its result can be looked up in an index. An immutable one would be worked out once for all callers, so
 * it serves only where PostgreSQL demands it. In SQL, Oracle reads NO_DATA_FOUND as NULL.
 */
function entryFunction(
  { prefix }: StoredUnit,
  { callee, dispatcher, parameters, returns }: Routine,
  entry: string,
  volatility: string,
): { signature: string; sql: string } {
  const signature = `${entry}(${parameters.map(({ type }) => variableType(type)).join(', ')})`;
  const args = [...parameters.map((_, index) => `$${index + 1}`), 'null, null, null'];
  const body = `-- ${postgresName(prefix)}
declare
  _call record := ${codeName(dispatcher ?? (callee as string))}(${args.join(', ')});
begin
  if _call._step is not null then perform rowgate.raise_again(rowgate.refused_step(_call._step, false)); end if;
  if _call._error->>'code' = '100' then return null; end if;
  if _call._error is not null then perform rowgate.raise_again(_call._error); end if;
  return _call._result;
end`;
  const definition = createFunction(signature, ` returns ${variableType(returns as OracleType)} ${volatility}`, body);
  return { signature, sql: `select rowgate.replace_entry(${quoteText(signature)}, ${quoteText(definition)})` };
}

export const SET_UP_SHELL: Shell = {
  heading: '() returns void',
  suspension: 'statement',
  own: OUTERMOST_VARIABLES,
  ending: [],
};

/** The function that has a package set up, once a request, and reads its variables. */
export function stateFunctions({ prefix }: StoredUnit, scope: Declarations): string[] {
  const body = `
begin
  if rowgate.kept('${prefix}') is null then
    perform rowgate.keep('${prefix}', 'ready');
    perform ${codeName(setUpName(prefix))}();
  end if;
  return rowgate.kept($1);
end`;
  const reader = createFunction(stateReader(prefix), '(text) returns text stable', body);
  // The script that replaces a package may have used the old one.
  const kept = [...scope.meanings.values()].flatMap((each) =>
    each.kind === 'variable' && !each.literal ? [each.sql] : [],
  );
  const forget = `select rowgate.forget(name) from unnest(${textArray([prefix, ...kept])}) name`;
  return [reader, forget];
}
