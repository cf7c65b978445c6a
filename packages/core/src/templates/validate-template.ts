import { checkDocument } from '../documents/check-document.ts';
import { type Diagnostic, errorAt, hasErrors, warningAt } from '../documents/diagnostic.ts';
import { readYaml } from '../documents/read-yaml.ts';
import { parseMediaType } from '../media-types/media-type.ts';
import { isIdentityName } from '../parameters/parameter.ts';
import { parseUriTemplate, type UriTemplate, UriTemplateError } from '../uris/uri-template.ts';
import {
  type Handler,
  type HandlerType,
  METHODS,
  type Method,
  type Template,
  templateSchema,
} from './template-schema.ts';
import { parameterDiagnostics } from './validate-parameters.ts';

export interface TemplateReading {
  /** Present when the template has the right shape, so that an editor can open it even if it has errors. */
  readonly template?: Template;
  /** Present when the URI template could be read, whatever else is wrong. */
  readonly uri?: UriTemplate;
  readonly diagnostics: Diagnostic[];
}

/** Reads a template's YAML or JSON text. */
export function readTemplate(text: string): TemplateReading {
  const { value, diagnostics } = readYaml(text);
  if (!hasErrors(diagnostics)) {
    return value == null ? { diagnostics: [errorAt('', 'the file is empty')] } : validateTemplate(value);
  }
  const line = /^uri:.*/im.exec(text)?.[0];
  return { ...readUri(line && readYaml(line).value), diagnostics };
}

/** Checks all that can be checked without a database or an SQL parser. */
export function validateTemplate(value: unknown): TemplateReading {
  const { value: template, diagnostics } = checkDocument(templateSchema, value);
  const { uri, diagnostics: uriDiagnostics } = readUri(template ?? value);
  diagnostics.push(...uriDiagnostics);
  if (!template) return { ...(uri && { uri }), diagnostics };

  const handlers = handlersOf(template);
  if (handlers.length === 0) diagnostics.push(warningAt('handlers', 'there is no handler, so every method gets 405'));
  if (template.cacheControl && /[^ -~]/.test(template.cacheControl)) {
    diagnostics.push(errorAt('cacheControl', 'must be one line of ASCII, such as "public, max-age=60"'));
  }
  for (const [method, handler] of handlers) {
    const ords = template.compatibility === 'ords';
    diagnostics.push(...handlerDiagnostics(method, handler, ords), ...parameterDiagnostics(method, handler, uri, ords));
  }
  return { template, ...(uri && { uri }), diagnostics };
}

export function handlersOf(template: Template): [Method, Handler][] {
  return METHODS.flatMap((method): [Method, Handler][] => {
    const handler = template.handlers[method];
    return handler ? [[method, handler]] : [];
  });
}

/** Whether a handler type answers a page at a time. */
export function isPagedType(type: HandlerType): boolean {
  return type === 'collection' || type === 'paged-query' || type === 'feed';
}

function readUri(value: unknown): Pick<TemplateReading, 'uri' | 'diagnostics'> {
  const { uri: text, compatibility } = (value ?? {}) as { uri?: unknown; compatibility?: unknown };
  if (typeof text !== 'string') return { diagnostics: [] };
  try {
    const uri = parseUriTemplate(text, { ords: compatibility === 'ords' });
    const forged = uri.names.filter(isIdentityName);
    const diagnostics = forged.map((name) =>
      errorAt('uri', `${name} says who is calling, so a URI cannot set it`, 1, text.indexOf(name) + 1),
    );
    const colon = compatibility === 'ords' ? null : /(?<=^|\/):(\p{L}[\w-]*)/u.exec(text);
    if (colon) {
      const advice = `${colon[0]} is matched as it stands; write {${colon[1]}} for a parameter`;
      diagnostics.push(warningAt('uri', advice, 1, colon.index + 1));
    }
    return { uri, diagnostics };
  } catch (error) {
    if (!(error instanceof UriTemplateError)) throw error;
    return { diagnostics: [errorAt('uri', error.message, 1, error.column)] };
  }
}

function* handlerDiagnostics(method: Method, handler: Handler, ords: boolean): Iterable<Diagnostic> {
  const field = `handlers.${method}`;
  // ORDS's users send a query's parameters by POST.
  if (handler.type !== 'plsql' && method !== 'GET' && !ords) {
    yield errorAt(`${field}.type`, `a ${handler.type} handler only reads, so it serves GET; use plsql for ${method}`);
  }
  if (handler.pageSize !== undefined && !isPagedType(handler.type) && !(ords && handler.type === 'plsql')) {
    yield warningAt(`${field}.pageSize`, `a ${handler.type} handler has no pages; collection has`);
  }
  for (const [index, range] of (handler.accepts ?? []).entries()) {
    if (!parseMediaType(range)) {
      yield errorAt(`${field}.accepts.${index}`, 'must be one media type or range, such as image/png or image/*');
    }
  }
}
