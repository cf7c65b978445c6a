import type { DialectSupport, Translator } from '../../translator.ts';
import { translateBlock, translateSelect } from './handlers.ts';
import { splitIntoSteps } from './script-steps.ts';

const translator: Translator = {
  translate: (spec) => (spec.kind === 'block' ? translateBlock(spec) : translateSelect(spec)),
  split: splitIntoSteps,
};

/** `dialect: postgres`: SQL and PL/pgSQL as written, with only the references rewritten. */
export const nativeDialect: DialectSupport = {
  withoutSchema: translator,
  // A new translator for each schema has the statements described afresh.
  withSchema: async () => ({ ...translator }),
};
