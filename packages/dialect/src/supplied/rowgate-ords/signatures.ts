import { procedure } from '../../functions/procedure.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

/** An import's migration calls this, so that the USER_ORDS_ views know the privileges. It protects nothing. */
export const ROWGATE_ORDS: SuppliedPackage = suppliedPackage('ROWGATE_ORDS', {
  procedures: { RECORD_PRIVILEGE: [procedure('definition clob', 'rowgate.record_privilege($1::json)')] },
  support: [support],
});
