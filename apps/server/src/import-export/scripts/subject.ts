import { Lexer, type Token } from '@rowgate/syntax';

/** What a statement does and to what, as its first words say. */
export interface Subject {
  /** CREATE, DROP, INSERT... */
  readonly verb: string;
  /** TABLE, PACKAGE BODY... Changes of rows have TABLE. */
  readonly kind: string;
  readonly schema?: string | undefined;
  readonly name: string;
  /** The table whose rows or rules it changes: for a trigger or an index, the one that it is on. */
  readonly table?: string | undefined;
}

const MODIFIERS = new Set(
  'OR REPLACE NO FORCE NOFORCE EDITIONABLE NONEDITIONABLE EDITIONING PUBLIC UNIQUE BITMAP GLOBAL PRIVATE TEMPORARY MATERIALIZED BIGFILE SMALLFILE'.split(
    ' ',
  ),
);
const CHANGES = new Set(['INSERT', 'UPDATE', 'DELETE', 'MERGE', 'TRUNCATE']);
const BEFORE_NAME = new Set(['IF', 'NOT', 'EXISTS', 'INTO', 'FROM', 'ALL']);
/** Enough to reach a trigger's table past a list of columns. */
const HEAD_TOKENS = 80;

export const isName = ({ kind }: Token): boolean => kind === 'word' || kind === 'quoted';

export function subjectOf(text: string): Subject {
  const lexer = new Lexer(text, 'oracle');
  const head: Token[] = [];
  const word = (index: number): string => {
    while (head.length <= index) head.push(lexer.next());
    return head[index]?.kind === 'string' ? '' : (head[index]?.value ?? '');
  };
  const nameAt = (index: number): Pick<Subject, 'schema' | 'name'> =>
    word(index + 1) === '.' ? { schema: word(index), name: word(index + 2) } : { name: word(index) };
  const afterOn = (): Pick<Subject, 'schema' | 'name'> => {
    for (let index = 1; index < HEAD_TOKENS; index++) if (word(index) === 'ON') return nameAt(index + 1);
    return { name: '' };
  };

  const verb = word(0);
  let at = 1;
  if (verb === 'GRANT' || verb === 'REVOKE') return { verb, kind: '', ...afterOn() };
  if (CHANGES.has(verb)) {
    while (BEFORE_NAME.has(word(at)) || word(at) === 'TABLE') at++;
    return { verb, kind: 'TABLE', ...nameAt(at), table: nameAt(at).name };
  }
  if (!['CREATE', 'ALTER', 'DROP'].includes(verb)) return { verb, kind: '', name: '' };
  while (MODIFIERS.has(word(at))) at++;
  let kind = word(at++);
  if (word(at) === 'BODY') kind += ` ${word(at++)}`;
  while (BEFORE_NAME.has(word(at))) at++;
  const named = nameAt(at);
  const isOnTable = verb === 'CREATE' && (kind === 'TRIGGER' || kind === 'INDEX');
  return { verb, kind, ...named, table: isOnTable ? afterOn().name : kind === 'TABLE' ? named.name : undefined };
}

/** The statements that a block may run with EXECUTE IMMEDIATE, as far as its strings begin them. */
export function dynamicSubjects(tokens: readonly Token[]): Subject[] {
  return tokens
    .filter(({ kind, value }) => kind === 'string' && /^\s*(create|alter|insert|merge|update)\s/i.test(value))
    .map(({ value }) => subjectOf(value));
}

const ACCOUNTS = /^(USER|ROLE|PROFILE|TABLESPACE|SYSTEM|DATABASE|PLUGGABLE|DIRECTORY)$/;

/** It sets up the Oracle server or its accounts, which is no part of an application. */
export function administers({ kind }: Subject): boolean {
  return ACCOUNTS.test(kind);
}
