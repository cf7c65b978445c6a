import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { RevisionSummary } from '@rowgate/core/admin-api';
import { requireUsableIds } from '../new-ids.ts';
import { revisionsFor } from '../revisions.ts';
import type { Expiring, RecordKind, Records, Store, StoredRevision, TemplateChange } from '../store.ts';
import { textOf } from '../stored-text.ts';
import type { StoredTemplate } from '../template-source.ts';
import { Turns } from '../turns.ts';
import { explainingFaults, makeFolder, removeDrafts } from './disk.ts';
import { type FileWrite, finishBatch, writeBatch } from './file-batch.ts';
import { FileHistory } from './file-history.ts';
import { withFileLock } from './file-lock.ts';
import { FileRecords } from './file-records.ts';
import { FolderWatcher } from './folder-watcher.ts';
import { TemplateFolder } from './template-folder.ts';

/** Templates in the project's `templates/`, and all else in `store/` under the data folder. */
export class FileStore implements Store {
  readonly label: string;
  readonly #templates: TemplateFolder;
  readonly #history: FileHistory;
  readonly #private: string;
  readonly #lock: string;
  readonly #journal: string;
  readonly #edits = new Turns();

  private constructor(dir: string, data: string) {
    this.label = resolve(dir, 'templates');
    this.#templates = new TemplateFolder(this.label);
    this.#private = resolve(data, 'store');
    this.#history = new FileHistory(join(this.#private, 'history'));
    this.#lock = join(this.#private, 'lock');
    this.#journal = join(this.#private, 'journal.json');
  }

  static async open(dir: string, data: string, warn: (message: string) => void): Promise<FileStore> {
    const store = new FileStore(dir, data);
    if (existsSync(store.#lock) || existsSync(store.#journal)) {
      await store.#exclusively(() => removeDrafts(store.#templates.path));
    }
    for (const name of store.#templates.subfolders()) {
      warn(`templates/${name}/ is not read: templates lie directly in templates/.`);
    }
    return store;
  }

  async list(): Promise<StoredTemplate[]> {
    const found: (StoredTemplate | undefined)[] = [];
    await this.#templates.each((id, names) => found.push(this.#templates.read(id, names)));
    return found.filter((stored) => stored !== undefined);
  }

  async read(id: string): Promise<StoredTemplate | undefined> {
    return this.#templates.read(id);
  }

  watch(listener: (ids: readonly string[]) => void): () => void {
    const watcher = new FolderWatcher(this.#templates, listener);
    return () => watcher.stop();
  }

  edit(plan: () => Promise<readonly TemplateChange[]>): Promise<void> {
    return this.#exclusively(async () => {
      const changes = await plan();
      requireUsableIds(changes, this.#templates.listing());
      const writes: FileWrite[] = [];
      for (const change of changes) writes.push(...(await this.#writesOf(change)));
      if (writes.length > 0) await writeBatch(this.#journal, writes);
    });
  }

  history(id: string): Promise<RevisionSummary[]> {
    return this.#history.list(id);
  }

  revision(id: string, revision: number | 'latest'): Promise<StoredRevision | undefined> {
    return this.#history.read(id, revision);
  }

  async deletedIds(): Promise<string[]> {
    const present = this.#templates.listing();
    const deleted: string[] = [];
    for (const id of await this.#history.ids()) {
      if (!present.has(id) && (await this.#history.numbers(id)).length > 0) deleted.push(id);
    }
    return deleted;
  }

  records<T extends Expiring>(kind: RecordKind): Records<T> {
    return new FileRecords<T>(join(this.#private, kind), () => this.#makePrivateFolder());
  }

  close(): Promise<void> {
    return this.#edits.take(async () => {});
  }

  async #writesOf(change: TemplateChange): Promise<FileWrite[]> {
    const { id } = change;
    const stored = this.#templates.read(id);
    const revisions = revisionsFor(change, stored && textOf(stored), await this.#history.read(id, 'latest'));
    return [
      ...revisions.map((revision) => this.#history.writeOf(id, revision)),
      ...this.#templates.writesOf(id, change.action === 'deleted' ? undefined : change.text),
    ];
  }

  #exclusively(work: () => Promise<void>): Promise<void> {
    const locked = async (): Promise<void> => {
      await this.#makePrivateFolder();
      await withFileLock(this.#lock, () => finishBatch(this.#journal).then(work));
    };
    return this.#edits.take(() => explainingFaults(locked));
  }

  /** Closed to other users, and to git whatever the project's own ignore file says. */
  async #makePrivateFolder(): Promise<void> {
    const ignoreFile = join(this.#private, '.gitignore');
    if (existsSync(ignoreFile)) return;
    await makeFolder(dirname(this.#private));
    await makeFolder(this.#private, 0o700);
    await writeFile(ignoreFile, '*\n');
  }
}
