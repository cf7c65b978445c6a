import type { RevisionSummary } from '@rowgate/core/admin-api';
import { Problem } from '../problems/problem.ts';
import type { TemplateSource } from './template-source.ts';

/** Everything that servers keep outside the handlers' database. A write is durable once its promise resolves. */
export interface Store extends TemplateSource {
  /** Where it is, for people to read, without any password. */
  readonly label: string;

  /**
   * Calls `plan` while no other process edits, then makes all the changes that it returns, with their history, or none.
   * What `plan` reads is therefore what the changes replace.
   */
  edit(plan: () => Promise<readonly TemplateChange[]>): Promise<void>;

  /** Newest first. */
  history(id: string): Promise<RevisionSummary[]>;
  revision(id: string, revision: number | 'latest'): Promise<StoredRevision | undefined>;
  /** The ids that have a history and no template. */
  deletedIds(): Promise<string[]>;

  records<T extends Expiring>(kind: RecordKind): Records<T>;
  close(): Promise<void>;
}

export type TemplateChange =
  | { readonly id: string; readonly action: 'saved' | 'imported' | 'restored'; readonly text: string }
  | { readonly id: string; readonly action: 'deleted' };

export interface StoredRevision extends RevisionSummary {
  readonly text: string;
}

export type RecordKind = 'keys' | 'clients' | 'tokens' | 'sessions' | 'passwords';

export interface Expiring {
  readonly expiresAt?: string | undefined;
}

/** Small JSON documents by id. An id is lower-case letters and digits; no other is ever found. */
export interface Records<T> {
  get(id: string): Promise<T | undefined>;
  list(): Promise<T[]>;
  /** False, and nothing changes, when the id is taken. */
  add(id: string, value: T): Promise<boolean>;
  /** False when there was none. */
  remove(id: string): Promise<boolean>;
  removeExpired(): Promise<void>;
}

/** The version of what both stores write, template files aside. */
export const STORE_FORMAT_VERSION = 1;

export function isRecordId(id: string): boolean {
  return /^[a-z0-9]{1,64}$/.test(id);
}

export function hasExpired({ expiresAt }: Expiring): boolean {
  return expiresAt !== undefined && Date.parse(expiresAt) <= Date.now();
}

export function requireKnownFormat(version: unknown, what: string): void {
  if (version === STORE_FORMAT_VERSION) return;
  const detail = `${what} has format version ${version}, and this release reads ${STORE_FORMAT_VERSION}. Upgrade Rowgate.`;
  throw new Problem('store-failed', detail);
}
