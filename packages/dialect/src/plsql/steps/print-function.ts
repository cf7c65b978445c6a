import { quoteName } from '../../names.ts';
import { CODE_SCHEMA, digest } from '../digest.ts';
import type { Variable } from '../scopes/symbols.ts';
import { variableType } from '../values/plsql-types.ts';
import type { Frame } from './frame.ts';
import type { Program } from './program.ts';
import { MOST_ARGUMENTS, type Step } from './step.ts';
import { indent, type NameOf, StepPrinter, type Suspension } from './step-printer.ts';

/** The outside of a function, which differs among blocks, triggers and routines. */
export interface Shell {
  /** The parameters in parentheses, and RETURNS. */
  readonly heading: string;
  readonly suspension: Suspension;
  /** The printer's variables that are not parameters. */
  readonly own: readonly string[];
  /** Comes before the steps, also when the routine resumes. */
  readonly opening?: readonly string[];
  /** Comes after the steps, also when the routine suspends. */
  readonly ending: readonly string[];
}

export interface PrintedFunction {
  readonly name: string;
  readonly sql: string;
}

/** The name of a generated function as SQL. `name` is in Oracle's case, and is cut to fit. */
export function codeName(name: string): string {
  return `${CODE_SCHEMA}.${quoteName(name)}`;
}

export function createFunction(name: string, heading: string, body: string): string {
  let tag = '$body$';
  for (let count = 1; body.includes(tag); count++) tag = `$body${count}$`;
  return `create or replace function ${name}${heading} language plpgsql as ${tag}${body}\n${tag}`;
}

export function declaration({ sql, type }: Variable): string {
  return `${sql} ${variableType(type)}`;
}

/** A block is named by its content, so that every server makes the same functions and none is ever replaced. */
export function printProgram(program: Program): PrintedFunction[] {
  return program.flatMap(({ frame, name, shell = routineShell(frame) }) => {
    const byContent = (): string => `BLOCK_${digest(32, printFunctions(frame, 'BLOCK', shell)).toUpperCase()}`;
    return printFunctions(frame, name ?? byContent(), shell);
  });
}

/** The function of a root frame, last, after those of its local routines. */
export function printFunctions(root: Frame, name: string, shell: Shell): PrintedFunction[] {
  const ownName = (frame: Frame): string => (frame === root ? name : suffixed(name, root.locals.indexOf(frame) + 1));
  const nameOf: NameOf = ({ callee, isPlain }) => {
    const general = typeof callee === 'string' ? callee : ownName(callee);
    return general.startsWith('rowgate.') ? general : codeName(isPlain ? suffixed(general, 'PLAIN') : general);
  };
  const print = (
    frame: Frame,
    steps: readonly Step[],
    own: string,
    { heading, ...inside }: Shell,
  ): PrintedFunction => ({
    name: own,
    sql: createFunction(codeName(own), heading, printBody(frame, steps, inside, nameOf)),
  });
  return [...root.locals, root].flatMap((frame) => [
    ...(frame.plainSteps ? [print(frame, frame.plainSteps, suffixed(ownName(frame), 'PLAIN'), plainShell(frame))] : []),
    print(frame, frame.steps, ownName(frame), frame === root ? shell : routineShell(frame)),
  ]);
}

/** The first word of a name tells it from all others. What follows is for people, and may be cut. */
function suffixed(name: string, suffix: string | number): string {
  return name.replace(/^\S+/, (head) => `${head}_${suffix}`);
}

function plainShell({ parameters, result }: Frame): Shell {
  const { sql, type } = result as Variable;
  const heading = `(${parameters.map(({ variable }) => declaration(variable)).join(', ')}) returns ${variableType(type)}`;
  return { heading, suspension: 'statement', own: ['_error jsonb'], ending: [`return ${sql};`] };
}

/**
 * How routines call one another. A routine never raises: that would undo what it had done before, which Oracle keeps.
 * It gives back an `_error`, or a `_step` for the driver with the `_state` to resume from.
 */
