import { Problem } from '../problems/problem.ts';
import type { StoredTemplate } from './template-source.ts';

/** A file that cannot be read cannot be kept in the history either, so it is neither replaced nor deleted. */
export function textOf(stored: StoredTemplate): string {
  if ('text' in stored) return stored.text;
  throw new Problem('file-conflict', `Mend or remove ${stored.file} on the server's disk: ${stored.unreadable}.`);
}
