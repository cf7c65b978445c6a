import { type Diagnostic, type Method, Router, type UriTemplate, validateTemplate } from '@rowgate/core';
import type { CodeFault } from '../database/code-faults.ts';
import type { CompileTarget } from './compile-template.ts';
import { loadTemplate } from './load-template.ts';
import { clashWith } from './route-table.ts';
import { databaseDiagnostics, obstaclesOf } from './source-diagnostics.ts';

export interface TemplateCheck {
  readonly diagnostics: Diagnostic[];
  /** What the database is sent for each handler that compiled. */
  readonly translations: Partial<Record<Method, string>>;
  /** The untranslated stored code that each source can reach, by its field, such as `handlers.GET.source`. */
  readonly obstacles: Readonly<Record<string, readonly CodeFault[]>>;
}

/** Checks templates that are about to be saved together, beside the URIs of those that are there already, by id. */
export async function checkTemplates(
  batch: ReadonlyMap<string, unknown>,
  existing: Iterable<readonly [string, UriTemplate]>,
  target: CompileTarget,
): Promise<Map<string, TemplateCheck>> {
  const router = new Router<string>();
  for (const [id, uri] of existing) if (!batch.has(id)) router.add(uri, id);

  const checks = new Map<string, TemplateCheck>();
  let databaseAnswers = true;
  for (const [id, value] of batch) {
    const { template, uri, compiled, handlers, diagnostics } = loadTemplate(id, validateTemplate(value), target);
    const holder = uri && template?.published !== false ? router.add(uri, id) : undefined;
    if (holder !== undefined) diagnostics.push(clashWith(holder));
    if (compiled && databaseAnswers) {
      const found = await databaseDiagnostics(compiled);
      databaseAnswers = found.every(({ severity }) => severity === 'error');
      diagnostics.push(...found);
    }
    const translations = Object.entries(handlers).map(([method, { statement }]) => [method, statement.translation]);
    const obstacles = obstaclesOf({ handlers, etag: compiled?.etag ?? 'none' });
    checks.set(id, { diagnostics, translations: Object.fromEntries(translations), obstacles });
  }
  return checks;
}
