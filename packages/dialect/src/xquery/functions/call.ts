import type { FunctionCall, XQuery } from '@rowgate/syntax/xquery';
import type { Environment } from '../compilation.ts';
import { compile } from '../compile.ts';
import type { Sequence } from '../sequence.ts';
import { SEQUENCE_FUNCTIONS } from './sequences.ts';
import { STRING_FUNCTIONS } from './strings.ts';
import { VALUE_FUNCTIONS } from './values.ts';

export function compileCall(call: FunctionCall, environment: Environment): Sequence {
  const { run } = environment;
  const name = call.name.replace(/^fn:/, '');
  const definition =
    [STRING_FUNCTIONS, VALUE_FUNCTIONS, SEQUENCE_FUNCTIONS].find((table) => Object.hasOwn(table, name))?.[name] ??
    run.refuse(`the function ${call.name}()`, 'Work the value out in SQL, in a view or with PASSING');
  const context: XQuery = { kind: 'context', offset: call.offset };
  const args = call.args.length === 0 && definition.defaultsToContext ? [context] : call.args;
  const [min, max] = definition.arity;
  if (args.length < min || args.length > max)
    run.fail(`${call.name}() does not take ${args.length} arguments (XPST0017).`);
  return definition.emit(args.map((argument) => compile(argument, environment)) as [Sequence], environment);
}
