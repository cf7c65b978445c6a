import {
  type Diagnostic,
  type Dialect,
  errorAt,
  type Handler,
  handlersOf,
  hasErrors,
  type Method,
  parseMediaType,
  type Template,
  type UriTemplate,
  warningAt,
  withDefaults,
} from '@rowgate/core';
import { findReferences } from '@rowgate/syntax';
import type { Bind, Database, StatementSpec } from '../database/database.ts';
import { BODY_NAMES } from '../handlers/binding/automatic-bindings.ts';
import type { Binding } from '../handlers/binding/binding.ts';
import { withFileCalls } from '../handlers/binding/form-files.ts';
import { impliedLists } from '../handlers/binding/implied-lists.ts';
import { pagingOf } from '../handlers/binding/page.ts';
import { type BindingScope, declaredBinding, planBinding } from '../handlers/binding/plan-bindings.ts';
import { sameName } from '../handlers/binding/request-values.ts';
import type { CompiledHandler, CompiledSource, CompiledTemplate, HandlerPlan } from '../handlers/compiled-template.ts';
import { HANDLER_KINDS } from '../handlers/types/handler-kinds.ts';
import { sourceDiagnostics } from './source-diagnostics.ts';

export interface CompileTarget {
  readonly database: Pick<Database, 'prepare'>;
  /** The dialect of templates that name none. */
  readonly dialect: Dialect;
}

export interface Compilation {
  /** Absent when there are errors, unless they cost only some handlers of a template from ORDS. */
  readonly compiled?: CompiledTemplate;
  /** The handlers that compiled, even where others did not. */
  readonly handlers: CompiledTemplate['handlers'];
  readonly diagnostics: Diagnostic[];
}

/** Compiles a valid template. Every source is tried, so that one pass reports them all. */
export function compileTemplate(
  id: string,
  definition: Template,
  uri: UriTemplate,
  target: CompileTarget,
): Compilation {
  const compiler = new TemplateCompiler(definition, uri, target);
  const handlers: Partial<Record<Method, CompiledHandler>> = {};
  for (const [method, handler] of handlersOf(definition)) {
    const before = compiler.diagnostics.length;
    const compiled = compiler.handler(method, handler);
    if (compiled && !hasErrors(compiler.diagnostics.slice(before))) handlers[method] = compiled;
  }
  const etag = compiler.etag();
  const { diagnostics } = compiler;
  // In ORDS each handler stands alone, so one that cannot run here must not take the others with it.
  if (!etag || (hasErrors(diagnostics) && definition.compatibility !== 'ords')) return { handlers, diagnostics };
  const reads = handlers.GET?.statement.commits ? ['GET'] : ['GET', 'HEAD'];
  const methods = handlersOf(definition).flatMap(([method]) => (method === 'GET' ? reads : method));
  const allow = [...methods, 'OPTIONS'].join(', ');
  return { compiled: { id, definition, uri, handlers, allow, etag }, handlers, diagnostics };
}

class TemplateCompiler {
  readonly diagnostics: Diagnostic[] = [];
  readonly #template: Template;
  readonly #uri: UriTemplate;
  readonly #target: CompileTarget;

  constructor(template: Template, uri: UriTemplate, target: CompileTarget) {
    this.#template = template;
    this.#uri = uri;
    this.#target = target;
  }

