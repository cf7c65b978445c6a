import { PRINT_CHANNELS, PrintedOutput } from '@rowgate/dialect';
import oracledb, { type BindParameter, type Lob } from 'oracledb';
import { Problem } from '../../../problems/problem.ts';
import type { BlockResult, Call, Sink } from '../../database.ts';
import type { Lease } from '../connections/lease.ts';
import { startsWithCallersText } from './forged-header.ts';
import { lobPieces } from './lobs.ts';
import { inputBind, outputBind } from './parameters.ts';

export const SET_ENVIRONMENT = 'sys.owa.init_cgi_env(:cgi_count, :cgi_names, :cgi_values);';

/**
 * What a web gateway does before a call. htp cuts text into rows of 256 bytes by counting characters, and 63 of those
 * always fit. The default type of a page is for the server to choose, as on any database.
 */
export const START_PAGE = `${SET_ENVIRONMENT}
sys.htp.init;
sys.htp.htbuf_len := 63;
sys.htp.adddefaulthtmlhdr(false);`;

/** A short page comes back with the call itself. The rest of a long one is a LOB, which is read piece by piece. */
export const COLLECT_PAGE = `declare
  l_more integer := 1;
  l_text varchar2(32767);
  l_rest clob;
  l_file blob;
begin
  while l_more = 1 and nvl(length(l_text), 0) < 7900 loop
    l_text := l_text || sys.htp.get_line(l_more);
  end loop;
  :page := l_text;
  if l_more = 1 then
    sys.dbms_lob.createtemporary(l_rest, true);
  end if;
  while l_more = 1 loop
    l_text := null;
    while l_more = 1 and nvl(lengthb(l_text), 0) < 32000 loop
      l_text := l_text || sys.htp.get_line(l_more);
    end loop;
    if l_text is not null then
      sys.dbms_lob.append(l_rest, to_clob(l_text));
    end if;
  end loop;
  :page_rest := l_rest;
  if sys.wpg_docload.is_file_download then
    :file_wanted := 'Y';
    sys.wpg_docload.get_download_blob(l_file);
  end if;
  :file_blob := l_file;
end;`;

export interface PageOutputs {
  readonly page: string | null;
  readonly page_rest: Lob | null;
  /** With no `file_blob`, the download is a BFILE or a row of a gateway's document table. */
  readonly file_wanted: string | null;
  readonly file_blob: Lob | null;
}

/** The lines by which htp itself knows that a page starts with a header, closed or not. */
const HEADER_START = /^(?:(?:content-type|content-length|location|status|set-cookie):.*\r?\n)*/i;

export function environmentBinds(environment: Readonly<Record<string, string>>): Record<string, BindParameter> {
  // Without a gateway's version, wpg_docload and owa_cache behave as they did for gateways that had no BLOBs.
  const variables = { ...environment, REQUEST_CHARSET: 'AL32UTF8', GATEWAY_IVERSION: '2' };
  const names = Object.keys(variables);
  return {
    cgi_count: inputBind('integer', String(names.length)),
    cgi_names: { type: oracledb.DB_TYPE_VARCHAR, val: names },
    cgi_values: { type: oracledb.DB_TYPE_VARCHAR, val: Object.values(variables) },
  };
}

export function pageBinds(environment: Readonly<Record<string, string>>): Record<string, BindParameter> {
  return {
    ...environmentBinds(environment),
    page: outputBind(oracledb.DB_TYPE_VARCHAR),
    page_rest: outputBind(oracledb.DB_TYPE_CLOB),
    file_wanted: outputBind(oracledb.DB_TYPE_VARCHAR),
    file_blob: outputBind(oracledb.DB_TYPE_BLOB),
  };
}

/** Sends the body of what a block printed, and gives its headers. */
export async function sendPage(
  lease: Lease,
  page: PageOutputs,
  call: Call,
  sink: Sink<Buffer>,
): Promise<Omit<BlockResult, 'outputs'>> {
  if (page.file_wanted && !page.file_blob) {
    throw new Problem('handler-failed', 'wpg_docload.download_file can send a BLOB only. Load the file into one.');
  }
  const printed = new PrintedOutput();
  // As with a gateway, a download takes the place of any printed body.
  const send = async (body: string | Uint8Array | undefined): Promise<void> => {
    if (body && !page.file_blob) await lease.deliver(sink, Buffer.from(body));
  };
  if (page.page !== null && startsWithCallersText(page.page, call)) {
    // The page's own Content-Type is lost with the rest, so it is sent as a type that runs no script.
    for (const message of ['Content-Type: text/plain', '']) printed.take({ code: PRINT_CHANNELS.header, message });
    await send(printed.take({ code: PRINT_CHANNELS.value, message: page.page }));
  } else if (page.page !== null) {
    const header = HEADER_START.exec(page.page)?.[0] ?? '';
    for (const message of header.match(/.+/g) ?? []) await send(printed.take({ code: PRINT_CHANNELS.header, message }));
    await send(printed.take({ code: PRINT_CHANNELS.text, message: page.page.slice(header.length) }));
  }
  if (page.page_rest) {
    for await (const piece of lobPieces(lease, page.page_rest)) {
      await send(printed.take({ code: PRINT_CHANNELS.text, message: piece.toString() }));
    }
  }
  await send(printed.end());
  if (!page.file_blob) return printed.headers ? { printedHeaders: printed.headers } : {};
  for await (const piece of lobPieces(lease, page.file_blob)) await lease.deliver(sink, piece);
  return { printedHeaders: printed.headers ?? [], isFile: true };
}
