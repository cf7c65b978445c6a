import { fail, type XQueryCall } from '@rowgate/syntax';
import type { Module } from '@rowgate/syntax/xquery';
import { parseXQuery } from '@rowgate/syntax/xquery';
import { emitPassed } from '../documents/passing.ts';
import type { Context } from '../sql/context.ts';
import type { SpecialForm } from '../sql/extension-points.ts';
import { BOOLEAN, XML } from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';
import { fromSql } from './atomics.ts';
import { Compilation, type Environment, withVariable } from './compilation.ts';
import { compile } from './compile.ts';
import { type Item, loop, type Sequence } from './sequence.ts';
import { documentNode, markupOf } from './serialize.ts';
import { exists } from './streams.ts';

/** A compiled query, and the surroundings in which more can be compiled beside it. */
export interface CompiledQuery {
  readonly result: Sequence;
  readonly environment: Environment;
}

const BUILT_IN_NAMESPACES: Module['namespaces'] = [
  ['', ''],
  ['xml', 'http://www.w3.org/XML/1998/namespace'],
  ['xs', 'http://www.w3.org/2001/XMLSchema'],
  ['xsi', 'http://www.w3.org/2001/XMLSchema-instance'],
];

/** Compiles a query with the values that are passed to it. A NULL is the empty sequence, and as the context no result. */
export function compileQuery(
  { source, passing }: XQueryCall,
  context: Context,
  outer: Module['namespaces'] = [],
): CompiledQuery {
  const { body, namespaces } = parseXQuery(source);
  const run = new Compilation(source, context);
  let environment: Environment = {
    run,
    variables: new Map(),
    namespaces: new Map([...BUILT_IN_NAMESPACES, ...outer, ...namespaces]),
  };
  const from: string[] = [];
  const where: string[] = [];
  for (const { name, value: expression } of passing) {
    const value = emitPassed(expression, run.context);
    const alias = run.context.freshName('passed');
    const isXml = value.type.kind === 'xml';
    // OFFSET keeps the planner from working the document out again for each use.
    if (isXml) from.push(`lateral (select rowgate.xml_content(${value.sql}) as markup offset 0) ${alias}`);
    const item: Item = isXml ? documentNode(`${alias}.markup`) : fromSql(value, run);
    const present = isXml ? [`${alias}.markup is not null`] : [];
    if (name !== undefined) environment = withVariable(environment, name, () => loop({ where: present }, [item]));
    else {
      if (environment.focus) fail('Only one passed value can be without a name. Add AS "name".', expression.at);
      environment = { ...environment, focus: { item }, root: isXml ? item : undefined };
      where.push(...present);
    }
  }
  return { result: loop({ from, where }, compile(body, environment)), environment };
}

export const XMLQUERY: SpecialForm<XQueryCall> = {
  emit(call, context): Typed {
    const { result, environment } = compileQuery(call, context);
    const markup = `nullif(${markupOf(result, environment.run)}, '')`;
    return { sql: `${markup}::xml`, type: XML, ...(!environment.run.mayRepeatAttribute && { markup }) };
  },
};

export const XMLEXISTS: SpecialForm<XQueryCall> = {
  emit: (call, context) => ({ sql: `(${exists(compileQuery(call, context).result)} is true)`, type: BOOLEAN }),
};
