import type { RevisionSummary } from '@rowgate/core/admin-api';
import { UserError } from '../../problems/user-error.ts';
import { requireUsableIds } from '../new-ids.ts';
import { revisionsFor } from '../revisions.ts';
import {
  type Expiring,
  type RecordKind,
  type Records,
  requireKnownFormat,
  STORE_FORMAT_VERSION,
  type Store,
  type StoredRevision,
  type TemplateChange,
} from '../store.ts';
import type { StoredTemplate } from '../template-source.ts';
import { Turns } from '../turns.ts';
import { addRevision, listRevisions, readRevision } from './postgres-history.ts';
import { postgresRecords } from './postgres-records.ts';
import { type Query, StoreConnection } from './store-connection.ts';
import SCHEMA from './store-schema.sql?raw';
import { TemplateMirror } from './template-mirror.ts';

const POLL_MS = 250;

/** Everything in the schema `rowgate_store`, shared by any number of servers. */
export class PostgresStore implements Store {
  readonly label: string;
  readonly #connection: StoreConnection;
  readonly #warn: (message: string) => void;
  readonly #mirror = new TemplateMirror();
  readonly #edits = new Turns();
  #reachable = true;

  private constructor(url: string, warn: (message: string) => void) {
    this.label = url.replace(/\/\/.*@/s, '//').replace(/\?.*/s, '');
    this.#connection = new StoreConnection(url);
    this.#warn = warn;
  }

  static async open(url: string, warn: (message: string) => void): Promise<PostgresStore> {
    const store = new PostgresStore(url, warn);
    try {
      await install(store.#connection);
      await store.#mirror.catchUp(store.#connection.query);
      return store;
    } catch (cause) {
      await store.close();
      throw new UserError(`The store at ${store.label} cannot be opened: ${reasonOf(cause)}`, { cause });
    }
  }

  async list(): Promise<StoredTemplate[]> {
    await this.#catchUp();
    return [...this.#mirror.texts.keys()].sort().flatMap((id) => this.#mirrored(id) ?? []);
  }

  async read(id: string): Promise<StoredTemplate | undefined> {
    if (this.#reachable) await this.#catchUp();
    return this.#mirrored(id);
  }

  watch(listener: (ids: readonly string[]) => void): () => void {
    this.#mirror.listeners.add(listener);
    // A poll does not wait for the one before, which may hang on a connection that died without a word.
    const timer = setInterval(() => this.#catchUp(), POLL_MS).unref();
    return () => {
      clearInterval(timer);
      this.#mirror.listeners.delete(listener);
    };
  }

  edit(plan: () => Promise<readonly TemplateChange[]>): Promise<void> {
    return this.#edits.take(async () => {
      await this.#connection.exclusively(async (query) => {
        await this.#mirror.catchUp(query);
        const changes = await plan();
        requireUsableIds(changes, this.#mirror.texts);
        let { stamp } = this.#mirror;
        for (const change of changes) await this.#write(query, change, ++stamp);
      });
      await this.#catchUp();
    });
  }

  history(id: string): Promise<RevisionSummary[]> {
    return listRevisions(this.#connection.query, id);
  }

  revision(id: string, revision: number | 'latest'): Promise<StoredRevision | undefined> {
    return readRevision(this.#connection.query, id, revision);
  }

  async deletedIds(): Promise<string[]> {
    const rows = await this.#connection.query<{ id: string }>(
      'select id from rowgate_store.templates where text is null',
    );
    return rows.map(({ id }) => id);
  }

  records<T extends Expiring>(kind: RecordKind): Records<T> {
    return postgresRecords<T>(this.#connection.query, kind);
  }

  close(): Promise<void> {
    return this.#edits.take(() => this.#connection.close());
  }

  #mirrored(id: string): StoredTemplate | undefined {
    const text = this.#mirror.texts.get(id);
    return text === undefined ? undefined : { id, file: `templates/${id}.yaml`, text };
  }

  /** While the database is away, the templates last seen go on being served. */
  async #catchUp(): Promise<void> {
    try {
      await this.#mirror.catchUp(this.#connection.query);
      this.#reachable = true;
    } catch (error) {
      if (this.#reachable) this.#warn(`The store at ${this.label} is out of reach: ${reasonOf(error)}`);
      this.#reachable = false;
    }
  }

  async #write(query: Query, change: TemplateChange, stamp: number): Promise<void> {
    const { id } = change;
    const revisions = revisionsFor(change, this.#mirror.texts.get(id), await readRevision(query, id, 'latest'));
    if (revisions.length === 0) return;
    for (const revision of revisions) await addRevision(query, id, revision);
    await query(
      'insert into rowgate_store.templates values ($1, $2, $3) on conflict (id) do update set text = $2, stamp = $3',
      [id, change.action === 'deleted' ? null : change.text, stamp],
    );
  }
}

async function install(connection: StoreConnection): Promise<void> {
  if (!(await isInstalled(connection.query))) {
    await connection.exclusively(async (query) => {
      if (await isInstalled(query)) return;
      await query(SCHEMA);
      await query('insert into rowgate_store.format values ($1)', [STORE_FORMAT_VERSION]);
    });
  }
  const [format] = await connection.query<{ version: number }>('select version from rowgate_store.format');
  requireKnownFormat(format?.version, 'It');
}

async function isInstalled(query: Query): Promise<boolean> {
  const found = await query(`select from pg_tables where schemaname = 'rowgate_store' and tablename = 'format'`);
  return found.length > 0;
}

function reasonOf(error: unknown): string {
  const { message, code } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
  return message || String(code);
}
