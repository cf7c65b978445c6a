import { type Diagnostic, errorAt, hasErrors, readTemplate, type TemplateReading } from '@rowgate/core';
import type { StoredTemplate } from '../stores/template-source.ts';
import { type Compilation, type CompileTarget, compileTemplate } from './compile-template.ts';

export interface LoadedTemplate extends TemplateReading, Compilation {}

/** URIs below the context path that the server answers itself. */
const RESERVED = /^(resourceTemplates(\/|$)|(oauth\/token|openapi\.json)$)/;

export function readStored(stored: StoredTemplate): TemplateReading {
  if ('text' in stored) return readTemplate(stored.text);
  return { diagnostics: [errorAt('', `the file cannot be read: ${stored.unreadable}`)] };
}

/** Takes a template from its reading to its compiled form, as far as it gets. */
export function loadTemplate(id: string, reading: TemplateReading, target: CompileTarget): LoadedTemplate {
  const { template, uri } = reading;
  const diagnostics: Diagnostic[] = [...reading.diagnostics];
  if (uri && RESERVED.test(uri.text.split('?')[0] ?? '')) {
    diagnostics.push(errorAt('uri', 'Rowgate itself answers this URI; choose another'));
  }
  if (!template || !uri || hasErrors(diagnostics)) return { ...reading, handlers: {}, diagnostics };
  const compilation = compileTemplate(id, template, uri, target);
  return { ...reading, ...compilation, diagnostics: [...diagnostics, ...compilation.diagnostics] };
}
