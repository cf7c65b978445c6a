import type { Method, RouteMatch } from '@rowgate/core';
import { requireCaller } from '../access/access.ts';
import type { Caller } from '../access/caller.ts';
import type { RequestBody } from '../handlers/bodies/request-body.ts';
import type { CompiledHandler } from '../handlers/compiled-template.ts';
import type { Route } from '../templates/route-table.ts';
import { didNotLoad } from './handler-for.ts';

/** No template fixes a longer value, and putting one in NFC takes more than linear time. */
const LONGEST_FIXED_VALUE = 1000;

/**
 * URIs are matched exactly, while handlers get decoded values and read keys in any letter case. So `list?SCOPE=all`
 * reaches `list` with the value that `list?scope=all` guards. Such a request must satisfy that guard too.
 */
export function requireForRivals(
  found: RouteMatch<Route>,
  method: Method,
  caller: Caller | undefined,
  fields?: ReadonlyMap<string, readonly string[]>,
): void {
  for (const rival of found.rivals(fields)) requireFor(rival, method, caller);
}

/** Throws what the route's own guard would. One that did not load may have had any guard. */
export function requireFor({ id, template }: Route, method: Method, caller: Caller | undefined): void {
  if (!template) throw didNotLoad(`The template ${id}`);
  const { handlers, require } = template.definition;
  if (handlers[method]) requireCaller(handlers[method].require ?? require, caller);
}

/** The fields of a body that the handler reads as it would a key of the query string. */
export function fieldsRead({ bindings }: CompiledHandler, { fields }: RequestBody): Map<string, string[]> {
  const keys = new Set(bindings.flatMap(({ origin, key }) => (origin === 'field' ? key.toLowerCase() : [])));
  const read = new Map<string, string[]>();
  for (const [name, values] of fields) {
    if (keys.has(name.toLowerCase().replace(/\[\]$/, ''))) read.set(name, values.flatMap(shortTexts));
  }
  return read;
}

function shortTexts(value: string | null): string[] {
  return value === null ? [] : [value.slice(0, LONGEST_FIXED_VALUE)];
}
