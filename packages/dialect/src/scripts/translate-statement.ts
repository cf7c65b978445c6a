import {
  atChange,
  atParenthesizedQuery,
  fail,
  type Place,
  parseChange,
  parseDefinition,
  parseObjectName,
  readQuery,
  refuse,
  TokenCursor,
  withinStack,
} from '@rowgate/syntax';
import { atBlock, isUnitStatement } from '@rowgate/syntax/plsql';
import type { Catalog } from '../catalog/catalog.ts';
import { qualifiedName, quoteName } from '../names.ts';
import { type TranslatedBlock, translateBlock } from '../plsql/units/translate-block.ts';
import { translateUnit } from '../plsql/units/translate-unit.ts';
import { emitChange } from '../sql/changes/change.ts';
import type { Context } from '../sql/context.ts';
import { emitDefinition } from '../sql/definitions/definition.ts';
import { type Step, skipped } from '../sql/definitions/step.ts';
import { restoreViews } from '../sql/definitions/views.ts';
import { findTable } from '../sql/queries/relations.ts';
import { sqlContext, type TranslatedQuery, translateReadQuery } from '../translate-query.ts';

export type TranslatedStatement =
  | { readonly kind: 'commit' | 'rollback' }
  | { readonly kind: 'query'; readonly query: TranslatedQuery }
  | { readonly kind: 'block'; readonly block: TranslatedBlock }
  /** Changes rows or the transaction. `selectsCount` is as in `EmittedChange`. */
  | { readonly kind: 'change'; readonly sql: readonly string[]; readonly selectsCount?: boolean | undefined }
  /** With no SQL, the summary says why it is passed over. */
  | ({ readonly kind: 'definition' } & Step);

type Rule = (cursor: TokenCursor, context: Context) => TranslatedStatement;

function savepoint(verb: string, cursor: TokenCursor): TranslatedStatement {
  return { kind: 'change', sql: [`${verb} ${quoteName(cursor.name())}`] };
}

const TRANSACTION_CONTROL: Readonly<Record<string, Rule>> = {
  COMMIT(cursor) {
    while (cursor.acceptAny('WORK', 'WRITE', 'WAIT', 'NOWAIT', 'IMMEDIATE', 'BATCH'));
    if (cursor.accept('COMMENT')) cursor.string();
    return { kind: 'commit' };
  },
  ROLLBACK(cursor) {
    cursor.accept('WORK');
    if (!cursor.accept('TO')) return { kind: 'rollback' };
    cursor.accept('SAVEPOINT');
    return savepoint('rollback to', cursor);
  },
  SAVEPOINT: (cursor) => savepoint('savepoint', cursor),
  SET(cursor) {
    if (
      cursor.accept('TRANSACTION', 'READ', 'WRITE') ||
      cursor.accept('TRANSACTION', 'ISOLATION', 'LEVEL', 'READ', 'COMMITTED')
    )
      return { kind: 'definition', ...skipped('every transaction is like that') };
    if (!cursor.acceptAny('CONSTRAINT', 'CONSTRAINTS'))
      refuse(
        `SET ${cursor.keyword()}`,
        'Remove it: a script runs as one role, and reads what is committed',
        cursor.place,
      );
    const names = cursor.accept('ALL') ? 'all' : cursor.list(() => quoteName(cursor.name())).join(', ');
    return { kind: 'change', sql: [`set constraints ${names} ${cursor.expectAny('DEFERRED', 'IMMEDIATE')}`] };
  },
  LOCK(cursor, context) {
    cursor.expect('TABLE');
    const tables = cursor.list(() => qualifiedName(findTable(parseObjectName(cursor), context)));
    cursor.expect('IN');
    const words = [cursor.expectAny('ROW', 'SHARE', 'EXCLUSIVE')];
    while (!cursor.accept('MODE')) words.push(cursor.expectAny('ROW', 'SHARE', 'EXCLUSIVE'));
    return {
      kind: 'change',
      sql: [`lock table ${tables.join(', ')} in ${words.join(' ')} mode${cursor.accept('NOWAIT') ? ' nowait' : ''}`],
    };
  },
};

/** One statement of a script, which starts at `origin`. `keepsInvalid` is as in `translateUnit`. */
export function translateStatement(
  text: string,
  origin: Place,
  catalog: Catalog,
  keepsInvalid = false,
): TranslatedStatement {
  if (isUnitStatement(text))
    return { kind: 'definition', ...withinStack(origin, () => translateUnit(text, origin, catalog, keepsInvalid)) };
  const cursor = new TokenCursor(text, origin);
  if (atBlock(cursor)) return { kind: 'block', block: translateBlock(text, [], catalog, origin) };
  if (atParenthesizedQuery(cursor))
    return { kind: 'query', query: translateReadQuery(readQuery(text, origin), [], catalog) };
  const context = sqlContext(catalog);
  return withinStack(origin, () => {
    const control = TRANSACTION_CONTROL[cursor.keyword()];
    if (!control) return (atChange(cursor) ? translateChange : translateDefinition)(cursor, context);
    cursor.next();
    const statement = control(cursor, context);
    cursor.expectEnd();
    return statement;
  });
}

const translateChange: Rule = (cursor, context) => {
  const change = parseChange(cursor);
  cursor.expectEnd();
  if ('returning' in change && change.returning) fail('RETURNING INTO needs a PL/SQL block.', change.at);
  const { sql, selectsCount } = emitChange(change, context);
  return { kind: 'change', sql: [sql], selectsCount };
};

const translateDefinition: Rule = (cursor, context) => {
  const definition = parseDefinition(cursor);
  cursor.expectEnd();
  const step = emitDefinition(definition, context);
  return { kind: 'definition', ...step };
};

/** SQL to run when a script has changed the schema: it creates the views that were waiting for that. */
export function finishDefinitions(catalog: Catalog): string[] {
  return restoreViews(sqlContext(catalog));
}
