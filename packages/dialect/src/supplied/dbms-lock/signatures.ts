import { define } from '../../functions/define.ts';
import { procedure } from '../../functions/procedure.ts';
import { sleep } from '../dbms-session/signatures.ts';
import { numbered, type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import plsql from './package.sql?raw';
import support from './support.sql?raw';

export const DBMS_LOCK: SuppliedPackage = suppliedPackage('DBMS_LOCK', {
  constants: { ...numbered(1, 'NL_MODE SS_MODE SX_MODE S_MODE SSX_MODE X_MODE'), MAXWAIT: 32767 },
  functions: {
    RELEASE$: define('string', 'integer', 'rowgate.release_lock($1)'),
    REQUEST$: define('string, integer, number, boolean', 'integer', 'rowgate.request_lock($1, $2, $3, $4)'),
  },
  procedures: {
    // The handle is made of the name, so nothing has to be stored.
    ALLOCATE_UNIQUE_AUTONOMOUS: [
      procedure(
        'lockname string, lockhandle out string, expiration_secs number = null',
        `'1' || lpad(('x' || left(md5(rowgate.required($1)), 15))::bit(60)::bigint::text, 19, '0')`,
      ),
    ],
    SLEEP: sleep,
  },
  support: [support],
  plsql,
});
