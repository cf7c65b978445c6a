import { createHash } from 'node:crypto';
import pg from 'pg';
import { SourceError } from '../../../../problems/source-error.ts';
import type { Bind, StatementSpec } from '../../../database.ts';
import type { Translation } from '../../translator.ts';
import { bindSource, wordsOf } from './bound-source.ts';
import { commitProbe, joinSnapshot, MARK_START } from './own-commits.ts';

const SQL_TYPES: Readonly<Record<Bind['type'], string>> = {
  string: 'text',
  integer: 'integer',
  long: 'bigint',
  double: 'numeric',
  boolean: 'boolean',
  timestamp: 'timestamptz',
  resultset: 'refcursor',
  blob: 'bytea',
  clob: 'text',
};

const NULL_TEST = /^\s*is\s+(not\s+)?null\b/i;
const QUANTIFIER = /\b(any|all|some)\s*\(\s*$/i;

function sqlType({ type, list }: Bind): string {
  return list ? `${SQL_TYPES[type]}[]` : SQL_TYPES[type];
}

/**
 * A string is left untyped, as a literal would be, so `id = {id}` works on any column and uses its index. Its NULL
 * tests get a parameter of their own, since PostgreSQL fixes a parameter's type where it first meets it.
 */
export function translateSelect(spec: StatementSpec): Translation {
  const parameters: number[] = [];
  const numbers = new Map<string, number>();
  const { text, locate } = bindSource(spec, (bind, { start, end }) => {
    const declared = spec.binds[bind] as Bind;
    const isCompared = declared.list
      ? QUANTIFIER.test(spec.source.slice(Math.max(start - 80, 0), start))
      : !NULL_TEST.test(spec.source.slice(end));
    const cast = declared.type === 'string' && isCompared ? '' : sqlType(declared);
    const number = numbers.get(bind + cast) ?? parameters.push(bind);
    numbers.set(bind + cast, number);
    return cast ? `($${number}::${cast})` : `$${number}`;
  });
  return { sql: text, parameters, locate };
}

/** A block becomes a temporary procedure, so it needs no privilege on a schema and goes when its connection does. */
export function translateBlock(spec: StatementSpec, snapshot?: string): Translation {
  const variables = spec.binds.map(({ name }) => pg.escapeIdentifier(`{${name}}`));
  const body = bindSource(spec, (bind) => variables[bind] ?? '');
  const words = wordsOf(spec.source);
  const commits = /\b(COMMIT|ROLLBACK)\b/.test(words);
  const probe = commitProbe(words);
  const begin = ['begin', snapshot && joinSnapshot(snapshot), probe && MARK_START].filter(Boolean).join(' ');
  if (commits && spec.binds.some(({ type }) => type === 'resultset')) {
    throw new SourceError('A block that gives a result set cannot commit or roll back. It is committed when it ends.');
  }
  const signature = spec.binds
    .map((bind, index) => `${bind.access === 'in' ? 'in' : 'inout'} ${variables[index]} ${sqlType(bind)}`)
    .join(', ');
  const name = `block_${createHash('sha256').update(`${signature}\0${begin}\0${body.text}`).digest('hex').slice(0, 24)}`;
  const head = `create or replace procedure pg_temp.${name}(${signature}) language plpgsql as $${name}$\n${begin}\n`;
  return {
    install: [`${head}${body.text};\nend $${name}$`],
    sql: `call pg_temp.${name}(${spec.binds.map((bind, index) => `$${index + 1}::${sqlType(bind)}`).join(', ')})`,
    parameters: spec.binds.map((_bind, index) => index),
    outputs: spec.binds.filter(({ access }) => access !== 'in').map((bind) => bind.name),
    commits,
    commitProbe: probe,
    inSnapshot: (exported) => translateBlock(spec, exported),
    readsEnvironment: false,
    locate: (position) => body.locate(position - [...head].length),
  };
}
