import { cases, useDialect } from '../harness.ts';
import * as dates from './date-cases.ts';
import * as environment from './environment-cases.ts';
import * as numbers from './number-cases.ts';
import * as strings from './string-cases.ts';
import * as values from './value-cases.ts';

const dialect = useDialect();

for (const [subject, table] of Object.entries({ ...strings, ...numbers, ...dates, ...environment, ...values })) {
  cases(dialect, subject, table);
}
