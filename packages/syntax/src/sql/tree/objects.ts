import type { Expression, Special, TypeName } from './expressions.ts';

/** `TREAT(operand AS type)`, and `(operand AS type)`, which calls a supertype's own method. */
export interface Treatment {
  readonly operand: Expression;
  readonly type: TypeName;
}

/** `operand IS OF (type, ONLY type)` */
export interface TypeTest {
  readonly operand: Expression;
  readonly types: readonly { readonly name: TypeName; readonly only: boolean }[];
}

export function isTreatment(node: Expression, form: 'TREAT' | 'AS'): node is Special<Treatment> {
  return node.kind === 'special' && node.form === form;
}
