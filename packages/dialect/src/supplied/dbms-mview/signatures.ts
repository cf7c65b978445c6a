import { procedure } from '../../functions/procedure.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';

export const DBMS_MVIEW: SuppliedPackage = suppliedPackage('DBMS_MVIEW', {
  procedures: {
    REFRESH: [
      procedure(
        'list string, method string = null, rollback_seg string = null, push_deferred_rpc boolean = true, ' +
          'refresh_after_errors boolean = false, purge_option number = 1, parallelism number = 0, heap_size number = 0, ' +
          'atomic_refresh boolean = true, nested boolean = false, out_of_place boolean = false',
        'rowgate.refresh_views($1)',
      ),
    ],
  },
});
