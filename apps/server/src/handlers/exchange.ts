import type { IncomingHttpHeaders } from 'node:http';
import type { Readable } from 'node:stream';
import type { QueryFields } from '@rowgate/core';
import type { Caller } from '../access/caller.ts';
import type { Cancellation } from '../database/cancellation.ts';
import type { Ledger } from '../database/ledger.ts';
import type { Limits } from '../project/settings/settings.ts';
import type { RequestBody } from './bodies/request-body.ts';
import type { CompiledTemplate } from './compiled-template.ts';
import type { Content } from './content/content.ts';

/** A request as the runtime sees it, whether it came over HTTP, from a forward or from the admin's try-it. */
export interface RuntimeRequest {
  readonly method: string;
  /** Below the context path, still percent-encoded. */
  readonly path: string;
  /** Without its `?`. */
  readonly query: string;
  readonly headers: IncomingHttpHeaders;
  readonly body?: Readable | undefined;
  /** The absolute URL of the context path, with its final slash. */
  readonly baseUrl: string;
  readonly address: string;
  readonly lifetime: Lifetime;
}

/** What lasts from a request's arrival until its answer is sent or its caller has gone. */
export interface Lifetime {
  readonly cancellation: Cancellation;
  readonly ledger: Ledger;
  /** Each is called once, at the end. */
  readonly cleanups: (() => void)[];
  /** The id of the template that took the request. */
  templateId?: string;
}

/** A request that has been matched and authorized. */
export interface Exchange {
  readonly request: RuntimeRequest;
  readonly template: CompiledTemplate;
  /** The URI template's parameters. */
  readonly parameters: ReadonlyMap<string, string>;
  readonly query: QueryFields;
  readonly caller: Caller | undefined;
  readonly body: RequestBody | undefined;
  readonly limits: Limits;
}

/** Which of a resource's representations is wanted; the empty one is what the handler gives by itself. */
export type Variant = '' | 'json' | 'microdata' | 'csv' | 'ndjson';

export interface Answer {
  status: number;
  /** By lower-case name. */
  readonly headers: Record<string, string | string[]>;
  content?: Content | undefined;
}

/** What a handler made of a request. */
export interface Outcome extends Answer {
  /** The location to answer with instead, and the status if the handler set one. */
  readonly forward?: { readonly location: string; readonly status: number | undefined };
  /** A query found no rows. */
  readonly empty?: boolean;
}

export function urlOf({ baseUrl, path, query }: RuntimeRequest): string {
  return baseUrl + path + (query && `?${query}`);
}

export function addVary({ headers }: Answer, header: string): void {
  headers.vary = headers.vary ? `${headers.vary}, ${header}` : header;
}
