/** ORDS's definitions as the scripts leave them, in ORDS's own terms. */
export interface Definitions {
  readonly modules: readonly Module[];
  readonly privileges: readonly Privilege[];
  readonly replaced: readonly Replaced[];
  /** The first segment of each enabled schema's URLs; undefined where only the owner's database knows it. */
  readonly aliases: ReadonlyMap<string, string | undefined>;
  readonly objects: readonly EnabledObject[];
  readonly clients: ReadonlySet<string>;
  readonly origins: ReadonlySet<string>;
}

export interface Module {
  readonly name: string;
  /** Undefined where the scripts have only added to the module, and have not defined it. */
  readonly basePath: string | undefined;
  readonly schema: string;
  readonly pageSize?: number | undefined;
  readonly published: boolean;
  readonly templates: readonly OrdsTemplate[];
}

export interface OrdsTemplate {
  readonly pattern: string;
  readonly etagType?: string | undefined;
  readonly etagQuery?: string | undefined;
  readonly comments?: string | undefined;
  readonly handlers: readonly OrdsHandler[];
}

/** Stands in the place of a source that could not be worked out. The reason follows it. */
export const UNKNOWN_SOURCE = 'its source cannot be worked out: ';

export interface OrdsHandler {
  readonly method: string;
  /** Undefined where the scripts have only given it parameters. */
  readonly sourceType: string | undefined;
  readonly source: string;
  readonly pageSize?: number | undefined;
  readonly mimesAllowed?: string | undefined;
  readonly comments?: string | undefined;
  readonly parameters: readonly OrdsParameter[];
}

export interface OrdsParameter {
  readonly name: string;
  readonly bind: string;
  readonly sourceType: string;
  readonly type: string;
  readonly access: string;
  readonly comments?: string | undefined;
}

export interface Privilege {
  readonly name: string;
  readonly roles: readonly string[];
  readonly patterns: readonly string[];
  readonly modules: readonly string[];
}

/** What ORDS.ENABLE_OBJECT publishes with AutoREST. */
export interface EnabledObject {
  readonly schema: string;
  readonly name: string;
  /** TABLE, VIEW, PROCEDURE, FUNCTION or PACKAGE. */
  readonly type: string;
  readonly alias: string;
  /** `p_auto_rest_auth`: callers need the object's own role. Privileges whose patterns cover the alias apply as well. */
  readonly needsRole: boolean;
}

/** A handler that a later definition of its module or its template removed. */
export interface Replaced {
  readonly module: Pick<Module, 'schema' | 'basePath'>;
  readonly pattern: string;
  readonly method: string;
  /** The file and line. */
  readonly by: string;
}
