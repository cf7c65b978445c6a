import type { Place, Token } from '@rowgate/syntax';
import { UNKNOWN_SOURCE } from '../ords/definitions.ts';
import { argumentsOf, type OrdsCall, ordsCalls } from '../ords/ords-calls.ts';
import { isName } from '../scripts/subject.ts';
import { blank, type CodeText, type Edit, edited, type Span } from './code-text.ts';

type Fault = Place & { readonly reason: string };

/** Whether these tokens call ORDS, by themselves or through stored code. */
type Defines = (tokens: readonly Token[]) => boolean;

/** Calls that no template or protection depends on. */
const isDispensable = ({ owner, member }: OrdsCall): boolean =>
  /^(OAUTH|ORDS_SECURITY)/.test(owner) || /^(DROP_REST|CREATE_ROLE|DELETE_ROLE)/.test(member);

/** The code without the statements that change the database, so that what it defines in ORDS can still be learnt. */
export function withoutEffects(code: CodeText, defines: Defines, isStored: (name: string) => boolean): string {
  const changes = ({ kind, tokens }: Span): boolean =>
    /^(change|forall|execute)$/.test(kind) ||
    (kind === 'call' && tokens.slice(0, 3).some(({ value }) => isStored(value)));
  const spans = code.spans.filter((span) => changes(span) && !defines(span.tokens));
  return edited(code.text, spans.flatMap((span) => withDependents(span, code, defines) ?? []).map(blank));
}

/** The code without what is at fault in it. A fault that a definition may depend on stays. */
export function withoutFaults(code: CodeText, faults: readonly Fault[], defines: Defines): string {
  const edits = faults.flatMap((fault): Edit[] => {
    const token = code.tokenAt(fault);
    const span = token && code.spanOf(token);
    if (!span) return [];
    const source = sourceAround(token, span);
    if (source)
      return [{ ...source, text: `'${UNKNOWN_SOURCE}${fault.reason.replace(/\s+/g, ' ').replaceAll("'", "''")}'` }];
    return withDependents(span, code, defines)?.map(blank) ?? [];
  });
  return edited(code.text, edits);
}

/** A handler's source that cannot be worked out costs that handler alone. */
function sourceAround({ start }: Token, { tokens }: Span): Omit<Edit, 'text'> | undefined {
  const call = ordsCalls(tokens).find(({ member }) => member === 'DEFINE_HANDLER');
  const given = call ? argumentsOf(call, tokens) : [];
  const source = given.find(({ name }) => name === 'P_SOURCE') ?? given[call?.owner === 'ORDS' ? 4 : 5];
  const isSource = source && (source.name ?? 'P_SOURCE') === 'P_SOURCE' && source.value <= start && start < source.end;
  return isSource ? { start: source.value, end: source.end } : undefined;
}

/** A statement and all that use the variables that it sets. Undefined if a definition is among them. */
function withDependents(first: Span, code: CodeText, defines: Defines): Span[] | undefined {
  const spans = new Set([first]);
  for (const span of spans) {
    const calls = ordsCalls(span.tokens);
    if (calls.length > 0 ? !calls.every(isDispensable) : defines(span.tokens)) return undefined;
    if (span.tokens.some(({ kind, value }) => kind === 'word' && value === 'RETURN')) return undefined;
    const set = variablesSetBy(span, code);
    for (const token of code.tokens) {
      if (!isName(token) || !set.has(token.value)) continue;
      const user = code.spanOf(token);
      if (!user) return undefined;
      if (user.kind !== 'variable' || user.tokens[0] !== token) spans.add(user);
    }
  }
  return [...spans];
}

function variablesSetBy(span: Span, { spans }: CodeText): Set<string> {
  const nameOf = ({ tokens }: Span): string => tokens[0]?.value ?? '';
  const declared = spans.filter(({ kind }) => kind === 'variable');
  const isGiven = (variable: Span): boolean =>
    variable.tokens.some(({ value }) => value === ':=' || value === 'DEFAULT') ||
    spans.some((other) => other.kind === 'assign' && nameOf(other) === nameOf(variable));
  const within = spans.filter(({ start, end }) => start >= span.start && end <= span.end);
  return new Set(
    within.flatMap((part) => {
      if (part.kind === 'assign' || part.kind === 'variable') return nameOf(part);
      const into = part.kind === 'call' ? 0 : part.tokens.findIndex(({ value }) => value === 'INTO');
      const from = part.tokens.findIndex(({ value }, index) => index > into && /^(FROM|USING|VALUES)$/.test(value));
      const named = into < 0 ? [] : part.tokens.slice(into, from < 0 ? undefined : from).map(({ value }) => value);
      // An argument that nothing else gives a value may be an OUT parameter.
      const targets = declared.filter((variable) => named.includes(nameOf(variable)));
      return targets.filter((variable) => part.kind !== 'call' || !isGiven(variable)).map(nameOf);
    }),
  );
}
