import type { OracleType, TranslatedQuery } from '@rowgate/dialect';
import { isNativeArray } from '@rowgate/dialect';
import { DialectError, faultsOf } from '@rowgate/syntax';
import { SourceError } from '../../../../problems/source-error.ts';
import type { Column } from '../../../database.ts';
import type { Translation } from '../../translator.ts';
import { findings } from './stored-faults.ts';

/** Runs a translation, and turns the dialect's refusal into the driver's. */
export function translating<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof DialectError ? asSourceError(faultsOf(error)) : error;
  }
}

/** `faults` is not empty. */
function asSourceError(faults: readonly DialectError[]): SourceError {
  const [first, ...others] = faults.map((cause) => new SourceError(cause.message, cause.line, cause.column, { cause }));
  return Object.assign(first as SourceError, { others });
}

/** The driver tells the other types from what PostgreSQL says. */
const COLUMN_TYPES: Readonly<Partial<Record<OracleType['kind'], Column['type']>>> = {
  object: 'json',
  collection: 'json',
  xml: 'xml',
};

export function queryTranslation({ sql, parameters, columns, ...examined }: TranslatedQuery): Translation {
  return {
    ...findings(examined),
    sql,
    parameters,
    emptyIsNull: true,
    columns: columns.map(({ name, type }) => ({ name, type: isNativeArray(type) ? 'other' : COLUMN_TYPES[type.kind] })),
  };
}
