import { noEffect, procedure } from '../../functions/procedure.ts';
import { arraysOf, type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';

export const DBMS_OUTPUT: SuppliedPackage = suppliedPackage('DBMS_OUTPUT', {
  types: arraysOf('varchar2(32767)', 'CHARARR'),
  procedures: {
    DISABLE: noEffect(''),
    ENABLE: noEffect('buffer_size number = null'),
    NEW_LINE: [procedure('', `rowgate.send('RG002', chr(10))`)],
    PUT: [procedure('a string', `rowgate.send('RG002', $1)`)],
    PUT_LINE: [procedure('a string', `rowgate.send('RG002', concat($1, chr(10)))`)],
  },
});
