import { noEffect } from '../../functions/procedure.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';

/** Debugging is off outside an APEX session. */
const debugMessage = noEffect(
  [
    'p_message string',
    ...Array.from({ length: 10 }, (_, n) => `p${n} string = null`),
    'p_max_length number = null',
  ].join(', '),
);

export const APEX_DEBUG: SuppliedPackage = suppliedPackage('APEX_DEBUG', {
  procedures: {
    ERROR: debugMessage,
    INFO: debugMessage,
    MESSAGE: debugMessage,
    TRACE: debugMessage,
    WARN: debugMessage,
  },
});
