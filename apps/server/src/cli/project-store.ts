import type { Settings } from '../project/settings/settings.ts';
import { openStore } from '../stores/open-store.ts';
import type { Store } from '../stores/store.ts';
import { TemplateRegistry } from '../templates/template-registry.ts';

/** Runs a command's work on the project's store, which a running server may be using too. */
export async function withStore<T>(
  { dir, data, store: url }: Settings,
  work: (store: Store) => Promise<T>,
  warn: (message: string) => void = console.error,
): Promise<T> {
  const store = await openStore({ dir, data, url, warn });
  try {
    return await work(store);
  } finally {
    await store.close();
  }
}

/** Compiles the store's templates and has the database check them, which also installs their blocks' routines. */
export async function verifiedTemplates(
  options: ConstructorParameters<typeof TemplateRegistry>[0],
): Promise<TemplateRegistry> {
  const registry = new TemplateRegistry(options);
  await registry.refresh();
  await registry.verify();
  return registry;
}
