import { validateTemplate } from '@rowgate/core';
import type { CheckResult } from '@rowgate/core/admin-api';
import type { CompileTarget } from '../templates/compile-template.ts';
import { loadTemplate } from '../templates/load-template.ts';

/** What each handler that compiles takes from a request. A source need not declare it, so only compiling can tell. */
export function handlerInputs(template: unknown, target: CompileTarget): CheckResult['inputs'] {
  const { handlers } = loadTemplate('draft', validateTemplate(template), target);
  return Object.fromEntries(
    Object.entries(handlers).map(([method, { bindings, unused, bodyNames }]) => {
      const keys = [...bindings, ...unused].filter(({ origin }) => origin === 'field').map(({ key }) => key);
      return [method, { fields: [...new Set(keys)], body: bodyNames.size > 0 }];
    }),
  );
}
