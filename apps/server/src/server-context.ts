import type { Logger } from 'pino';
import type { Access } from './access/access.ts';
import type { Database } from './database/database.ts';
import type { Settings } from './project/settings/settings.ts';
import type { Store } from './stores/store.ts';
import type { TemplateRegistry } from './templates/template-registry.ts';

/** The long-lived parts of one server process. */
export interface ServerContext {
  readonly settings: Settings;
  readonly database: Database;
  readonly registry: TemplateRegistry;
  readonly store: Store;
  readonly access: Access;
  readonly log: Logger;
}
