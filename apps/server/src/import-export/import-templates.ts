import { type Diagnostic, errorAt, hasErrors, readTemplate, type UriTemplate } from '@rowgate/core';
import type { ImportedTemplate, ImportResult } from '@rowgate/core/admin-api';
import { summarize } from '../problems/invalid-template.ts';
import { Problem } from '../problems/problem.ts';
import { NewIds } from '../stores/new-ids.ts';
import type { Store } from '../stores/store.ts';
import type { StoredTemplate } from '../stores/template-source.ts';
import { checkTemplates, type TemplateCheck } from '../templates/check-templates.ts';
import type { CompileTarget } from '../templates/compile-template.ts';
import { readStored } from '../templates/load-template.ts';
import type { ImportContent } from './read-import.ts';

export interface ImportOptions {
  readonly store: Store;
  readonly target: CompileTarget;
  readonly preview: boolean;
}

/** A converted template is imported even where the database cannot run a source, which its report then says. */
export type Offer = ImportContent['templates'][number] & { readonly converted?: boolean };

interface Judgement {
  readonly templates: ImportedTemplate[];
  /** By id. */
  readonly checks: ReadonlyMap<string, TemplateCheck>;
}

type Existing = ReadonlyMap<string, StoredTemplate>;

/** Imports every template or, if any is invalid or clashes, none. A preview finds the same and writes nothing. */
export async function importTemplates(
  offers: readonly Offer[],
  options: ImportOptions,
): Promise<Pick<ImportResult, 'importable' | 'applied'> & Judgement> {
  const { store, preview } = options;
  let judgement: Judgement = { templates: [], checks: new Map() };
  const importable = (): boolean =>
    !judgement.templates.some(({ change }) => change === 'clash' || change === 'invalid');
  if (preview) judgement = await judge(offers, options);
  else {
    await store.edit(async () => {
      judgement = await judge(offers, options);
      const differing = offers.filter((_, index) => judgement.templates[index]?.change !== 'unchanged');
      return importable() ? differing.map(({ id, text }) => ({ id, text, action: 'imported' })) : [];
    });
  }
  return { importable: importable(), applied: importable() && !preview, ...judgement };
}

export function importRefusal(result: ImportResult): Problem {
  const { id, diagnostics = [] } = result.templates.find(({ diagnostics }) => hasErrors(diagnostics)) ?? {};
  const detail = `Nothing was imported. The first fault is in ${id}: ${summarize(diagnostics)}`;
  return new Problem('import-refused', detail, { members: { import: result } });
}

export function isClash({ field, message }: Diagnostic): boolean {
  return field === 'uri' && message.includes('matches the same URIs');
}

async function judge(offers: readonly Offer[], { store, target }: ImportOptions): Promise<Judgement> {
  const existing: Existing = new Map((await store.list()).map((stored) => [stored.id, stored]));
  const offered = new Set(offers.map(({ id }) => id));
  const ids = new NewIds([...existing.keys()].filter((id) => !offered.has(id)));
  const rows = offers.map((offer) => ({
    ...readTemplate(offer.text),
    ...offer,
    early: verdictOn(offer, existing, ids),
  }));
  const checked = rows.filter(({ early, converted }) => !early || (converted && early.change === 'unchanged'));
  const batch = new Map(checked.flatMap(({ id, template }) => (template ? [[id, template]] : [])));
  const checks = await checkTemplates(batch, urisOf(existing), target);

  const templates = rows.map(({ id, template, early, converted, diagnostics: read }): ImportedTemplate => {
    const found = checks.get(id)?.diagnostics ?? (early ? [] : read);
    const diagnostics = converted ? found.map(asWarningIfInSource) : found;
    const sound = existing.has(id) ? 'changed' : 'added';
    const change = diagnostics.some(isClash) ? 'clash' : hasErrors(diagnostics) ? 'invalid' : sound;
    return { id, uri: template?.uri, change, diagnostics, ...early };
  });
  return { templates, checks };
}

export function isInSource({ field }: Diagnostic): boolean {
  return /^(handlers\.\w+\.source|etag\.query)$/.test(field);
}

function asWarningIfInSource(diagnostic: Diagnostic): Diagnostic {
  return isInSource(diagnostic) ? { ...diagnostic, severity: 'warning' } : diagnostic;
}

/** What can be told from the id and the text alone. */
function verdictOn(
  { id, text }: Offer,
  existing: Existing,
  ids: NewIds,
): (Pick<ImportedTemplate, 'change'> & Partial<ImportedTemplate>) | undefined {
  const stored = existing.get(id);
  const refusal = ids.claim(id);
  if (refusal && (!stored || refusal.code === 'file-conflict')) {
    const change = refusal.code === 'file-conflict' ? 'clash' : 'invalid';
    return { change, diagnostics: [errorAt('', refusal.message)] };
  }
  if (stored && 'unreadable' in stored) {
    return { change: 'clash', diagnostics: [errorAt('', `${stored.file} is in the way: ${stored.unreadable}`)] };
  }
  return stored?.text === text ? { change: 'unchanged' } : undefined;
}

function* urisOf(existing: Existing): Iterable<readonly [string, UriTemplate]> {
  for (const [id, stored] of existing) {
    const { template, uri } = readStored(stored);
    if (uri && template?.published !== false) yield [id, uri];
  }
}
