import type { Query } from '../translator.ts';
import type { Connection } from '../wire/connection.ts';
import {
  bindAndExecute,
  describePortal,
  describeStatement,
  type Field,
  parseStatement,
  SYNC,
} from '../wire/messages.ts';
import { TextResult } from '../wire/receiver.ts';

/** For the driver's own small queries, and the dialects'. Nothing is kept prepared. */
export function queryOn(connection: Connection): Query {
  return async (sql, values) => {
    const result = new TextResult();
    if (values) {
      const messages = [parseStatement('', sql), describeStatement('')];
      bindAndExecute(messages, '', values, false);
      await connection.send([...messages, SYNC], result);
    } else await connection.runText(sql, result);
    return result.records();
  };
}

/** Has PostgreSQL check a statement without running it. */
export function fieldsOfStatement(connection: Connection, sql: string, types?: readonly number[]): Promise<Field[]> {
  return fieldsOf(connection, [parseStatement('', sql, types), describeStatement(''), SYNC]);
}

export function fieldsOfCursor(connection: Connection, cursor: string): Promise<Field[]> {
  return fieldsOf(connection, [describePortal(cursor), SYNC]);
}

async function fieldsOf(connection: Connection, messages: readonly Buffer[]): Promise<Field[]> {
  const result = new TextResult();
  await connection.send(messages, result);
  return result.columns;
}
