import type { Settings } from '../project/settings/settings.ts';
import { openStore } from '../stores/open-store.ts';
import type { Store } from '../stores/store.ts';

/** Runs a command's work on the project's store, which a running server may be using too. */
export async function withStore<T>(
  { dir, data, store: url }: Settings,
  work: (store: Store) => Promise<T>,
): Promise<T> {
  const store = await openStore({ dir, data, url, warn: console.error });
  try {
    return await work(store);
  } finally {
    await store.close();
  }
}
