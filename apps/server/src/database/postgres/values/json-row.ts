import { type KeyStyle, keyOf } from '@rowgate/core';
import pg from 'pg';
import { SourceError } from '../../../problems/source-error.ts';
import { columnType } from './column-types.ts';

export interface Member {
  readonly key: string;
  /** SQL for the value. */
  readonly value: string;
  readonly type: number;
}

/** Each `||` copies all that is on its left, so a wide row is joined in groups. */
const PARTS_PER_GROUP = 12;

/** SQL for the text of a row's JSON object. Joining is faster than `concat`, or `row_to_json` of converted columns. */
export function jsonRow(members: readonly Member[]): string {
  const parts = members.flatMap(({ key, value, type }, index) => [
    pg.escapeLiteral(`${index === 0 ? '{' : ','}${JSON.stringify(key)}:`),
    `coalesce(${columnType(type).json(value)}, 'null')`,
  ]);
  return joined([...parts, members.length === 0 ? `'{}'` : `'}'`]);
}

function joined(parts: string[]): string {
  if (parts.length <= PARTS_PER_GROUP) return `(${parts.join(' || ')})`;
  const groups: string[] = [];
  while (parts.length > 0) groups.push(joined(parts.splice(0, PARTS_PER_GROUP)));
  return joined(groups);
}

/** The JSON keys of columns. One key for two columns would silently lose a value in most readers. */
export function distinctKeys(names: readonly string[], style?: KeyStyle): string[] {
  const keys = names.map((name) => keyOf(name, style));
  const repeated = keys.find((key, index) => keys.indexOf(key) !== index);
  if (repeated !== undefined) throw new SourceError(`Two columns are named "${repeated}". Give one of them an alias.`);
  return keys;
}

/** For scripts, where `select f(1), f(2)` must run: a repeated key gets the column's number. */
export function numberedKeys(names: readonly string[]): string[] {
  const keys = names.map((name) => name.toLowerCase());
  return keys.map((key, index) => (keys.indexOf(key) === index ? key : `${key}_${index + 1}`));
}
