import type { JsonTest } from '@rowgate/syntax';
import { emitExpression } from '../sql/expressions.ts';
import type { SpecialForm } from '../sql/extension-points.ts';
import { BOOLEAN } from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';
import { documentText } from './json-text.ts';

export const IS_JSON: SpecialForm<JsonTest> = {
  emit({ operand, strict, uniqueKeys, shape }, context, at): Typed {
    const text = documentText(emitExpression(operand, context), at);
    return { sql: `rowgate.is_json(${text}, ${strict}, ${uniqueKeys}, '${shape ?? 'any'}')`, type: BOOLEAN };
  },
};
