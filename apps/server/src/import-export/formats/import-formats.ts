import type { ImportFormat } from '../import-format.ts';
import { listenerTemplates } from './listener-xml.ts';
import { ordsScripts } from './ords-scripts.ts';
import { projectMigrations, rowgateTemplates } from './rowgate-project.ts';

/** Each file goes to the first format that selects it. Templates come last, as they take any file that has no name. */
export const IMPORT_FORMATS: readonly ImportFormat[] = [
  listenerTemplates,
  ordsScripts,
  projectMigrations,
  rowgateTemplates,
];
