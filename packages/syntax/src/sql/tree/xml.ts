import type { EmbeddedText } from '../../lexer/scanner.ts';
import type { Module } from '../../xquery/tree.ts';
import type { Expression, OrderItem, Passed, TypeName } from './expressions.ts';

/** A name as it is written, or the expression after EVALNAME. */
export type XmlName = string | Expression;

export interface NamedXml {
  readonly value: Expression;
  readonly name: XmlName;
}

export interface XmlElement {
  readonly name: XmlName;
  readonly escapes: boolean;
  readonly attributes: readonly NamedXml[];
  readonly escapesAttributes: boolean;
  readonly content: readonly Expression[];
}

export interface XmlAggregate {
  readonly value: Expression;
  readonly orderBy: readonly OrderItem[];
}

export interface XmlInstruction {
  readonly name: XmlName;
  readonly value: Expression | undefined;
}

export interface XmlParse {
  readonly isDocument: boolean;
  readonly value: Expression;
}

export interface XmlCast {
  readonly value: Expression;
  readonly type: TypeName;
}

export interface XmlSerialization {
  readonly isDocument: boolean;
  readonly value: Expression;
  readonly type: TypeName | undefined;
  readonly encoding: string | undefined;
  readonly version: string | undefined;
  readonly indent: number | undefined;
}

export interface XmlRoot {
  readonly value: Expression;
  readonly version: Expression | undefined;
  readonly standalone: string;
}

export interface XQueryCall {
  readonly source: EmbeddedText;
  readonly passing: readonly Passed[];
}

export interface XmlTableColumn {
  readonly name: string;
  /** Absent for FOR ORDINALITY. */
  readonly type?: TypeName;
  readonly path: EmbeddedText;
  readonly otherwise?: Expression | undefined;
}

export interface XmlTable {
  readonly namespaces: Module['namespaces'];
  /** An expression is a query that is made when the statement runs. */
  readonly query: XQueryCall | Expression;
  readonly columns: readonly XmlTableColumn[];
}
