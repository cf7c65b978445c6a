import pg from 'pg';
import { fieldsOfCursor } from '../connections/queries.ts';
import { distinctKeys, jsonRow } from '../values/json-row.ts';
import type { Connection } from '../wire/connection.ts';

const ROW_STATE = 'RGROW';

/** The rest of an open cursor as a JSON array. FETCH cannot be a subquery, so a loop sends each row as a notice. */
export async function cursorJson(connection: Connection, cursor: string): Promise<string> {
  const fields = await fieldsOfCursor(connection, cursor);
  const keys = distinctKeys(fields.map(({ name }) => name));
  const members = fields.map(({ name, type }, index) => ({
    key: keys[index] ?? name,
    value: `r.${pg.escapeIdentifier(name)}`,
    type,
  }));
  const loop = `declare c refcursor := ${pg.escapeLiteral(cursor)}; r record;
    begin loop
      fetch c into r;
      exit when not found;
      raise info using errcode = '${ROW_STATE}', message = (${jsonRow(members)});
    end loop; end`;
  const rows: string[] = [];
  await connection.runText(`do ${pg.escapeLiteral(loop)}`, {
    notice: ({ code, message }) => void (code === ROW_STATE && rows.push(message ?? '')),
  });
  return `[${rows.join(',')}]`;
}
