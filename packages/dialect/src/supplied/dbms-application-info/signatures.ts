import { procedure } from '../../functions/procedure.ts';
import { setUserenv } from '../dbms-session/signatures.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';

const set = (attribute: string, value = '$1'): string => setUserenv(attribute, `rowgate.substrb(${value}, 1, 64)`);
const read = (attribute: string): string => `rowgate.sys_context('USERENV', '${attribute}')`;

export const DBMS_APPLICATION_INFO: SuppliedPackage = suppliedPackage('DBMS_APPLICATION_INFO', {
  constants: { SET_SESSION_LONGOPS_NOHINT: -1 },
  procedures: {
    READ_CLIENT_INFO: [procedure('client_info out string', read('CLIENT_INFO'))],
    READ_MODULE: [procedure('module_name out string, action_name out string', `${read('MODULE')}, ${read('ACTION')}`)],
    SET_ACTION: [procedure('action_name string', set('ACTION'))],
    SET_CLIENT_INFO: [procedure('client_info string', set('CLIENT_INFO'))],
    SET_MODULE: [procedure('module_name string, action_name string', `(${set('MODULE')}, ${set('ACTION', '$2')})`)],
    // There is no view of long operations to show progress in.
    SET_SESSION_LONGOPS: [
      procedure(
        'rindex in out number, slno in out number, op_name string = null, target number = 0, context number = 0, ' +
          'sofar number = 0, totalwork number = 0, target_desc string = null, units string = null',
        '$1, $2',
      ),
    ],
  },
});
