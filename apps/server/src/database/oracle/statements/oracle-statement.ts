import oracledb from 'oracledb';
import { SourceError } from '../../../problems/source-error.ts';
import type { Bind, Column, Statement, StatementSpec } from '../../database.ts';
import type { Borrow, Lease } from '../connections/lease.ts';
import { engineError, errorText, isRejection } from '../oracle-errors.ts';
import { blockCheckText, blockText, checkOutputs } from '../sources/block-text.ts';
import { errorOffset } from '../sources/error-place.ts';
import { faultAt, HandlerSource, type Reference, type SentText } from '../sources/handler-source.ts';
import { checkParameterPlaces } from '../sources/misplaced-parameters.ts';
import { queryCheckText, queryText } from '../sources/query-text.ts';
import { columnFault, columnType, keyFault } from '../values/columns.ts';
import { inputName } from '../values/parameters.ts';

/** DDL commits, and so may any statement built at run time that starts like this. */
const COMMITTING_TEXT = /^\s*(?:commit|create|drop|truncate|grant|revoke|rename|comment|alter(?!\s+session))\b/i;

export class OracleStatement implements Statement {
  readonly spec: StatementSpec;
  readonly source: HandlerSource;
  readonly commits: boolean;
  /** Oracle runs the source and its stored code as they are written. */
  readonly warnings = [];
  readonly obstacles = (): [] => [];
  /** A query gets the CGI variables only if it asks for them by name, since they cost it a round trip. */
  readonly namesEnvironment: boolean;
  /** The binds as `translation` has them. See `widenOutputs`. */
  binds: readonly Bind[];
  translation: string;
  readonly #borrow: Borrow;
  #widened = false;

  constructor(spec: StatementSpec, borrow: Borrow) {
    if (spec.dialect !== 'oracle') {
      throw new SourceError(`The dialect is ${spec.dialect}, and the database is Oracle. Write it in Oracle's SQL.`);
    }
    this.spec = spec;
    this.binds = spec.binds;
    this.source = new HandlerSource(spec);
    this.#borrow = borrow;
    checkParameterPlaces(this.source);
    if (spec.kind === 'block') checkOutputs(this.source);
    this.translation = (spec.kind === 'block' ? blockText(this.source, spec.binds) : queryText(this.source)).sql;
    this.commits = spec.kind === 'block' && commits(this.source);
    this.namesEnvironment = /get_cgi_env/i.test(spec.source);
  }

  /**
   * An OUT string that the block only assigns to may as well be a CLOB, and then has no limit. But a CLOB takes no
   * number or date, so Oracle's compiler is asked first, once.
   */
  async widenOutputs(lease: Lease): Promise<void> {
    if (this.#widened) return;
    let { binds } = this.spec;
    for (const [index, bind] of binds.entries()) {
      if (!isOnlyAssigned(this.source, index)) continue;
      const wider = binds.with(index, { ...bind, type: 'clob' });
      try {
        await lease.call((connection) => connection.getStatementInfo(blockCheckText(this.source, wider).sql));
        binds = wider;
      } catch (error) {
        if (!isRejection(error)) throw error;
      }
    }
    this.binds = binds;
    this.translation = blockText(this.source, binds).sql;
    this.#widened = true;
  }

  async describe(): Promise<Column[]> {
    let text: SentText | undefined;
    const { bindNames = [], metaData = [] } = await this.#borrow((lease) =>
      lease.call((connection) => {
        const { source, spec } = this;
        text = spec.kind === 'block' ? blockCheckText(source) : queryCheckText(source, connection.oracleServerVersion);
        return connection.getStatementInfo(text.sql);
      }),
    ).catch((error) => {
      if (!text || !isRejection(error)) throw error;
      throw faultAt(text.placeOf(errorOffset(error, text.sql)), withoutPlaces(errorText(error)), engineError(error));
    });
    const ours = this.spec.binds.map((_bind, index) => inputName(index).toUpperCase());
    const stray = bindNames.find((name) => !ours.includes(name));
    if (stray) throw new SourceError(`oracledb takes ":${stray}" for a parameter. In JSON, write VALUE for the colon.`);
    // oracledb numbers a repeated name, and keeps Oracle's own beside it.
    const keys = this.spec.kind === 'query' ? metaData.map(({ name, dbColumnName }) => dbColumnName ?? name) : [];
    const fault = metaData.map(columnFault).find(Boolean) ?? keyFault(keys);
    if (fault) throw new SourceError(fault);
    return metaData.map((column) => ({
      name: column.name,
      type: columnType(column),
      ...(column.dbType === oracledb.DB_TYPE_BINARY_FLOAT && { single: true as const }),
    }));
  }
}

/** Whether a bind is an OUT string that is never read or passed, and is given more than literals. */
function isOnlyAssigned(source: HandlerSource, index: number): boolean {
  const uses = source.references.filter((reference) => reference.index === index);
  const isLiteral = (use: Reference): boolean =>
    ['string', 'number'].includes(source.tokens[use.position + 2]?.kind ?? '') && source.has(use, 3, ';');
  const { type, access } = source.binds[index] as Bind;
  return (
    type === 'string' && access === 'out' && uses.every((use) => source.has(use, 1, ':=')) && !uses.every(isLiteral)
  );
}

function commits(source: HandlerSource): boolean {
  return source.tokens.some(({ kind, value }, index) => {
    if (kind === 'word') return value === 'COMMIT';
    return kind === 'string' && source.tokens[index - 1]?.value === 'IMMEDIATE' && COMMITTING_TEXT.test(value);
  });
}

/** The compiler's places are in the text that was sent, and the error has the place in the source. */
function withoutPlaces(message: string): string {
  return message.replace(/ORA-06550: \D*\d+\D+\d+: /g, '');
}
