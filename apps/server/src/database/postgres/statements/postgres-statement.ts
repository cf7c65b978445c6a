import { SourceError } from '../../../problems/source-error.ts';
import type { CodeFault } from '../../code-faults.ts';
import type { Column, Statement, StatementSpec, Value } from '../../database.ts';
import { fieldsOfStatement } from '../connections/queries.ts';
import { mayBeStale, toSourceError } from '../errors.ts';
import type { Reach } from '../schema/reach.ts';
import type { Translation, Translator } from '../translator.ts';
import { arrayText } from '../values/array-text.ts';
import { distinctKeys } from '../values/json-row.ts';
import { RowWriter } from '../values/row-writer.ts';
import type { Connection } from '../wire/connection.ts';
import { Pace } from './pace.ts';
import { describeSelect, selectColumns, selectMedia } from './read-plan.ts';

/** The select that is sent for a query or a media statement. */
export interface ReadPlan {
  readonly sql: string;
  readonly types: readonly number[];
  /** For a query. A media statement's row is fetched in binary form. */
  readonly writer?: RowWriter;
}

/** What a statement needs of its database. */
export interface StatementHost {
  translator(spec: StatementSpec): Translator;
  reach(): Reach;
  withConnection<T>(work: (connection: Connection) => Promise<T>): Promise<T>;
}

export class PostgresStatement implements Statement {
  readonly spec: StatementSpec;
  /** Made on first use, since it depends on the types of the columns. */
  plan: ReadPlan | undefined;
  readonly pace: Pace = new Pace();

  readonly #host: StatementHost;
  #translator: Translator;
  #translation: Translation;
  #usesSession: boolean | undefined;

  constructor(spec: StatementSpec, host: StatementHost) {
    this.spec = spec;
    this.#host = host;
    this.#translator = host.translator(spec);
    this.#translation = translate(this.#translator, spec);
  }

  get translation(): string {
    const { listing, install = [], sql } = this.#translation;
    return [...(listing === undefined ? install : [listing.replace(/;?\s*$/, '')]), sql].join(';\n\n');
  }

  get commits(): boolean {
    return this.#translation.commits === true;
  }

  get warnings(): readonly CodeFault[] {
    return this.#translation.warnings ?? [];
  }

  obstacles(): readonly CodeFault[] {
    return this.#translation.obstacles?.() ?? [];
  }

  /** The translation for the schema as it is now, so a statement is right even before it is prepared again. */
  current(): Translation {
    const translator = this.#host.translator(this.spec);
    if (translator !== this.#translator) {
      this.#translation = translate(translator, this.spec);
      this.#translator = translator;
      this.plan = undefined;
      this.#usesSession = undefined;
    }
    return this.#translation;
  }

  /** Whether it may leave something on its session, or read what is there. Rolling back undoes only some of that. */
  usesSession(): boolean {
    const { sql, leavesState } = this.current();
    const reach = this.#host.reach();
    this.#usesSession ??= this.spec.kind === 'block' ? leavesState !== false || reach.blocks : reach.query(sql);
    return this.#usesSession;
  }

  /** The plan of a quick query that needs nothing of its connection, and leaves nothing on it. */
  shareable(): (Required<ReadPlan> & { translation: Translation }) | undefined {
    const translation = this.#translation;
    const { plan } = this;
    if (!this.pace.quick || !plan?.writer || this.#host.translator(this.spec) !== this.#translator) return undefined;
    if (this.usesSession() || translation.install || translation.readsEnvironment) return undefined;
    return { sql: plan.sql, types: plan.types, writer: plan.writer, translation };
  }

  async makePlan(connection: Connection, translation: Translation): Promise<ReadPlan> {
    await install(connection, translation);
    const shape = await describeSelect(connection, translation);
    const types = shape.parameterTypes;
    const plan: ReadPlan =
      this.spec.kind === 'media'
        ? { sql: selectMedia(shape, this.spec.firstRow), types }
        : {
            sql: selectColumns(shape, this.spec.repeatable),
            types,
            writer: new RowWriter(shape.fields, keysOf(shape.columns, this.spec)),
          };
    if (translation === this.#translation) this.plan = plan;
    return plan;
  }

  describe(): Promise<Column[]> {
    return this.#host.withConnection(async (connection) => {
      const translation = this.current();
      try {
        await install(connection, translation);
        if (this.spec.kind !== 'block') return await this.#describeSelect(connection, translation);
        await fieldsOfStatement(connection, translation.sql);
        return [];
      } catch (error) {
        throw toSourceError(error, translation);
      }
    });
  }

  async #describeSelect(connection: Connection, translation: Translation): Promise<Column[]> {
    const shape = await describeSelect(connection, translation);
    if (this.spec.kind === 'query') keysOf(shape.columns, this.spec);
    // It is valid alone, so what fails as a subquery is a write that returns rows, or a command such as EXPLAIN.
    await fieldsOfStatement(connection, selectColumns(shape), shape.parameterTypes).catch((cause) => {
      if (!mayBeStale(cause)) throw cause;
      throw new SourceError('The source must be a select. Only a plsql handler can write.', 1, 1, { cause });
    });
    return shape.columns;
  }
}

function translate(translator: Translator, spec: StatementSpec): Translation {
  const translation = translator.translate(spec);
  const lists = spec.binds.flatMap(({ list }, index) => (list ? index : []));
  return lists.length > 0 ? { ...translation, lists } : translation;
}

/** Refuses columns that share a name. */
function keysOf(columns: readonly Column[], { keys }: StatementSpec): string[] {
  return distinctKeys(
    columns.map(({ name }) => name),
    keys,
  );
}

export function needsInstalling(connection: Connection, translation: Translation): boolean {
  return translation.install !== undefined && !connection.installed.has(translation);
}

export async function install(connection: Connection, translation: Translation): Promise<void> {
  if (!needsInstalling(connection, translation)) return;
  for (const sql of translation.install ?? []) await connection.runText(sql).catch(explainRefusal);
  // A transaction may yet be rolled back, and the installation with it.
  if (!connection.inTransaction) connection.installed.add(translation);
}

/** For want of a privilege, or on a replica. */
function explainRefusal(error: Error & { code?: string }): never {
  if (error.code === '42501' || error.code === '25006')
    error.message = `This block is not installed, and cannot be: ${error.message}. Run rowgate migrate as the database's owner.`;
  throw error;
}

/** The values of a translation's `$n`. */
export function parametersOf({ parameters, emptyIsNull, lists }: Translation, values: readonly Value[]): Value[] {
  return parameters.map((index) => {
    const value = values[index] ?? null;
    if (value !== null && lists?.includes(index)) return arrayText(String(value), emptyIsNull);
    return emptyIsNull && value?.length === 0 ? null : value;
  });
}
