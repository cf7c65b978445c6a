import type { Control } from '@rowgate/core';
import type { Exchange } from '../exchange.ts';
import type { Binding } from './binding.ts';
import { allBytes, fileList } from './form-files.ts';
import { type Page, type Paging, pagingOf, readPage } from './page.ts';
import { field } from './request-values.ts';

export interface AutomaticScope {
  readonly ords: boolean;
  /** Present for the paged handler types. */
  readonly paging: Paging | undefined;
  /** The handler's own, by which a block may page. */
  readonly pageSize?: number | undefined;
}

type Automatic = Pick<Binding, 'type' | 'read'>;

const contentType: Automatic = { type: 'string', read: ({ body }) => body?.contentType ?? null };

const EVERYWHERE = new Map<string, Automatic>([
  ['body', { type: 'blob', read: ({ body }) => body?.bytes ?? null }],
  ['body_text', { type: 'clob', read: ({ body }) => body?.text ?? null }],
  ['body_file_count', { type: 'integer', read: ({ body }) => String(body?.files?.length ?? 0) }],
  ['body_file_list', { type: 'clob', read: ({ body }) => fileList(body?.files ?? []) }],
  ['body_files', { type: 'blob', read: ({ body }) => allBytes(body?.files ?? []) }],
  ['contenttype', contentType],
  ['filename', { type: 'string', read: (exchange) => exchange.body?.filename ?? field(exchange, 'filename') }],
  ['current_user', { type: 'string', read: ({ caller }) => caller?.name ?? null }],
  ['current_claims', { type: 'string', read: ({ caller }) => (caller ? JSON.stringify(caller.claims) : null) }],
]);

const IN_ORDS = new Map<string, Automatic>([
  ['content_type', contentType],
  ['body_json', { type: 'clob', read: ({ body }) => body?.json ?? null }],
]);

/** ORDS's automatic OUT binds. */
export const ORDS_CONTROLS: ReadonlyMap<string, Control> = new Map([
  ['status_code', 'status'],
  ['forward_location', 'forward'],
]);

/** A query that uses one of these does its own paging. It is asked for one row more, which tells if a page follows. */
export const PAGING_BINDS: ReadonlyMap<string, (page: Page) => number> = new Map([
  ['fetch_offset', ({ offset }: Page) => offset],
  ['fetch_size', ({ fetched }: Page) => fetched],
  ['row_offset', ({ offset }: Page) => offset + 1],
  ['row_count', ({ offset, fetched }: Page) => offset + fetched],
  ['page_size', ({ limit }: Page) => limit],
  ['page_offset', ({ offset, limit }: Page) => limit && Math.floor(offset / limit)],
]);

/** The automatic names whose value is the body itself. */
export const BODY_NAMES: ReadonlySet<string> = new Set([
  'body',
  'body_text',
  'body_json',
  'body_files',
  'body_file_list',
  'body_file_count',
]);

const CLAIM_PREFIX = 'current_claim_';

/** The binding of a name that the server fills by itself. */
export function automaticBinding(name: string, { ords, paging, pageSize }: AutomaticScope): Binding | undefined {
  const key = name.toLowerCase();
  const control = ords ? ORDS_CONTROLS.get(key) : undefined;
  if (control) {
    const type = control === 'status' ? 'integer' : 'string';
    return { name, key, type, access: 'out', origin: 'none', read: () => null };
  }
  const automatic =
    EVERYWHERE.get(key) ??
    claim(key) ??
    (ords ? (IN_ORDS.get(key) ?? pagingBind(key, paging ?? blockPaging(key, pageSize))) : undefined);
  return automatic && { name, key, access: 'in', origin: 'automatic', ...automatic };
}

/** `page_size` and `page_offset` are likelier to be a block's own query keys than ORDS's deprecated binds. */
function blockPaging(key: string, pageSize: number | undefined): Paging | undefined {
  return key.startsWith('page_') ? undefined : pagingOf({ type: 'collection', pageSize });
}

function pagingBind(key: string, paging: Paging | undefined): Automatic | undefined {
  const numberOf = PAGING_BINDS.get(key);
  return numberOf && paging && { type: 'long', read: (exchange) => String(numberOf(readPage(exchange, paging))) };
}

function claim(key: string): Automatic | undefined {
  if (!key.startsWith(CLAIM_PREFIX)) return undefined;
  const wanted = key.slice(CLAIM_PREFIX.length);
  const read = ({ caller }: Exchange): string | null => {
    const claims = caller?.claims ?? {};
    const name = Object.hasOwn(claims, wanted) ? wanted : Object.keys(claims).find((it) => it.toLowerCase() === wanted);
    const value = name === undefined ? null : (claims[name] ?? null);
    return value === null || typeof value === 'string' ? value : JSON.stringify(value);
  };
  return { type: 'string', read };
}
