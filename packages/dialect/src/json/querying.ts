import type { Clauses, DocumentCall, PathCall, Place } from '@rowgate/syntax';
import { emitPassed } from '../documents/passing.ts';
import type { Context } from '../sql/context.ts';
import { emitExpression } from '../sql/expressions.ts';
import type { SpecialForm } from '../sql/extension-points.ts';
import { BOOLEAN } from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';
import { jsonResult } from './clauses.ts';
import { documentText } from './json-text.ts';
import { emitPath, type PathContext } from './path-emitter.ts';
import { existenceResult, fragmentResult, type Result, scalarResult } from './results.ts';

/** The text of a call's document, what its path finds there, and what further paths need. */
export function emitPathCall(
  call: PathCall,
  context: Context,
  at: Place,
): { text: string; items: string; where: PathContext } {
  const variables = new Map(call.passing.map(({ name = '', value }) => [name, emitPassed(value, context)]));
  const where = { context, at, variables };
  const emit = call.steps.some(({ step }) => step === 'filter') ? emitPassed : emitExpression;
  const text = documentText(emit(call.document, context), at);
  return {
    text,
    where,
    items: emitPath(`rowgate.json_document(${text}, ${call.clauses.onError === 'ERROR'})`, call.steps, where),
  };
}

function pathForm(result: Result): SpecialForm<PathCall> {
  return {
    emit(call, context, at): Typed {
      const { text, items } = emitPathCall(call, context, at);
      const value = result(items, call.clauses, context, at);
      // A NULL document is no error, so it gives NULL whatever ON ERROR says.
      const isNullAnyway = (call.clauses.onError ?? 'NULL') === 'NULL' && result !== existenceResult;
      return isNullAnyway ? value : { ...value, sql: `(case when ${text} is not null then ${value.sql} end)` };
    },
  };
}

/** A function of whole documents. Each is given as `json`, or as NULL if it is malformed and that is no error. */
function documentForm(
  defaultOnError: string,
  emit: (documents: string[], clauses: Clauses, context: Context, at: Place) => Typed,
): SpecialForm<DocumentCall> {
  return {
    emit({ documents, clauses }, context, at): Typed {
      const raises = (clauses.onError ?? defaultOnError) === 'ERROR';
      const parsed = documents.map(
        (each) => `rowgate.json_parse(${documentText(emitExpression(each, context), at)}, ${raises})`,
      );
      return emit(parsed, clauses, context, at);
    },
  };
}

export const queryingForms: Readonly<Record<string, SpecialForm>> = {
  JSON_VALUE: pathForm(scalarResult),
  JSON_QUERY: pathForm(fragmentResult),
  JSON_EXISTS: pathForm(existenceResult),
  JSON_SERIALIZE: documentForm('ERROR', ([document], ...rest) =>
    jsonResult(`rowgate.json_compact(${document}::text)`, ...rest),
  ),
  JSON_MERGEPATCH: documentForm('NULL', ([target, patch], ...rest) =>
    jsonResult(`rowgate.json_compact(rowgate.json_merge(${target}, ${patch})::text)`, ...rest),
  ),
  JSON_EQUAL: documentForm('FALSE', ([a, b], { onError }) => ({
    sql: `coalesce(${a}::jsonb = ${b}::jsonb, ${onError === 'TRUE'})`,
    type: BOOLEAN,
  })),
};
