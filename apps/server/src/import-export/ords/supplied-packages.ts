import type { Place } from '@rowgate/syntax';
import { CallArguments, type Procedure } from './call-arguments.ts';
import type { Definitions } from './definitions.ts';
import { idProcedures } from './id-packages.ts';
import { RESOURCE_PROCEDURES, SOURCE_TYPE_CONSTANTS } from './ords-package.ts';
import type { Supplied } from './script/scope.ts';
import { type Composite, Unknown, type Value } from './script/values.ts';
import { clientProcedure, PRIVILEGE_PROCEDURES } from './security-packages.ts';

export const ORDS_PACKAGE = /^(ORDS(_ADMIN|_SERVICES)?|(OAUTH|ORDS_SECURITY)(_ADMIN)?|WWV_FLOW_(API|IMP\w*))$/;
export const ORDS_VIEW = /^(?:USER|DBA|ALL)_ORDS_(\w+)$/;

/** Oracle's own packages and views, as far as a script that installs an API uses them. */
export class SuppliedPackages {
  readonly #definitions: Definitions;
  readonly #procedures = new Map(
    Object.entries({ ...RESOURCE_PROCEDURES, ...PRIVILEGE_PROCEDURES, ...idProcedures() }),
  );
  readonly #where: (at: Place) => string;

  constructor(definitions: Definitions, where: (at: Place) => string) {
    this.#definitions = definitions;
    this.#where = where;
  }

  routine(parts: readonly string[]): Supplied | undefined {
    const [owner = '', name = ''] = parts.slice(-2);
    if (!ORDS_PACKAGE.test(owner)) return undefined;
    if (name.startsWith('SOURCE_TYPE_')) {
      return { defines: false, call: () => SOURCE_TYPE_CONSTANTS.get(name.slice('SOURCE_TYPE_'.length)) ?? name };
    }
    const procedure: Procedure | undefined = /^OAUTH|SECURITY/.test(owner)
      ? clientProcedure(name)
      : this.#procedures.get(name);
    const label = `${owner}.${name}`;
    if (!procedure) return { defines: false, call: () => new Unknown(label) };

    const own = procedure[0].split(' ');
    const forAnySchema = owner.endsWith('_ADMIN') && !own.includes('schema');
    const call: Supplied['call'] = (actual, at) => {
      const args = new CallArguments(label, forAnySchema ? ['schema', ...own] : own, actual, this.#where(at));
      const definitions = this.#definitions;
      if (forAnySchema) definitions.schema = args.ifKnown('schema')?.toUpperCase() ?? definitions.schema;
      const result = procedure[1](args, definitions);
      return typeof result === 'bigint' || result instanceof Unknown ? result : null;
    };
    return {
      defines: /^((DEFINE|CREATE|ADD|SET|PUBLISH)_|ENABLE_SCHEMA)/.test(name) && !/ROLE|CLIENT/.test(name),
      call,
    };
  }

  /** A view that is not modelled is empty, as it would be before the first install. */
  view(name: string): Composite[] | undefined {
    const { modules, privileges, roles, aliases } = this.#definitions;
    const defined = modules.filter(({ basePath }) => basePath !== undefined);
    const views: Record<string, () => Record<string, Value>[]> = {
      MODULES: () => defined.map(({ name, basePath = null }) => ({ NAME: name, URI_PREFIX: basePath })),
      TEMPLATES: () => defined.flatMap(({ templates }) => Array.from(templates.keys(), (it) => ({ URI_TEMPLATE: it }))),
      PRIVILEGES: () => privileges.map(({ name }) => ({ NAME: name })),
      ROLES: () => Array.from(roles, (role) => ({ NAME: role })),
      SCHEMAS: () => Array.from(aliases, ([schema, alias = null]) => ({ PARSING_SCHEMA: schema, PATTERN: alias })),
    };
    const subject = ORDS_VIEW.exec(name)?.[1];
    return subject === undefined ? undefined : (views[subject]?.() ?? []).map((row) => new Map(Object.entries(row)));
  }
}
