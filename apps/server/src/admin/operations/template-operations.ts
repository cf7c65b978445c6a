import { decodeText, EncodingError, errorAt, handlersOf, readTemplate } from '@rowgate/core';
import type { TemplateSummary } from '@rowgate/core/admin-api';
import { invalidTemplate } from '../../problems/invalid-template.ts';
import { tryOut } from '../../runtime/try-out.ts';
import type { ServerContext } from '../../server-context.ts';
import { templateText } from '../../stores/template-text.ts';
import { obstacleWarnings } from '../../templates/source-diagnostics.ts';
import type { TemplateEntry } from '../../templates/template-registry.ts';
import { handlerInputs } from '../handler-inputs.ts';
import type { BaseUrlReader, Operations } from '../operation.ts';
import type { TemplateEditor } from '../template-editor.ts';

type Names =
  | 'listTemplates'
  | 'getTemplate'
  | 'putTemplate'
  | 'getTemplateText'
  | 'putTemplateText'
  | 'deleteTemplate'
  | 'checkTemplate'
  | 'tryTemplate';

export function templateOperations(
  context: ServerContext,
  editor: TemplateEditor,
  baseUrl: BaseUrlReader,
): Operations<Names> {
  const { registry } = context;
  return {
    async listTemplates() {
      const summaries = registry.entries().map(summaryOf);
      return { templates: summaries.sort((a, b) => (a.id < b.id ? -1 : 1)) };
    },
    async getTemplate(call) {
      const text = await editor.read(call);
      if (text === undefined) return undefined;
      const { template, diagnostics } = readTemplate(text);
      if (!template) throw invalidTemplate(diagnostics, { text, etag: String(call.reply.getHeader('etag')) });
      return template;
    },
    async getTemplateText(call) {
      const text = await editor.read(call);
      return text === undefined ? undefined : { text };
    },
    putTemplate: (call) => editor.save(call, (previous) => templateText(call.body, previous)),
    putTemplateText: (call) => editor.save(call, () => asItWillBeRead(call.body.text)),
    deleteTemplate: (call) => editor.delete(call),
    checkTemplate: async ({ body: { id = '', template } }) => {
      const { diagnostics, translations, obstacles } = await registry.check(id, template);
      const inputs = handlerInputs(template, registry.target);
      return { diagnostics: [...diagnostics, ...obstacleWarnings(obstacles)], translations, inputs };
    },
    tryTemplate({ request, body: { template, body, caller, ...trial } }) {
      const { name = '', roles = [] } = caller ?? {};
      return tryOut(context, template, {
        ...trial,
        body: body === undefined ? undefined : Buffer.from(body, 'base64'),
        caller: caller && { name, roles, claims: { sub: name, roles } },
        baseUrl: baseUrl(request),
      });
    },
  };
}

function summaryOf({ id, file, template, uri, diagnostics, served }: TemplateEntry): TemplateSummary {
  const handlers = template ? handlersOf(template) : [];
  return {
    id,
    file,
    uri: template?.uri ?? uri?.text,
    description: template?.description,
    compatibility: template?.compatibility,
    published: template?.published !== false,
    served,
    methods: handlers.map(([method]) => method),
    handlerTypes: Object.fromEntries(handlers.map(([method, { type }]) => [method, type])),
    guarded: handlers.some(([, handler]) => (handler.require ?? template?.require ?? 'none') !== 'none'),
    diagnostics: [...diagnostics],
  };
}

/** The ETag that a save answers with must be that of the text as the store reads it back. */
function asItWillBeRead(text: string): string {
  try {
    return decodeText(Buffer.from(`\ufeff${text}`));
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    throw invalidTemplate([errorAt('', 'the text must not hold a NUL character')]);
  }
}
