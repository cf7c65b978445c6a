import { CastError, castValue } from '@rowgate/core';
import type { Bind, Call, Value } from '../../database/database.ts';
import { Problem } from '../../problems/problem.ts';
import type { CompiledHandler } from '../compiled-template.ts';
import type { Exchange } from '../exchange.ts';
import { cgiEnvironment } from './cgi-environment.ts';
import { castList } from './list-values.ts';

/** Where one of a source's parameters gets its value. It is worked out once, when the template is loaded. */
export interface Binding extends Bind {
  /** A `field` is a key of the query string or a field of the body. */
  readonly origin: 'template' | 'header' | 'field' | 'automatic' | 'none';
  /** The name that callers know it by. */
  readonly key: string;
  readonly read: (exchange: Exchange) => Value;
}

/** The values for a statement's binds. A value that is not of its type is a 400. */
export function bindCall(bindings: readonly Binding[], exchange: Exchange): Call {
  return {
    values: bindings.map((binding) => boundValue(binding, exchange)),
    cancellation: exchange.request.lifetime.cancellation,
    ledger: exchange.request.lifetime.ledger,
    environment: () => cgiEnvironment(exchange),
  };
}

export function boundValue({ read, type, list, key, name }: Binding, exchange: Exchange): Value {
  const value = read(exchange);
  if (typeof value !== 'string' || type === 'clob' || type === 'blob') return value;
  try {
    return list ? castList(value, type) : castValue(value, type);
  } catch (error) {
    if (!(error instanceof CastError)) throw error;
    const known = key === name ? name : `${key} (${name})`;
    throw new Problem('bad-parameter', `The parameter ${known} ${error.message}.`, { members: { parameter: key } });
  }
}

/** A handler whose fields would all be NULL because the body is of the wrong kind is not run. */
export function requireFields({ bindings, bodyNames }: CompiledHandler, exchange: Exchange): void {
  const { withoutFields, filename } = exchange.body ?? {};
  if (!withoutFields || bodyNames.size > 0 || !bindings.some(({ origin }) => origin === 'field')) return;
  const hasValue = ({ origin, key, read }: Binding): boolean =>
    origin === 'field' || origin === 'header' ? read(exchange) !== null : key === 'filename' && filename !== undefined;
  if (!bindings.some(hasValue)) throw withoutFields();
}
