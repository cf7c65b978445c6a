import { constant } from '../../functions/define.ts';
import { noEffect, type SuppliedProcedure } from '../../functions/procedure.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';

/** PostgreSQL gathers its statistics by itself. */
const gatherStatistics = (subject: string): SuppliedProcedure[] =>
  noEffect(
    `${subject}, estimate_percent number = null, block_sample boolean = null, method_opt string = null, ` +
      'degree number = null, granularity string = null, cascade boolean = null, options string = null, ' +
      'no_invalidate boolean = null, force boolean = null',
  );

export const DBMS_STATS: SuppliedPackage = suppliedPackage('DBMS_STATS', {
  functions: {
    AUTO_SAMPLE_SIZE: constant(0),
  },
  procedures: {
    GATHER_SCHEMA_STATS: gatherStatistics('ownname string'),
    GATHER_TABLE_STATS: gatherStatistics('ownname string, tabname string, partname string = null'),
  },
});
