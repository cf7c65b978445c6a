import { procedure } from '../../functions/procedure.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

export const WPG_DOCLOAD: SuppliedPackage = suppliedPackage('WPG_DOCLOAD', {
  procedures: {
    DOWNLOAD_FILE: [procedure('p_blob blob', 'rowgate.print_bytes($1)')],
  },
  support: [support],
});
