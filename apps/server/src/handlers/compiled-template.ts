import type { FullParameter, Handler, Method, Requirement, Template, UriTemplate } from '@rowgate/core';
import type { Call, Session, Statement } from '../database/database.ts';
import type { Binding } from './binding/binding.ts';
import type { Paging } from './binding/page.ts';
import type { Exchange, Outcome, Variant } from './exchange.ts';

/** A template with everything worked out that does not depend on the request. */
export interface CompiledTemplate {
  readonly id: string;
  readonly definition: Template;
  readonly uri: UriTemplate;
  readonly handlers: Readonly<Partial<Record<Method, CompiledHandler>>>;
  /** The value of the Allow header. */
  readonly allow: string;
  readonly etag: 'hash' | 'none' | CompiledSource;
}

export interface CompiledSource {
  /** The field of the template that holds the source, for diagnostics. */
  readonly field: string;
  readonly statement: Statement;
  /** One for each of the statement's binds. */
  readonly bindings: readonly Binding[];
}

/** What a handler type builds its `Execute` from. */
export interface HandlerPlan extends CompiledSource {
  readonly definition: Handler;
  readonly parameters: readonly FullParameter[];
  /** Inbound parameters that are declared and that the source does not use. They are still checked. */
  readonly unused: readonly Binding[];
  readonly ords: boolean;
  readonly paging: Paging | undefined;
}

export interface CompiledHandler extends HandlerPlan {
  readonly requirement: Requirement | undefined;
  /** Lower-case media ranges; undefined accepts any body. */
  readonly accepts: readonly string[] | undefined;
  /** The automatic names by which it reads the body itself. */
  readonly bodyNames: ReadonlySet<string>;
  readonly readsFields: boolean;
  /** The representations that the handler offers besides its own, by media type, its own first. */
  readonly variants: ReadonlyMap<string, Variant>;
  readonly execute: Execute;
}

export interface Execution {
  readonly exchange: Exchange;
  readonly call: Call;
  readonly session: Session;
  readonly variant: Variant;
  /** Whether a large answer may start before its end is known. */
  readonly streamed: boolean;
}

export type Execute = (execution: Execution) => Promise<Outcome>;

/** Every source of a template: its handlers' and its entity tag query. */
export function sourcesOf({ handlers, etag }: Pick<CompiledTemplate, 'handlers' | 'etag'>): CompiledSource[] {
  return [...Object.values(handlers), ...(typeof etag === 'string' ? [] : [etag])];
}
