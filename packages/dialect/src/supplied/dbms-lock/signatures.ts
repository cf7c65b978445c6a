import { sleep } from '../dbms-session/signatures.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';

export const DBMS_LOCK: SuppliedPackage = suppliedPackage('DBMS_LOCK', {
  procedures: {
    SLEEP: sleep,
  },
});
