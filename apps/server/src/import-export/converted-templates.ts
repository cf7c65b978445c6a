import { readTemplate, type Template } from '@rowgate/core';
import { suggestTemplateId, templateIdKey } from '@rowgate/core/admin-api';
import type { StoredTemplate } from '../stores/template-source.ts';
import { templateText } from '../stores/template-text.ts';
import type { ConvertedTemplate } from './conversion.ts';
import type { Offer } from './import-templates.ts';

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
