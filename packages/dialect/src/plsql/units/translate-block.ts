import { fail, type Place, START, withinStack } from '@rowgate/syntax';
import type { Block, Statement } from '@rowgate/syntax/plsql';
import { parseBlock } from '@rowgate/syntax/plsql';
import type { Catalog } from '../../catalog/catalog.ts';
import { postgresName } from '../../names.ts';
import { bindType, type QueryBind } from '../../types/bind-types.ts';
import { type Lowered, translatePlsql } from '../phases.ts';
import { constantsIn, mayReach } from '../scopes/stored.ts';
import { Declarations, type Variable } from '../scopes/symbols.ts';
import { lowerBody } from '../statements/routines.ts';
import { defersConstraints } from '../statements/transactions.ts';
import { Frame } from '../steps/frame.ts';
import { codeName, OUTERMOST_VARIABLES, type PrintedFunction, type Shell } from '../steps/print-function.ts';
import { install, installTypes } from '../values/generated-types.ts';
import { constrain, variableType } from '../values/plsql-types.ts';
import { reachFrom } from './compile-unit.ts';
import { type Examined, examine } from './examine.ts';
import { type SessionUse, sessionUse } from './session-use.ts';

export interface BlockBind extends QueryBind {
  readonly access: 'in' | 'inout' | 'out';
}

export interface TranslatedBlock extends Omit<SessionUse, 'readsSequences'>, Partial<Examined> {
  /** Gives one row of the outputs. If it is resumable, it takes a state as well, and gives a step and a state. */
  readonly sql: string;
  /** For each `$n`, the index of its bind. */
  readonly parameters: readonly number[];
  readonly outputs: readonly string[];
  /** Repeatable statements that make what `sql` calls. */
  readonly install: readonly string[];
  readonly resumable: boolean;
  /** The functions, for people to read. */
  readonly listing: string;
}

/** PostgreSQL's limit, less the state. */
const MOST_INPUTS = 99;

/** `origin` is given for a block of a script, and says where it starts. */
export function translateBlock(
  source: string,
  binds: readonly BlockBind[],
  catalog: Catalog,
  origin?: Place,
): TranslatedBlock {
  const isHandler = !origin;
  const translate = (): TranslatedBlock =>
    translatePlsql({
      catalog,
      parse() {
        const written = parseBlock(source, origin, constantsIn(catalog));
        return isHandler && !defersConstraints(catalog) ? withoutLastCommit(written) : written;
      },
      resolve: (block) => declareBinds(binds, block.at, catalog),
      lower: (block, bound) => lowerOutermost({ block, source, isHandler }, bound),
    });
  return withinStack(origin ?? START, () => (isHandler ? examine(catalog, translate) : translate()));
}

interface Parsed {
  readonly block: Block;
  readonly source: string;
  /** The blocks of a script share a session. */
  readonly isHandler: boolean;
}

interface Bound {
  readonly frame: Frame;
  readonly scope: Declarations;
  readonly binds: readonly BlockBind[];
  readonly inputs: readonly BlockBind[];
  readonly variables: ReadonlyMap<BlockBind, Variable>;
}

function declareBinds(binds: readonly BlockBind[], at: Place, catalog: Catalog): Bound {
  const frame = new Frame();
  const scope = new Declarations(catalog);
  const inputs = binds.filter(({ access, type }) => access !== 'out' && type !== 'resultset');
  if (inputs.length > MOST_INPUTS)
    fail(`A block can take at most ${MOST_INPUTS} parameters. Read the rest from the body.`, at);
  const variables = new Map(binds.map((bind) => [bind, declareBind(bind, inputs.indexOf(bind), frame)]));
  for (const [{ name }, variable] of variables) scope.meanings.set(`:${name.toUpperCase()}`, variable);
  return { frame, scope, binds, inputs, variables };
}

