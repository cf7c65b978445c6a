import type { DialectSupport, Translator } from '../../translator.ts';
import { translateBlock, translateSelect } from './handlers.ts';
import { nativeScripts } from './script-steps.ts';

const translator: Translator = {
  translate: (spec) => (spec.kind === 'block' ? translateBlock(spec) : translateSelect(spec)),
};

/** `dialect: postgres`: SQL and PL/pgSQL as written, with only the references rewritten. */
export const nativeDialect: DialectSupport = {
  withoutSchema: translator,
  translateScripts: () => nativeScripts,
  // A new translator for each schema has the statements described afresh.
  withSchema: async () => ({ ...translator }),
};
