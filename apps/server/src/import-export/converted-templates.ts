import { type Diagnostic, readTemplate, type Template } from '@rowgate/core';
import { type HandlerReport, type ImportedTemplate, suggestTemplateId, templateIdKey } from '@rowgate/core/admin-api';
import type { StoredTemplate } from '../stores/template-source.ts';
import { templateText } from '../stores/template-text.ts';
import type { ConvertedTemplate } from './conversion.ts';
import { isInSource, type Offer } from './import-templates.ts';

/**
 * A converted template replaces the one that an earlier import made for its URI, even if that was renamed. Any other
 * gets an id that is free, so that it overwrites nothing.
 */
export function offersOf(converted: readonly ConvertedTemplate[], existing: readonly StoredTemplate[]): Offer[] {
  const taken = new Set(existing.map(({ id }) => templateIdKey(id)));
  const earlier = existing.flatMap((stored) =>
    'text' in stored ? { ...stored, ...readTemplate(stored.text).template } : [],
  );
  const claim = (template: Template, exactly: boolean): (typeof earlier)[number] | undefined => {
    const index = earlier.findIndex(
      ({ uri, compatibility, published }) =>
        uri === template.uri &&
        compatibility === template.compatibility &&
        (!exactly || published === template.published),
    );
    return index < 0 ? undefined : earlier.splice(index, 1)[0];
  };
  // A published and an unpublished template may have one URI, and each has to find its own file.
  const exact = converted.map(({ template }) => claim(template, true));
  return converted.map(({ template }, index) => {
    const same = exact[index] ?? claim(template, false);
    // The privilege may be in a script that is not part of this import.
    const guarded = same?.require && !template.require ? { ...template, require: same.require } : template;
    return { id: same?.id ?? freeId(template.uri, taken), text: templateText(guarded, same?.text), converted: true };
  });
}

function freeId(uri: string, taken: Set<string>): string {
  const stem = suggestTemplateId(uri);
  let id = stem;
  for (let count = 2; taken.has(id); count++) id = `${stem}-${count}`;
  taken.add(id);
  return id;
}

/** Moves what the database said of each source from its template to its handler's report. */
export function withVerdicts(
  converted: readonly ConvertedTemplate[],
  judged: readonly ImportedTemplate[],
): { templates: ImportedTemplate[]; handlers: HandlerReport[] } {
  const handlers = converted.flatMap(({ reports }, index) =>
    reports.map((report): HandlerReport => {
      const { id, diagnostics = [] } = judged[index] ?? {};
      const faults = diagnostics.filter(
        ({ field }) => field === `handlers.${report.method}.source` || field === 'etag.query',
      );
      if (faults.length === 0) return { id, ...report };
      return {
        id,
        ...report,
        outcome: 'attention',
        reason: [...faults.slice(0, 1).map(explain), report.reason ?? []].flat().join('; '),
      };
    }),
  );
  const rest = (template: ImportedTemplate): ImportedTemplate => ({
    ...template,
    diagnostics: template.diagnostics.filter((diagnostic) => !isInSource(diagnostic)),
  });
  return { handlers, templates: converted.length > 0 ? judged.map(rest) : [...judged] };
}

function explain({ field, line, message }: Diagnostic): string {
  return `${message.replace(/\.$/, '')} (line ${line} of ${field === 'etag.query' ? 'the entity tag query' : 'its source'})`;
}
