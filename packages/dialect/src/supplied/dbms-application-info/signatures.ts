import { procedure } from '../../functions/procedure.ts';
import { setUserenv } from '../dbms-session/signatures.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';

export const DBMS_APPLICATION_INFO: SuppliedPackage = suppliedPackage('DBMS_APPLICATION_INFO', {
  procedures: {
    SET_ACTION: [procedure('action_name string', setUserenv('ACTION'))],
    SET_CLIENT_INFO: [procedure('client_info string', setUserenv('CLIENT_INFO'))],
    SET_MODULE: [
      procedure('module_name string, action_name string', `(${setUserenv('MODULE')}, ${setUserenv('ACTION', '$2')})`),
    ],
  },
});
