import type { Token } from '@rowgate/syntax';
import { isName } from '../scripts/subject.ts';

const PACKAGE = /^(ORDS(_ADMIN|_SERVICES|_EXPORT)?|(OAUTH|ORDS_SECURITY)(_ADMIN)?|WWV_FLOW_(API|IMP\w*))$/;

/** Tells a member of ORDS from a column of a table whose alias is `ords`. */
const MEMBER =
  /^(DEFINE|CREATE|ADD|ENABLE|PUBLISH|SET|RENAME|UPDATE|DELETE|DROP|REMOVE|GRANT|REVOKE|IMPORT|REGISTER|CONFIG|FINALIZE|ROTATE|SOURCE_TYPE)_/;

/** Quick, and may take a comment for a call. */
export const MENTIONS_ORDS =
  /\b(ords(_admin|_services)?"?\s*\.\s*"?(define|create|enable|delete|publish|set|add)_|wwv_flow_\w+\.create_restful_)/i;

/** A use of one of the packages that define an API, with its arguments. */
export interface OrdsCall {
  readonly owner: string;
  readonly member: string;
  /** Offsets in the text. */
  readonly start: number;
  readonly end: number;
  /** The indexes of its first and last token. */
  readonly from: number;
  readonly to: number;
}

/** Outermost calls only. */
export function ordsCalls(tokens: readonly Token[]): OrdsCall[] {
  const calls: OrdsCall[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const [token, dot, name] = [tokens[index], tokens[index + 1], tokens[index + 2]];
    if (!token || !name || dot?.value !== '.' || !isName(token) || !PACKAGE.test(token.value)) continue;
    if (!MEMBER.test(name.value) && !token.value.startsWith('WWV')) continue;
    const from = tokens[index - 1]?.value === '.' ? index - 2 : index;
    index = endOfArguments(tokens, index + 2);
    const [start, end] = [tokens[from]?.start ?? 0, tokens[index]?.end ?? 0];
    calls.push({ owner: token.value, member: name.value, start, end, from, to: index });
  }
  return calls;
}

function endOfArguments(tokens: readonly Token[], name: number): number {
  if (tokens[name + 1]?.value !== '(') return name;
  let depth = 0;
  for (let index = name + 1; index < tokens.length; index++) {
    const { kind, value } = tokens[index] as Token;
    if (kind === 'symbol') depth += value === '(' ? 1 : value === ')' ? -1 : 0;
    if (depth === 0) return index;
  }
  return name;
}

/** The text of a block, for EXECUTE IMMEDIATE, that calls ORDS. */
export function isDynamicOrdsCall({ kind, value }: Token): boolean {
  return kind === 'string' && /^\s*(begin|declare|call)\b/i.test(value) && MENTIONS_ORDS.test(value);
}

/** A block of an APEX application's export that has nothing to do with RESTful services. */
export function isApexOnly(text: string): boolean {
  return /^\s*wwv_flow_(api|imp\w*)\./im.test(text) && !/^\s*wwv_flow\w+\.\w*_restful_|^\s*ords\w*\./im.test(text);
}

/** Whether code sets up a protection, so that leaving it out would serve what it guards. */
export function protects(code: string): boolean {
  return /\.\s*"?((define|create|set_module)_privilege|create_restful_module|add_(grouped_)?policy)/i.test(code);
}

/** An argument, by offsets in the text. `value` is where it starts after any name. */
export interface Argument {
  readonly name: string | undefined;
  readonly start: number;
  readonly value: number;
  readonly end: number;
}

export function argumentsOf(call: OrdsCall, tokens: readonly Token[]): Argument[] {
  const groups: Token[][] = [];
  let depth = 0;
  for (const token of tokens.slice(call.from, call.to + 1)) {
    const symbol = token.kind === 'symbol' ? token.value : '';
    if (symbol === ')') depth--;
    if (symbol === ',' ? depth === 1 : symbol === '(' && depth === 0) groups.push([]);
    else if (depth > 0) groups.at(-1)?.push(token);
    if (symbol === '(') depth++;
  }
  return groups.flatMap((group) => {
    const [first, arrow, third] = group;
    if (!first) return [];
    const isNamed = third && arrow?.value === '=>';
    const { start } = first;
    return {
      name: isNamed ? first.value : undefined,
      start,
      value: isNamed ? third.start : start,
      end: group.at(-1)?.end ?? 0,
    };
  });
}
