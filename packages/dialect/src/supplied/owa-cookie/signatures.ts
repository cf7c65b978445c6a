import { procedure } from '../../functions/procedure.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

export const OWA_COOKIE: SuppliedPackage = suppliedPackage('OWA_COOKIE', {
  procedures: {
    REMOVE: [
      procedure(
        'name string, val string, path string = null',
        `rowgate.send_cookie($1, $2, '1990-01-01', $3, null, null, null)`,
      ),
    ],
    SEND: [
      procedure(
        'name string, value string, expires date = null, path string = null, domain string = null, ' +
          'secure string = null, httponly string = null',
        'rowgate.send_cookie($1, $2, $3, $4, $5, $6, $7)',
      ),
    ],
  },
  support: [support],
});
