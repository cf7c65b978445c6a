import { METHODS } from '@rowgate/core';
import type { CompiledHandler } from '../handlers/compiled-template.ts';
import type { TemplateRegistry } from '../templates/template-registry.ts';
import { VERSION } from '../version.ts';
import { describeEndpoints } from './describe-endpoints.ts';
import { securitySchemes } from './operation.ts';
import { pathItems } from './path-items.ts';
import { SHARED_SCHEMAS } from './schemas.ts';

/** The served handlers that `isShown` lets through, in OpenAPI 3.1. */
export async function describeApi(
  registry: Pick<TemplateRegistry, 'served'>,
  baseUrl: string,
  isShown: (handler: CompiledHandler) => boolean = () => true,
): Promise<Record<string, unknown>> {
  const templates = [...registry.served().values()].sort((a, b) => (a.uri.text < b.uri.text ? -1 : 1));
  const endpoints = templates.flatMap((template) =>
    METHODS.flatMap((method) => {
      const handler = template.handlers[method];
      return handler && isShown(handler) ? [{ template, method, handler }] : [];
    }),
  );
  return {
    openapi: '3.1.0',
    info: { title: 'Rowgate API', version: VERSION },
    servers: [{ url: baseUrl.slice(0, -1) }],
    paths: pathItems(await describeEndpoints(endpoints)),
    components: { schemas: SHARED_SCHEMAS, securitySchemes: securitySchemes(baseUrl) },
  };
}