function lowerOutermost(
  { block, source, isHandler }: Parsed,
  { frame, scope, binds, inputs, variables }: Bound,
): Lowered<TranslatedBlock> {
  const { catalog } = scope;
  lowerBody(block, { scope: new Declarations(scope, block.labels), frame });
  const resumable = mayReach(reachFrom(frame), 'yields', catalog);
  const { readsSequences, ...use } = sessionUse(source, mayReach(reachFrom(frame), 'moves', catalog), catalog);
  if (readsSequences && isHandler) frame.steps.unshift({ kind: 'code', sql: 'discard sequences', safe: true });

  const of = (bind: BlockBind): Variable => variables.get(bind) as Variable;
  const outputs = binds.filter(({ access }) => access !== 'in');
  const shell = blockShell(inputs.map(of), outputs.map(of), resumable);
  // An output that is a cursor is read after the block's last statement, and that may fail.
  const endsTransaction = isHandler && outputs.every((bind) => of(bind).type.kind !== 'cursor');
  const finish = (functions: readonly PrintedFunction[]): TranslatedBlock => {
    const { routine, install, listing } = installable(functions, catalog);
    const types = [...inputs.map((bind) => variableType(of(bind).type)), ...(resumable ? ['text'] : [])];
    const args = types.map((type, index) => `$${index + 1}::${type}`);
    // A function with one output is quicker to call as a value.
    const sql = `select ${outputs.length > 1 || resumable ? '* from ' : ''}${routine}(${args.join(', ')})`;
    const parameters = inputs.map((bind) => binds.indexOf(bind));
    return { sql, parameters, outputs: outputs.map(({ name }) => name), resumable, ...use, install, listing };
  };
  return { program: [{ frame, shell, endsTransaction }], finish };
}

/** A request's body stays a parameter, so that it is not saved and sent back at each COMMIT. */
function declareBind(bind: BlockBind, input: number, frame: Frame): Variable {
  const { name, type: declared, access, list } = bind;
  const isWhole = !list && (declared === 'integer' || declared === 'long');
  const type = isWhole ? constrain(bindType(bind), { whole: true }) : bindType(bind);
  if (access === 'in' && (type.kind === 'blob' || type.kind === 'clob')) return frame.parameter(name, type, 'in');
  const variable = frame.declare(name, type);
  if (input >= 0) frame.safely(`${variable.sql} := $${input + 1}`);
  return variable;
}

/** A request commits when its block ends, so a COMMIT that only constants follow need not cost a round trip. */
function withoutLastCommit(block: Block): Block {
  const isSettled = (statement: Statement): boolean =>
    statement.kind === 'assign' && statement.target.kind === 'bind' && statement.value.kind === 'literal';
  const last = block.body.findLastIndex((statement) => !isSettled(statement));
  const statement = block.body[last];
  const hasPragma = block.declarations.some(({ kind }) => kind === 'pragma');
  if (statement?.kind !== 'commit' || hasPragma) return block;
  return { ...block, body: block.body.with(last, { ...statement, kind: 'null' }) };
}

function blockShell(inputs: readonly Variable[], outputs: readonly Variable[], resumable: boolean): Shell {
  const parameters = [
    ...inputs.map(({ sql, type, readOnly }) => `${readOnly ? `${sql} ` : ''}${variableType(type)}`),
    ...(resumable ? ['_saved text'] : []),
    ...outputs.map(({ type }, index) => `out _out${index + 1} ${type.kind === 'cursor' ? 'text' : variableType(type)}`),
    ...(resumable ? ['out _step text, out _next text'] : []),
  ];
  const results = outputs.map(
    ({ sql, type }, index) =>
      `_out${index + 1} := ${type.kind === 'cursor' ? `rowgate.cursor_json(${sql}, false)` : sql};`,
  );
  const heading = `(${parameters.join(', ')})${outputs.length > 0 || resumable ? '' : ' returns void'}`;
  if (!resumable) return { heading, suspension: 'statement', own: OUTERMOST_VARIABLES, ending: results };
  return {
    heading,
    suspension: 'resumable',
    own: [...OUTERMOST_VARIABLES, '_state text[] := rowgate.resume(_saved)'],
    ending: ['if _step is not null then _next := rowgate.suspend(_step, _state); return; end if;', ...results],
  };
}

/** The block's own function is the last. */
export function installable(
  functions: readonly PrintedFunction[],
  catalog: Catalog,
): { routine: string; functions: string[]; install: string[]; listing: string } {
  const texts = functions.map(({ sql }) => sql);
  const statements = functions.map((made) => install(postgresName(made.name), made.sql));
  return {
    routine: codeName(functions.at(-1)?.name ?? ''),
    functions: functions.map((made) => codeName(made.name)),
    install: [...installTypes(texts, catalog), ...statements],
    listing: texts.join(';\n\n'),
  };
}
