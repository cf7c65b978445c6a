import { procedure } from '../../functions/procedure.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';

export const DBMS_MVIEW: SuppliedPackage = suppliedPackage('DBMS_MVIEW', {
  procedures: {
    REFRESH: [
      procedure('list string, method string = null, atomic_refresh boolean = true', 'rowgate.refresh_views($1)'),
    ],
  },
});
