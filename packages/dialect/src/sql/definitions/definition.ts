import type { Definition } from '@rowgate/syntax';
import { qualifiedName, quoteName } from '../../names.ts';
import { withSizedTypes } from '../../types/sized-types.ts';
import type { Context } from '../context.ts';
import { findTable } from '../queries/relations.ts';
import { emitAlterTable } from './alter-table.ts';
import { emitComment, emitCreateIndex, emitCreateSynonym, emitDrop, emitRename } from './objects.ts';
import { changedTables } from './reach.ts';
import { emitSequence } from './sequences.ts';
import { emitAlterSession } from './session.ts';
import { type Step, skipped } from './step.ts';
import { emitCreateTable } from './tables.ts';
import { emitCreateView } from './views.ts';

type Emitters = {
  readonly [Kind in Definition['kind']]: (node: Extract<Definition, { kind: Kind }>, context: Context) => Step;
};

const CHANGE_TABLES: readonly Definition['kind'][] = [
  'create-table',
  'alter-table',
  'create-index',
  'drop',
  'truncate',
];

export function emitDefinition(definition: Definition, context: Context): Step {
  const emitters: Emitters = {
    'create-table': emitCreateTable,
    'alter-table': emitAlterTable,
    'create-index': emitCreateIndex,
    'create-view': emitCreateView,
    'create-synonym': emitCreateSynonym,
    sequence: emitSequence,
    drop: emitDrop,
    rename: emitRename,
    comment: emitComment,
    'alter-session': emitAlterSession,
    ignored: ({ reason }) => skipped(reason),
    'create-user': ({ name }) =>
      context.catalog.hasSchema(name)
        ? skipped(`the schema ${name} exists`)
        : { sql: [`create schema ${quoteName(name)}`], summary: 'schema created' },
    truncate: ({ name, cascade }) => ({
      sql: [`truncate ${qualifiedName(findTable(name, context))}${cascade ? ' cascade' : ''}`],
      summary: 'table truncated',
    }),
  };
  const step = (emitters[definition.kind] as (node: Definition, context: Context) => Step)(definition, context);
  const commits = step.sql.length > 0 && CHANGE_TABLES.includes(definition.kind);
  const sql = commits ? ['select rowgate.check_deferred()', ...step.sql] : step.sql;
  const sized = withSizedTypes(sql);
  return {
    ...step,
    sql: sized,
    onlyTables: sized.length > sql.length ? undefined : changedTables(definition, context),
  };
}
