import { cases, useDialect } from '../harness.ts';
import * as dates from './date-cases.ts';
import * as environment from './environment-cases.ts';
import * as numbers from './number-cases.ts';
import * as strings from './string-cases.ts';

const dialect = useDialect();

for (const [subject, table] of Object.entries({ ...strings, ...numbers, ...dates, ...environment })) {
  cases(dialect, subject, table);
}
