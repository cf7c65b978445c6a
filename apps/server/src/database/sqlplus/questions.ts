import { commandArgument, commandWords, spellings, type VariableUse } from '@rowgate/syntax';
import { errorAt, type FilePlace, type FileStatement, type Question, type Script } from './script.ts';

const ACCEPT_WORDS = spellings('NUM|BER BINARY_FLOAT BINARY_DOUBLE FOR|MAT DEF|AULT PROMPT HIDE');
const NUMBER = /^\s*[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?\s*$/i;

export function readAccept(statement: FileStatement): Question & { readonly numeric: boolean } {
  const [name, ...words] = commandWords(commandArgument(statement));
  if (!name) throw errorAt(statement, "ACCEPT needs a variable's name.");
  const options = new Map<string, string | undefined>();
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const option = ACCEPT_WORDS.get(word.toUpperCase()) ?? '';
    options.set(option, ['FORMAT', 'DEFAULT', 'PROMPT'].includes(option) ? words.shift() : undefined);
  }
  return {
    name,
    prompt: options.get('PROMPT') ?? promptFor(name),
    hidden: options.has('HIDE'),
    fallback: options.get('DEFAULT'),
    numeric: ['NUMBER', 'BINARY_FLOAT', 'BINARY_DOUBLE'].some((type) => options.has(type)),
  };
}

/** The name and the value that ACCEPT gives. A value from the command line comes first, so a run can be unattended. */
export async function accept(statement: FileStatement, script: Script): Promise<[name: string, value: string]> {
  const { numeric, ...question } = readAccept(statement);
  const { name, fallback } = question;
  const given = Object.entries(script.defines ?? {}).find(([each]) => each.toUpperCase() === name.toUpperCase());
  const answer = given?.[1] ?? (await script.ask?.(question));
  const value = answer || (fallback ?? answer);
  if (value === undefined) throw unanswered(statement, `ACCEPT asks for ${name}`, name);
  if (numeric && value !== '' && !NUMBER.test(value)) throw errorAt(statement, `${name} must be a number (SP2-0425).`);
  return [name, numeric && value === '' ? '0' : value];
}

export async function askFor({ name, written }: VariableUse, at: FilePlace, script: Script): Promise<string> {
  const answer = await script.ask?.({ name, written, prompt: promptFor(name), hidden: false });
  if (answer !== undefined) return answer;
  throw unanswered(at, `The substitution variable ${name} has no value`, name, ', or SET DEFINE OFF if it is text');
}

export function leftAsText({ name, written }: VariableUse, at: FilePlace): string {
  const advice = `Give it with --define ${name}=value if it is a variable, or SET DEFINE OFF if it is text.`;
  return errorAt(at, `${written} is left as it is written, where SQL*Plus would ask for ${name}. ${advice}`).message;
}

function promptFor(name: string): string {
  return `Enter value for ${name}: `;
}

function unanswered(at: FilePlace, what: string, name: string, otherWay = ''): Error {
  return errorAt(at, `${what}. Give it with --define ${name}=value${otherWay}.`);
}
