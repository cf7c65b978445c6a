import oracledb, { type BindParameter, type ResultSet } from 'oracledb';
import { Problem } from '../../../problems/problem.ts';
import type { Call, MediaResult, Sink } from '../../database.ts';
import { wrongMediaShape } from '../../failures.ts';
import type { Lease } from '../connections/lease.ts';
import { BOOLEAN_SQL_VERSION } from '../sources/query-text.ts';
import { columnType, type OracleColumn } from '../values/columns.ts';
import { FIRST_FETCH_ROWS, fetchRows, sendRows } from '../values/json-rows.ts';
import { closeAll, isLob, lobPieces, wholeLob } from '../values/lobs.ts';
import { inputBind, inputName, listBind } from '../values/parameters.ts';
import { environmentBinds, SET_ENVIRONMENT } from '../values/printed-page.ts';
import type { OracleStatement } from './oracle-statement.ts';

export function runQuery(
  lease: Lease,
  statement: OracleStatement,
  call: Call,
  sink: Sink<readonly string[]>,
): Promise<void> {
  return withCursor(lease, statement, call, FIRST_FETCH_ROWS, (cursor) =>
    sendRows(lease, cursor, sink, statement.spec.keys),
  );
}

export function runMedia(
  lease: Lease,
  statement: OracleStatement,
  call: Call,
  sink: Sink<Buffer>,
): Promise<MediaResult | undefined> {
  return withCursor(lease, statement, call, 2, async (cursor) => {
    const columns = cursor.metaData.slice(0, statement.spec.firstRow ? 2 : undefined);
    checkMediaColumns(columns);
    const rows = await fetchRows(lease, cursor, 2);
    try {
      const [row, second] = rows;
      if (!row) return undefined;
      if (second && !statement.spec.firstRow) throw wrongMediaShape('several rows');
      const contentType = row.length === 1 ? 'application/xml' : await textOf(lease, row[0]);
      await sendBody(lease, row[columns.length - 1], sink);
      return { contentType, binary: columns.map(columnType).includes('binary') };
    } finally {
      await closeAll(rows.flat());
    }
  });
}

async function withCursor<T>(
  lease: Lease,
  statement: OracleStatement,
  call: Call,
  firstRows: number,
  read: (cursor: ResultSet<unknown[]>) => Promise<T>,
): Promise<T> {
  if (statement.namesEnvironment)
    await lease.execute(`begin ${SET_ENVIRONMENT} end;`, environmentBinds(call.environment?.() ?? {}));
  const options = { resultSet: true, prefetchRows: firstRows, fetchArraySize: firstRows };
  const { resultSet } = await lease.call((connection) => {
    const binds = queryBinds(statement, call, connection.oracleServerVersion >= BOOLEAN_SQL_VERSION);
    return connection.execute<unknown[]>(statement.translation, binds, options);
  });
  if (!resultSet) throw new Problem('handler-failed', 'The source of the handler is not a query.');
  try {
    return await read(resultSet);
  } finally {
    await closeAll([resultSet]);
  }
}

function queryBinds(statement: OracleStatement, call: Call, hasBoolean: boolean): Record<string, BindParameter> {
  const binds: Record<string, BindParameter> = {};
  for (const { bind, index } of statement.source.references) {
    const value = call.values[index] ?? null;
    const input = bind.list ? listBind(value) : inputBind(bind.type, value);
    const asNumber = bind.type === 'boolean' && !hasBoolean;
    binds[inputName(index)] = asNumber
      ? { type: oracledb.DB_TYPE_NUMBER, val: input.val === null ? null : Number(input.val) }
      : input;
  }
  return binds;
}

function checkMediaColumns(columns: readonly OracleColumn[]): void {
  const shape = columns.map(columnType).join();
  if (/^(?:xml|string,(?:string|binary|xml|json))$/.test(shape) && columns[1]?.dbType !== oracledb.DB_TYPE_CURSOR)
    return;
  throw wrongMediaShape(`the columns (${shape.replaceAll(',', ', ')})`);
}

async function textOf(lease: Lease, value: unknown): Promise<string | null> {
  return isLob(value) ? (await wholeLob(lease, value)).toString() : (value as string | null);
}

async function sendBody(lease: Lease, body: unknown, sink: Sink<Buffer>): Promise<void> {
  if (typeof body === 'string') await lease.deliver(sink, Buffer.from(body));
  else if (Buffer.isBuffer(body)) await lease.deliver(sink, body);
  else if (isLob(body)) for await (const piece of lobPieces(lease, body)) await lease.deliver(sink, piece);
}
