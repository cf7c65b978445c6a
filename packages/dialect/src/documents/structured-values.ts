import { quoteName } from '../names.ts';
import type { Context } from '../sql/context.ts';
import type { CollectionType } from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';

export interface NamedValue {
  readonly name: string;
  readonly value: Typed;
}

/** A FROM item over a collection, with the SQL for each member and for its position. */
export interface Members {
  readonly from: string;
  readonly order: string;
  readonly value: Typed;
}

/** An object's attributes; none for any other value. */
export function fieldsOf({ sql, type }: Typed): NamedValue[] {
  if (type.kind !== 'object') return [];
  return type.fields.map(({ name, type: fieldType }) => {
    const field = `(${sql}).${quoteName(name)}`;
    return { name, value: { sql: fieldType.kind === 'char' ? `textin(bpcharout(${field}))` : field, type: fieldType } };
  });
}

export function membersOf(sql: string, { element, entry }: CollectionType, context: Context): Members {
  const alias = context.freshName('member');
  return {
    from: `generate_subscripts(${sql}, 1) ${alias}(n)`,
    order: `${alias}.n`,
    value: { sql: `(${sql})[${alias}.n]${entry ? '.value' : ''}`, type: element },
  };
}

/** An object with a NULL attribute is itself not NULL, which IS NOT NULL would miss. */
export function isPresent({ sql, type }: Typed): string {
  return type.kind === 'object' ? `${sql} is distinct from null` : `${sql} is not null`;
}
