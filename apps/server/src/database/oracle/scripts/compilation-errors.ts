import { type Place, type Token, tokenize } from '@rowgate/syntax';
import type { Lease } from '../connections/lease.ts';
import { spells } from '../sources/handler-source.ts';
import { inputBind } from '../values/parameters.ts';

const UNIT_KINDS = ['FUNCTION', 'PROCEDURE', 'PACKAGE', 'TRIGGER', 'TYPE', 'VIEW'];

const ERRORS = `select line, position, text from all_errors
where owner = nvl(:owner, sys_context('userenv', 'current_schema')) and name = :name
  and type in (:kind, :other_kind) and attribute = 'ERROR'
order by type, sequence`;

export interface CompilationFault extends Place {
  readonly reason: string;
}

/**
 * Oracle stores a unit that does not compile, and only warns. This gives the first error with its place in the
 * statement, and undefined when the compiler had nothing worse than warnings.
 */
export async function compilationFault(lease: Lease, statement: string): Promise<CompilationFault | undefined> {
  const tokens = tokenize(statement);
  const kindAt = tokens.findIndex((token) => UNIT_KINDS.some((kind) => spells(token, kind)));
  const keyword = tokens[kindAt];
  if (!keyword) return { line: 1, column: 1, reason: 'It was created with compilation errors.' };
  const isBody = spells(tokens[kindAt + 1], 'BODY');
  const kind = isBody ? `${keyword.value} BODY` : keyword.value;
  const { owner, name } = unitName(tokens.slice(kindAt + (isBody ? 2 : 1)));
  const isAlter = spells(tokens[0], 'ALTER');
  const values = { owner, name, kind, other_kind: isAlter ? `${kind} BODY` : kind };
  const binds = Object.fromEntries(Object.entries(values).map(([key, value]) => [key, inputBind('string', value)]));
  const { rows = [] } = await lease.execute<[line: string, position: string, text: string]>(ERRORS, binds);
  // "Statement ignored" only says that another error follows.
  const first = rows.find(([, , text]) => !/^PL\/SQL: [\w ]+ ignored/.test(text)) ?? rows[0];
  if (!first) return undefined;
  const reason = `${kind} ${name} does not compile: ${first[2].trim().replace(/\s+/g, ' ')}`;
  const origin = kind === 'TRIGGER' ? tokens.find(startsTriggerBody) : keyword;
  const [line, position] = [Number(first[0]), Number(first[1])];
  if (isAlter || !origin || line === 0) return { line: 1, column: 1, reason };
  return { line: origin.line + line - 1, column: line === 1 ? origin.column + position - 1 : position, reason };
}

/** Oracle counts a trigger's lines from here, and those of other units from the word that names their kind. */
function startsTriggerBody(token: Token): boolean {
  return ['DECLARE', 'BEGIN', 'COMPOUND'].some((word) => spells(token, word));
}

function unitName(tokens: readonly Token[]): { owner: string | null; name: string } {
  const [first, dot, second] = spells(tokens[0], 'IF') ? tokens.slice(spells(tokens[1], 'NOT') ? 3 : 2) : tokens;
  if (spells(dot, '.')) return { owner: first?.value ?? null, name: second?.value ?? '' };
  return { owner: null, name: first?.value ?? '' };
}
