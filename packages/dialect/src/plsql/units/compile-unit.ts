import type { Catalog } from '../../catalog/catalog.ts';
import { postgresName, quoteText } from '../../names.ts';
import { STRING } from '../../types/oracle-type.ts';
import { textValue } from '../../types/typed.ts';
import { translatePlsql } from '../phases.ts';
import { outlineScope, type ParsedUnit, type Reach, type StoredUnit, type UnitData } from '../scopes/stored.ts';
import type { Declarations } from '../scopes/symbols.ts';
import type { Frame } from '../steps/frame.ts';
import { installTypes } from '../values/generated-types.ts';
import type { Findings } from './findings.ts';
import { lowerMembers } from './lower-members.ts';
import { lowerTrigger } from './triggers.ts';

export interface Compiled extends Findings, Pick<UnitData, 'unusable'> {
  /** Can be run again whenever the schema has changed. */
  readonly sql: readonly string[];
  /** What is run only when the unit is created. */
  readonly once?: readonly string[];
  readonly routines: NonNullable<UnitData['routines']>;
}

/**
 * A specification and its body are translated together. A fault in the code is not thrown: it is among the findings, and
 * what it costs is replaced by code that fails.
 */
export function compileUnit(
  unit: StoredUnit,
  specification: ParsedUnit,
  body: ParsedUnit | undefined,
  catalog: Catalog,
): Compiled {
  const holder = { ...unit, file: specification.file };
  const compiled = translatePlsql({
    catalog,
    parse: () => specification,
    resolve: () => unitScope(holder, catalog),
    lower: ({ trigger }, scope) =>
      trigger ? lowerTrigger(trigger, holder, scope) : lowerMembers(holder, specification, body, scope),
  });
  return { ...compiled, sql: [dropRoutines(holder, false), ...installTypes(compiled.sql, catalog), ...compiled.sql] };
}

function unitScope(holder: StoredUnit, catalog: Catalog): Declarations {
  const scope = outlineScope(holder, catalog);
  const literal = textValue(holder.name);
  scope.parent?.meanings.set('$$PLSQL_UNIT', {
    kind: 'variable',
    name: '',
    sql: '',
    type: STRING,
    readOnly: true,
    literal,
  });
  return scope;
}

export function dropRoutines({ prefix }: StoredUnit, entriesToo: boolean): string {
  return `select rowgate.drop_routines(${quoteText(postgresName(prefix))}, ${entriesToo})`;
}

export function reachFrom(root: Frame): Reach {
  const frames = [root, ...root.locals];
  const calls = frames.flatMap(({ callees }) => [...callees].filter((callee) => typeof callee === 'string'));
  return {
    yields: frames.some(({ yields }) => yields),
    calls: [...new Set(calls)],
    moves: frames.some(({ autonomous }) => autonomous) || calls.includes('rowgate.execute_immediate'),
    ...(root.autonomous && { autonomous: true }),
  };
}
