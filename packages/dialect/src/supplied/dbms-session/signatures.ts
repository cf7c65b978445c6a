import { procedure } from '../../functions/procedure.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';

export const setUserenv = (attribute: string, value = '$1'): string =>
  `rowgate.set_context('USERENV', '${attribute}', ${value})`;

export const sleep = [procedure('seconds number', 'pg_sleep($1)')];

export const DBMS_SESSION: SuppliedPackage = suppliedPackage('DBMS_SESSION', {
  procedures: {
    CLEAR_IDENTIFIER: [procedure('', setUserenv('CLIENT_IDENTIFIER', 'null'))],
    SET_CONTEXT: [procedure('namespace string, attribute string, value string', 'rowgate.set_context($1, $2, $3)')],
    SET_IDENTIFIER: [procedure('client_id string', setUserenv('CLIENT_IDENTIFIER'))],
    SLEEP: sleep,
  },
});