export function routineShell(frame: Frame): Shell {
  // Callers are translated without the body, so they know an output by its position.
  const slots = [
    ...frame.parameters.map(({ variable, mode }, index) => {
      const isOutput = mode !== 'in';
      return { variable, isOutput, name: isOutput ? `_out${index + 1}` : variable.sql };
    }),
    ...frame.captures().map((variable) => ({ variable, isOutput: true, name: variable.sql })),
  ];
  const isPacked = slots.length > MOST_ARGUMENTS;
  const output = isPacked ? 'out' : 'inout';
  const parameters = [
    ...(isPacked ? ['_packed text[]'] : []),
    ...slots
      .filter(({ isOutput }) => isOutput || !isPacked)
      .map(({ variable, isOutput, name }) => `${isOutput ? `${output} ` : ''}${name} ${variableType(variable.type)}`),
    '_handling jsonb, inout _rows numeric, inout _state text[], out _step text, out _error jsonb',
    ...(frame.result ? [`out _result ${variableType(frame.result.type)}`] : []),
  ];
  const own = slots.flatMap(({ variable, isOutput, name }) => {
    if (name !== variable.sql) return [`${variable.sql} alias for ${name}`];
    return isPacked && !isOutput ? [declaration(variable)] : [];
  });
  const opening = isPacked ? slots.map(({ name }, index) => `${name} := _packed[${index + 1}];`) : [];
  const ending = frame.result ? [`_result := ${frame.result.sql};`] : [];
  return { heading: `(${parameters.join(', ')})`, suspension: 'resumable', own, opening, ending };
}

/** For a function that no routine calls, and that therefore has none of their parameters. */
export const OUTERMOST_VARIABLES: readonly string[] = ['_handling jsonb', '_rows numeric', '_error jsonb'];

function printBody(frame: Frame, body: readonly Step[], shell: Omit<Shell, 'heading'>, nameOf: NameOf): string {
  const printer = new StepPrinter(shell.suspension, nameOf);
  const steps = printer.list(body);
  const used = new Set([...steps, ...shell.ending].join('\n').match(/\w+\$\d+/g));
  const variables = frame.variables.filter(({ sql }) => used.has(sql));
  const declarations = [
    ...shell.own,
    ...variables.map(declaration),
    ...printer.diagnostics.map((name) => `${name} text`),
    ...printer.decisions.map((name) => `${name} integer`),
    ...(printer.points > 0 ? ['_resume integer := 0'] : []),
    ...['_row', '_call']
      .filter((name) => steps.some((line) => line.includes(name) && new RegExp(`\\b${name}\\b`).test(line)))
      .map((name) => `${name} record`),
  ];
  return [
    '\n#variable_conflict use_variable',
    'declare',
    ...indent(declarations.map((line) => `${line};`)),
    'begin',
    ...indent(shell.opening ?? []),
    ...indent([...(printer.points > 0 ? resumable(frame, variables, printer, steps) : steps), ...shell.ending]),
    'end',
  ].join('\n');
}

/** `_state` is a stack of saved variables, the outermost routine's first. IN parameters are passed again instead. */
function resumable(
  frame: Frame,
  variables: readonly Variable[],
  printer: StepPrinter,
  steps: readonly string[],
): string[] {
  const outputs = frame.parameters.filter(({ mode }) => mode !== 'in').map(({ variable }) => variable);
  const saved = ['_resume', '_rows', ...printer.decisions, ...[...outputs, ...variables].map(({ sql }) => sql)];
  return [
    'if _state is not null then',
    `  ${saved.map((name, index) => `${name} := _state[${index + 1}];`).join(' ')}`,
    `  _state := _state[${saved.length + 1}:];`,
    'end if;',
    '<<suspend>> begin',
    ...indent(steps),
    'end;',
    `if _step is not null then _state := array[${saved.map((name) => `${name}::text`).join(', ')}] || _state; end if;`,
  ];
}