  handler(method: Method, definition: Handler): CompiledHandler | undefined {
    const { statementKind, variants, build } = HANDLER_KINDS[definition.type];
    const scope = this.#scope(definition);
    const source = this.#source(`handlers.${method}.source`, definition.source, statementKind, definition, scope);
    if (!source) return undefined;
    const unused = scope.declared
      .filter(({ name, access }) => access !== 'out' && !source.bindings.some((used) => used.name === name))
      .map((parameter) => declaredBinding(parameter, this.#uri));
    const { declared: parameters, ords, paging } = scope;
    const plan: HandlerPlan = { ...source, definition, parameters, unused, ords, paging };
    const inputs = [...source.bindings, ...unused];
    this.#warnOfPagingKeys(plan, inputs);
    const execute = this.#attempt(plan.field, () => build(plan, this.#target.database));
    if (!execute) return undefined;
    return {
      ...plan,
      requirement: definition.require ?? this.#template.require,
      accepts: definition.accepts?.length
        ? definition.accepts.flatMap((range) => parseMediaType(range)?.essence ?? [])
        : undefined,
      bodyNames: new Set(
        inputs.flatMap(({ origin, key }) => (origin === 'automatic' && BODY_NAMES.has(key) ? key : [])),
      ),
      readsFields: inputs.some(({ origin, key }) => origin === 'field' || origin === 'header' || key === 'filename'),
      variants,
      execute,
    };
  }

  /** The query takes its parameters' types from the GET handler. */
  etag(): CompiledTemplate['etag'] | undefined {
    const { etag = 'hash', handlers } = this.#template;
    if (typeof etag === 'string') return etag;
    const scope = this.#scope(handlers.GET);
    const declared = scope.declared.flatMap((it) => (it.access === 'out' ? [] : { ...it, access: 'in' as const }));
    return this.#source('etag.query', etag.query, 'query', handlers.GET, { ...scope, declared });
  }

  #scope(handler: Handler | undefined): BindingScope {
    return {
      uri: this.#uri,
      declared: (handler?.parameters ?? []).map(withDefaults),
      ords: this.#template.compatibility === 'ords',
      paging: handler && pagingOf(handler),
      pageSize: handler?.pageSize,
    };
  }

  #rowOptions(kind: StatementSpec['kind'], field: string, binds: readonly Bind[]): Partial<StatementSpec> {
    const { keys = 'lower', compatibility } = this.#template;
    if (kind === 'media') return compatibility === 'ords' ? { firstRow: true } : {};
    if (keys !== 'lower' && binds.some(({ type }) => type === 'resultset'))
      this.diagnostics.push(warningAt(field, 'keys applies to queries; the result sets of a block stay in lower case'));
    return keys !== 'lower' && kind === 'query' ? { keys } : {};
  }

  #source(
    field: string,
    written: string,
    kind: StatementSpec['kind'],
    handler: Handler | undefined,
    scope: BindingScope,
  ): CompiledSource | undefined {
    const dialect = handler?.dialect ?? this.#template.dialect ?? this.#target.dialect;
    const source = kind === 'block' && dialect === 'oracle' ? withFileCalls(written) : written;
    return this.#attempt(field, () => {
      const bindings: Binding[] = [];
      const lists = dialect === 'postgres' ? impliedLists(source) : undefined;
      for (const { name } of findReferences(source, dialect)) {
        if (bindings.some((known) => sameName(known.name, name))) continue;
        bindings.push(planBinding(name, scope, lists?.has(name.toLowerCase())));
      }
      const output = kind === 'block' ? undefined : bindings.find(({ access }) => access !== 'in');
      if (output) this.diagnostics.push(errorAt(field, `only a plsql handler can set ${output.name}`));
      const binds = bindings.map(({ name, type, access, list }) => ({ name, type, access, ...(list && { list }) }));
      const statement = this.#target.database.prepare({
        kind,
        dialect,
        source,
        binds,
        ...this.#rowOptions(kind, field, binds),
      });
      for (const { message, line, column } of statement.warnings)
        this.diagnostics.push({ ...warningAt(field, message), line, column });
      return { field, bindings, statement };
    });
  }

  #attempt<T>(field: string, step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      this.diagnostics.push(...sourceDiagnostics(field, error));
      return undefined;
    }
  }

  #warnOfPagingKeys({ field, paging }: HandlerPlan, inputs: readonly Binding[]): void {
    for (const { key, origin } of inputs) {
      if (origin !== 'field' || !paging?.keys.includes(key.toLowerCase())) continue;
      this.diagnostics.push(warningAt(field, `?${key}= also pages or filters this handler; rename the parameter`));
    }
  }
}
