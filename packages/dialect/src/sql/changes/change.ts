import type { Change } from '@rowgate/syntax';
import type { Event } from '../../catalog/uses.ts';
import type { Context, EmittedChange } from '../context.ts';
import { intoTable } from './inline-view.ts';
import { emitInsert, emitMultiInsert } from './insert.ts';
import { emitMerge } from './merge.ts';
import { emitDelete, emitUpdate } from './update.ts';

/** INSERT, UPDATE, DELETE or MERGE. A RETURNING list ends the SQL, without its INTO. */
export function emitChange(change: Change, outer: Context): EmittedChange {
  const context = { ...outer, events: eventsOf(change) };
  switch (change.kind) {
    case 'insert':
      return emitInsert(intoTable(change, context), context);
    case 'multi-insert':
      return emitMultiInsert(change, context);
    case 'update':
      return emitUpdate(change, context);
    case 'delete':
      return emitDelete(change, context);
    case 'merge':
      return emitMerge(change, context);
  }
}

function eventsOf(change: Change): Event[] {
  if (change.kind === 'update') return ['UPDATE'];
  if (change.kind === 'delete') return ['DELETE'];
  if (change.kind !== 'merge') return ['INSERT'];
  const { insert, update } = change;
  const clauses = { INSERT: insert, UPDATE: update, DELETE: update?.deleteWhere };
  return (Object.keys(clauses) as Event[]).filter((event) => clauses[event]);
}
