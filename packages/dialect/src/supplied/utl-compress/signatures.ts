import { overloaded } from '../../functions/define.ts';
import { procedure } from '../../functions/procedure.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

const QUALITY = 'quality integer = 6';

export const UTL_COMPRESS: SuppliedPackage = suppliedPackage('UTL_COMPRESS', {
  exceptions: {
    BUFFER_TOO_SMALL: -29297,
    DATA_ERROR: -29294,
    INVALID_ARGUMENT: -29261,
    INVALID_HANDLE: -29299,
    STREAM_ERROR: -29293,
  },
  functions: {
    LZ_COMPRESS: overloaded(
      [`src raw, ${QUALITY}`, 'raw', 'rowgate.gzip($1, $2)'],
      [`src blob, ${QUALITY}`, 'blob', 'rowgate.gzip($1, $2)'],
    ),
    LZ_UNCOMPRESS: overloaded(
      ['src raw', 'raw', `nullif(rowgate.gunzip($1), '')`],
      ['src blob', 'blob', 'rowgate.gunzip($1)'],
    ),
  },
  procedures: {
    LZ_COMPRESS: [procedure(`src blob, dst in out blob, ${QUALITY}`, 'rowgate.gzip($1, $3)')],
    LZ_UNCOMPRESS: [procedure('src blob, dst in out blob', 'rowgate.gunzip($1)')],
  },
  support: [support],
});
