import type { Name } from '@rowgate/syntax';
import { Consequence, fail, type Place } from '@rowgate/syntax';
import { SUPPLIER } from '../../catalog/catalog.ts';
import { storedMeaning } from './stored.ts';
import type { Declarations, Exception, Meaning } from './symbols.ts';

/** A meaning, and how many parts of a dotted name it took. The rest select from it. */
export interface Found {
  readonly meaning: Meaning;
  readonly length: number;
}

/** What the start of a dotted name means: something declared in scope, or else a stored unit or a member of one. */
export function lookUp(parts: readonly string[], scope: Declarations, at: Place): Found | undefined {
  const found = lookUpHead(parts, scope, at);
  if (found?.meaning.kind === 'invalid')
    throw new Consequence(parts.slice(0, found.length).join('.'), at, found.meaning.root);
  const member = parts[found?.length ?? 0];
  if (!found || member === undefined) return found;
  const { meaning, length } = found;
  const members = meaning.kind === 'namespace' ? meaning.scope : meaning.kind === 'type' ? meaning.methods : undefined;
  if (!members) return found;
  const inner = members.meanings.get(member);
  // A supplied package may have the rest of its members in the tables of functions and procedures.
  if (!inner && members.catalog.defaultSchema === SUPPLIER) return undefined;
  if (!inner) fail(`${parts[length - 1]} declares no ${member} (PLS-00302).`, at);
  if (inner.kind === 'invalid') throw new Consequence(parts.slice(0, length + 1).join('.'), at, inner.root);
  return { meaning: inner, length: length + 1 };
}

function lookUpHead([first = '', second]: readonly string[], scope: Declarations, at: Place): Found | undefined {
  const qualified = second === undefined ? undefined : scope.findQualified(first, second);
  if (qualified) return { meaning: qualified, length: 2 };
  const plain = scope.find(first) ?? storedMeaning(scope.catalog, undefined, first, at);
  if (plain) return { meaning: plain, length: 1 };
  const inSchema = second === undefined ? undefined : storedMeaning(scope.catalog, first, second, at);
  return inSchema && { meaning: inSchema, length: 2 };
}

/** The meaning of the whole name, if it has one. */
export function meaningOf({ parts, at }: Pick<Name, 'parts' | 'at'>, scope: Declarations): Meaning | undefined {
  const found = lookUp(parts, scope, at);
  return found?.length === parts.length ? found.meaning : undefined;
}

export const USER_DEFINED = 1;

const PREDEFINED: ReadonlyMap<string, number> = new Map(
  Object.entries({
    ACCESS_INTO_NULL: -6530,
    CASE_NOT_FOUND: -6592,
    COLLECTION_IS_NULL: -6531,
    CURSOR_ALREADY_OPEN: -6511,
    DUP_VAL_ON_INDEX: -1,
    INVALID_CURSOR: -1001,
    INVALID_NUMBER: -1722,
    LOGIN_DENIED: -1017,
    NO_DATA_FOUND: 100,
    NO_DATA_NEEDED: -6548,
    NOT_LOGGED_ON: -1012,
    PROGRAM_ERROR: -6501,
    ROWTYPE_MISMATCH: -6504,
    SELF_IS_NULL: -30625,
    STORAGE_ERROR: -6500,
    SUBSCRIPT_BEYOND_COUNT: -6533,
    SUBSCRIPT_OUTSIDE_LIMIT: -6532,
    SYS_INVALID_ROWID: -1410,
    TIMEOUT_ON_RESOURCE: -51,
    TOO_MANY_ROWS: -1422,
    VALUE_ERROR: -6502,
    ZERO_DIVIDE: -1476,
    'APEX_JSON.E_PARSE_ERROR': -20987,
    'DBMS_LOB.INVALID_ARGVAL': -21560,
    'UTL_URL.BAD_URL': -29262,
  }),
);

export function findException(name: Name, scope: Declarations): Exception {
  const meaning = meaningOf(name, scope);
  if (meaning?.kind === 'exception') return meaning;
  const code = PREDEFINED.get(name.parts.join('.').replace(/^(?:SYS\.)?(?:STANDARD\.)?/, ''));
  if (code === undefined) fail(`${name.parts.join('.')} is not a declared exception (PLS-00201).`, name.at);
  return { kind: 'exception', identity: '', code };
}
