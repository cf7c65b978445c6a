import { existsSync, readdirSync } from 'node:fs';
import type { ImportedFile } from '@rowgate/core/admin-api';
import type { Settings } from '../project/settings/settings.ts';

interface SchemaSetting {
  /** The default schema that the project will have after the import. */
  readonly schema: string | undefined;
  readonly files: readonly ImportedFile[];
  readonly notes: readonly string[];
}

/** A project without settings is given the schema that its new handlers need. Settings that exist are their owner's. */
export function schemaSetting(needed: string | undefined, { schema, dir }: Settings): SchemaSetting {
  if (!needed || needed === schema?.toLowerCase()) return { schema, files: [], notes: [] };
  const hasSettings = existsSync(dir) && readdirSync(dir).some((name) => /^rowgate\.(ya?ml|json)$/i.test(name));
  if (!hasSettings && !schema) {
    return {
      schema: needed,
      files: [{ path: 'rowgate.yaml', text: `schema: ${JSON.stringify(needed)}\n` }],
      notes: [],
    };
  }
  const note = `The script's objects are in the schema ${needed}. For handlers to find them, set schema: ${needed} in rowgate.yaml.`;
  return { schema, files: [], notes: [note] };
}
