import type { Call, Name } from '@rowgate/syntax';
import { calledName, fail, type Place } from '@rowgate/syntax';
import type { Typed } from '../types/typed.ts';
import { emitAggregate } from './aggregates/aggregate-calls.ts';
import { arrangeArguments, checkArity } from './arguments.ts';
import type { Context } from './context.ts';
import { emitExpression } from './expressions.ts';
import { construct } from './objects.ts';
import { WHOLE_ELEMENT } from './queries/relations.ts';
import { findName, memberOf } from './references.ts';
import { namedType, withoutSys } from './resolve-type.ts';
import { findColumn } from './scopes.ts';
import { refuseSupplied } from './unsupported-packages.ts';

export function emitCall(call: Call, context: Context): Typed {
  const { callee, args, at } = call;
  const known = emitAggregate(call, context) ?? elementValue(call, context) ?? context.host.resolve?.(call, context);
  if (known) return known;
  if (callee.kind === 'name')
    return callNamed(call.national === undefined ? callee : inCharacterSet(callee, call), call, context);
  if (callee.kind !== 'member') return fail('This is not a function or a collection.', at);
  return memberOf(
    emitExpression(callee.object, context),
    { ...callee, written: callee.written ?? callee.name, args },
    context,
  );
}

/** `TRANSLATE(text USING NCHAR_CS)` and `CHR(n USING NCHAR_CS)` are other names for these. */
function inCharacterSet(callee: Name, call: Call): Name {
  const name = { TRANSLATE: 'TO_NCHAR', CHR: call.national ? 'NCHR' : 'CHR' }[calledName(call) ?? ''];
  return { ...callee, parts: [name ?? fail('Only TRANSLATE and CHR take USING.', call.at)] };
}

/** `VALUE(alias)` of a `TABLE()`. */
function elementValue(call: Call, context: Context): Typed | undefined {
  const alias = call.args[0]?.value;
  if (calledName(call) !== 'VALUE' || alias?.kind !== 'name') return undefined;
  const column = (name: string): Typed | undefined =>
    findColumn({ ...alias, parts: [...alias.parts, name] }, context)?.column.value;
  return column(WHOLE_ELEMENT) ?? column('COLUMN_VALUE');
}

function callNamed(callee: Name, call: Call, context: Context): Typed {
  const { parts, written = parts, at } = callee;
  const type = namedType(parts, context);
  const value = callTabled(withoutSys(parts), call, context) ?? (type && construct(type, call, context));
  if (value) return value;
  const object = parts.length > 1 ? findName({ ...callee, parts: parts.slice(0, -1) }, context) : undefined;
  if (object)
    return memberOf(
      object,
      { name: parts.at(-1) ?? '', written: written[parts.length - 1] ?? '', args: call.args, at },
      context,
    );
  refuseSupplied(parts.join('.'), at);
  if (parts[0] === 'SYS_CONNECT_BY_PATH') fail('SYS_CONNECT_BY_PATH needs a CONNECT BY clause (ORA-30002).', at);
  return fail(
    `There is no function ${parts.join('.')} (ORA-00904). If Oracle supplies it, it is not supported on PostgreSQL: write your own.`,
    at,
  );
}

function callTabled(name: string, call: Call, context: Context): Typed | undefined {
  const entry = context.catalog.language.functions.get(name);
  if (!entry) return undefined;
  const { at, onConversionError: fallback } = call;
  if (fallback && !entry.conversionDefault) fail(`${name} takes no DEFAULT ... ON CONVERSION ERROR.`, at);
  const args = arrangeArguments(call, name, entry.parameters ?? [], context);
  checkArity(name, entry.arity, args.length, call);
  return entry.emit(args, {
    name,
    at,
    context,
    call,
    onConversionError: fallback && emitExpression(fallback, context),
  });
}

/** Calls a function that the table is known to have. */
export function callBuiltIn(name: string, args: readonly Typed[], at: Place, context: Context): Typed {
  const entry = context.catalog.language.functions.get(name) ?? fail(`There is no function ${name}.`, at);
  const written = args.map(() => ({ value: { kind: 'literal', at, type: 'null', value: '' } as const }));
  return entry.emit(args, {
    name,
    at,
    context,
    call: { kind: 'call', at, callee: { kind: 'name', at, parts: [name] }, args: written },
  });
}
