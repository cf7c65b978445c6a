import { quoteName } from '../../names.ts';
import { CODE_SCHEMA, digest } from '../digest.ts';
import type { Variable } from '../scopes/symbols.ts';
import { variableType } from '../values/plsql-types.ts';
import type { Frame } from './frame.ts';
import type { Program } from './program.ts';
import { MOST_ARGUMENTS } from './step.ts';
import { indent, StepPrinter, type Suspension } from './step-printer.ts';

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
  const localName = (frame: Frame): string =>
    name.replace(/^\S+/, (head) => `${head}_${root.locals.indexOf(frame) + 1}`);
  const nameOf = (callee: string | Frame): string => {
    if (typeof callee !== 'string') return codeName(localName(callee));
    return callee.startsWith('rowgate.') ? callee : codeName(callee);
  };
  const print = (frame: Frame, own: string, { heading, ...inside }: Shell): PrintedFunction => ({
    name: own,
    sql: createFunction(codeName(own), heading, printBody(frame, inside, nameOf)),
  });
  return [...root.locals.map((frame) => print(frame, localName(frame), routineShell(frame))), print(root, name, shell)];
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

function printBody(frame: Frame, shell: Omit<Shell, 'heading'>, nameOf: (callee: string | Frame) => string): string {
  const printer = new StepPrinter(shell.suspension, nameOf);
  const steps = printer.list(frame.steps);
  const declarations = [
    ...shell.own,
    ...frame.variables.map(declaration),
    ...printer.diagnostics.map((name) => `${name} text`),
    ...printer.decisions.map((name) => `${name} integer`),
    ...(printer.points > 0 ? ['_resume integer := 0'] : []),
    ...['_row', '_call'].filter((name) => steps.some((line) => line.includes(name))).map((name) => `${name} record`),
  ];
  return [
    '\n#variable_conflict use_variable',
    'declare',
    ...indent(declarations.map((line) => `${line};`)),
    'begin',
    ...indent(shell.opening ?? []),
    ...indent([...(printer.points > 0 ? resumable(frame, printer, steps) : steps), ...shell.ending]),
    'end',
  ].join('\n');
}

/** `_state` is a stack of saved variables, the outermost routine's first. IN parameters are passed again instead. */
function resumable(frame: Frame, printer: StepPrinter, steps: readonly string[]): string[] {
  const outputs = frame.parameters.filter(({ mode }) => mode !== 'in').map(({ variable }) => variable);
  const saved = ['_resume', '_rows', ...printer.decisions, ...[...outputs, ...frame.variables].map(({ sql }) => sql)];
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
