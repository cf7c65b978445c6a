import type { SqlFunction } from '../../sql/extension-points.ts';
import { convert } from '../../types/conversions.ts';
import { STRING } from '../../types/oracle-type.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

const formatMessage: SqlFunction = {
  arity: [1, Number.POSITIVE_INFINITY],
  emit(args, { at }) {
    const [message, ...values] = args.map((value) => convert(value, STRING, at).sql);
    return { sql: `rowgate.fill_message(${message}, array[${values.join(', ')}]::text[])`, type: STRING };
  },
};

export const UTL_LMS: SuppliedPackage = suppliedPackage('UTL_LMS', {
  functions: { FORMAT_MESSAGE: formatMessage },
  support: [support],
});
