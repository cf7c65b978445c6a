import type { Attribute, Member, Name } from '@rowgate/syntax';
import { fail, refuse } from '@rowgate/syntax';
import { typeName } from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';
import type { Context } from './context.ts';
import { emitExpression } from './expressions.ts';
import type { MemberResolver } from './extension-points.ts';
import { attributeOf } from './objects.ts';
import { withoutSys } from './resolve-type.ts';
import { findColumn } from './scopes.ts';
import { sequenceValue } from './sequences.ts';
import { refuseSupplied } from './unsupported-packages.ts';

const MISPLACED: Readonly<Record<string, string>> = {
  LEVEL: 'LEVEL needs a CONNECT BY clause (ORA-01788).',
  CONNECT_BY_ISLEAF: 'CONNECT_BY_ISLEAF needs a CONNECT BY clause (ORA-01788).',
  CONNECT_BY_ISCYCLE: 'CONNECT_BY_ISCYCLE needs CONNECT BY NOCYCLE (ORA-30930).',
  ROWNUM: 'ROWNUM is not supported here on PostgreSQL. Select it in a subquery, under an alias.',
};

export function emitName(name: Name, context: Context): Typed {
  const { parts, at } = name;
  if (name.outer) fail('(+) can stand only in a WHERE clause, on a column of one of its own tables (ORA-30563).', at);
  const value = findName(name, context);
  if (value) return value;
  refuseSupplied(parts.join('.'), at);
  const last = parts.at(-1) ?? '';
  if (last === 'ORA_ROWSCN') refuse('ORA_ROWSCN', 'Keep a version number in a column', at);
  if (last === 'NEXTVAL' || last === 'CURRVAL')
    fail(`There is no sequence ${parts.slice(0, -1).join('.')} (ORA-02289).`, at);
  return fail(
    MISPLACED[last] ??
      `There is no column, variable or function ${parts.join('.')} (ORA-00904).${caseHint(last, context)}`,
    at,
  );
}

function caseHint(name: string, { scope }: Context): string {
  const twin = scope?.sources
    .flatMap(({ columns }) => columns)
    .find((column) => column.name !== name && column.name.toUpperCase() === name.toUpperCase());
  return twin ? ` There is a column "${twin.name}": a quoted name keeps its letter case.` : '';
}

/** A column comes first, then whatever the host declares, then sequences and functions that take no arguments. */
export function findName(name: Name, context: Context): Typed | undefined {
  const match = findColumn(name, context);
  if (match && match.length === name.parts.length) return match.column.value;
  const whole =
    context.host.resolve?.(name, context) ??
    (match ? undefined : (sequenceValue(name, context) ?? callBare(name, context)));
  if (whole || name.parts.length === 1) return whole;
  const { parts, written = parts, at } = name;
  const object = findName({ ...name, parts: parts.slice(0, -1) }, context);
  return (
    object && memberOf(object, { name: parts.at(-1) ?? '', written: written[parts.length - 1] ?? '', at }, context)
  );
}

function callBare({ parts, at }: Name, context: Context): Typed | undefined {
  const name = withoutSys(parts);
  const entry = context.catalog.language.functions.get(name);
  return entry?.arity[0] === 0 ? entry.emit([], { name, at, context }) : undefined;
}

export function emitMember(node: Member, context: Context): Typed {
  const { object, name, written = name, at } = node;
  return (
    context.host.resolve?.(node, context) ?? memberOf(emitExpression(object, context), { name, written, at }, context)
  );
}

export function memberOf(value: Typed, member: Parameters<MemberResolver>[1], context: Context): Typed {
  const attribute = member.args ? undefined : attributeOf(value, member.name);
  const { memberResolvers } = context.catalog.language;
  const found = memberResolvers.reduce((result, resolve) => result ?? resolve(value, member, context), attribute);
  return (
    found ??
    fail(
      `${typeName(value.type)} has no ${member.args ? 'method' : 'attribute'} ${member.name} (ORA-00904).`,
      member.at,
    )
  );
}

export function emitAttribute(node: Attribute, context: Context): Typed {
  return (
    context.host.resolve?.(node, context) ??
    fail(`%${node.name} means nothing here. For a remainder, use MOD (ORA-00911).`, node.at)
  );
}
