import type { Conditional, Variable, XQuery } from '@rowgate/syntax/xquery';
import { numberLiteral, stringLiteral } from './atomics.ts';
import type { Environment } from './compilation.ts';
import { compileAttribute, compileElement, compileText } from './constructors.ts';
import { compileFlwor } from './flwor.ts';
import { compileCall } from './functions/call.ts';
import { applyOperator } from './operators.ts';
import { applyPredicates, compilePath } from './paths.ts';
import { itemsOf, loop, type Sequence } from './sequence.ts';
import { truthOf } from './streams.ts';

type Compilers = {
  readonly [Kind in XQuery['kind']]: (node: XQuery & { kind: Kind }, environment: Environment) => Sequence;
};

const NO_CONTEXT =
  'A path starts from nothing here (XPDY0002). Pass an XMLTYPE without a name, or start from a $variable.';

const COMPILERS: Compilers = {
  literal: ({ type, value }) => [type === 'string' ? stringLiteral(value) : numberLiteral(value)],
  variable: compileVariable,
  context: (_, { focus, run }) => [focus?.item ?? run.fail(NO_CONTEXT)],
  root: (_, { root, run }) => [root ?? run.fail(NO_CONTEXT)],
  list: ({ items }, environment) => items.flatMap((item) => compile(item, environment)),
  flwor: (node, environment) => compileFlwor(node, environment),
  if: compileConditional,
  operation: ({ operator, left, right }, environment) =>
    applyOperator(operator, compile(left, environment), compile(right, environment), environment.run),
  call: (node, environment) => compileCall(node, environment),
  filter: ({ base, predicates }, environment) => applyPredicates(compile(base, environment), predicates, environment),
  path: (node, environment) => compilePath(node, environment),
  element: (node, environment) => compileElement(node, environment),
  attribute: (node, environment) => compileAttribute(node, environment),
  text: (node, environment) => compileText(node, environment),
  comment: (node, environment) => compileText(node, environment),
};

export function compile(node: XQuery, environment: Environment): Sequence {
  const { run } = environment;
  return run.within(node, () => {
    const sequence = (COMPILERS[node.kind] as (node: XQuery, environment: Environment) => Sequence)(node, environment);
    for (const item of itemsOf(sequence)) run.checkSize('sql' in item ? item.sql : 'markup' in item ? item.markup : '');
    return sequence;
  });
}

function compileVariable({ name }: Variable, { variables, run }: Environment): Sequence {
  const hint = variables.has(name.toUpperCase()) ? ` Pass it AS "${name}", in double quotes.` : '';
  return variables.get(name)?.() ?? run.fail(`The variable $${name} is not declared (XPST0008).${hint}`);
}

function compileConditional({ condition, whenTrue, whenFalse }: Conditional, environment: Environment): Sequence {
  const test = truthOf(compile(condition, environment), environment.run);
  return [
    ...loop({ where: [test] }, compile(whenTrue, environment)),
    ...loop({ where: [`${test} is not true`] }, compile(whenFalse, environment)),
  ];
}
