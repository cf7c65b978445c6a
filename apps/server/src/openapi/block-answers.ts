import { STATUS_CODES } from 'node:http';
import { type Control, controlOf } from '@rowgate/core';
import { type Token, tokenize } from '@rowgate/syntax';
import { ORDS_CONTROLS } from '../handlers/binding/automatic-bindings.ts';
import { sameName } from '../handlers/binding/request-values.ts';
import type { CompiledHandler } from '../handlers/compiled-template.ts';
import type { Header, Response, Responses, Schema } from './document.ts';
import { ANY_CONTENT } from './media-answer.ts';
import { described, jsonContent, nullable, objectOf, TEXT, VALUE_SCHEMAS } from './schemas.ts';

/** The packages and routines with which a block writes its own response. */
const PRINTS = /^(htp|apex_json|wpg_docload|prn|status_line|mime_header|redirect_url)$/i;

const BRANCHES = /^(if|case|loop|goto|return|exit|procedure|function)$/i;

const LOCATION: Header = { description: 'The resource that the handler forwards to.', schema: TEXT };

interface StatusUse {
  /** Of the parameter's token. */
  readonly index: number;
  /** The number in `{status} := 201;`. Any other use may give the parameter any value. */
  readonly status: string | undefined;
}

/** What a block may answer, as far as its parameters and its own source tell. */
export function blockAnswers(handler: CompiledHandler): Responses {
  const tokens = tokenize(handler.definition.source, handler.statement.spec.dialect);
  const forwards = controlNames(handler, 'forward').length > 0;
  const values = outValues(handler);
  const headers = { ...outHeaders(handler), ...(forwards && { Location: LOCATION }) };
  const content = hasWord(tokens, PRINTS) || forwards ? ANY_CONTENT : values && jsonContent(values);
  const answer = (status: string, description = STATUS_CODES[status]): [string, Response] => [
    status,
    {
      description: description ?? 'A status that the handler chooses.',
      headers: Object.keys(headers).length > 0 ? headers : undefined,
      content: /^(204|205|304)$/.test(status) ? undefined : content,
    },
  ];

  const uses = statusUses(tokens, controlNames(handler, 'status'));
  const mayBeEmpty = !handler.ords && (!content || (forwards && !values));
  const unset = [...(content || handler.ords ? ['200'] : []), ...(mayBeEmpty ? ['204'] : [])];
  const note = uses.length > 0 ? 'Where the handler sets no status.' : undefined;
  return Object.fromEntries([
    ...(isAlwaysSet(tokens, uses) ? [] : unset.map((status) => answer(status, note))),
    ...uses.map(({ status }) => answer(status ?? '2XX')),
    ...(hasWord(tokens, /^status_line$/i) ? [answer('2XX')] : []),
  ]);
}

function controlNames({ parameters, bindings }: CompiledHandler, control: Control): string[] {
  return bindings
    .filter(({ name, key, access }) => {
      const declared = parameters.find((parameter) => parameter.name === name);
      const found = declared ? declared.source === 'header' && controlOf(key) : ORDS_CONTROLS.get(key);
      return access !== 'in' && found === control;
    })
    .map(({ name }) => name);
}

function statusUses(tokens: readonly Token[], names: readonly string[]): StatusUse[] {
  return tokens.flatMap(({ kind, value }, index) => {
    if (kind !== 'bind' || !names.some((name) => sameName(name, value))) return [];
    const following = tokens.slice(index + 1, index + 4).map((token) => token.value);
    return { index, status: /^:= ([2-5]\d\d) ;$/.exec(following.join(' '))?.[1] };
  });
}

/** Whether the block gives its status a number before it can branch, and never anything else. */
function isAlwaysSet(tokens: readonly Token[], uses: readonly StatusUse[]): boolean {
  const [first] = uses;
  if (!first || uses.some(({ status }) => !status) || hasWord(tokens, /^exception$/i)) return false;
  return !hasWord(tokens.slice(0, first.index), BRANCHES);
}

function hasWord(tokens: readonly Token[], words: RegExp): boolean {
  return tokens.some(({ kind, value }) => kind === 'word' && words.test(value));
}

function outHeaders({ parameters }: CompiledHandler): Record<string, Header> {
  const sent = parameters.filter(
    ({ source, access, alias }) => source === 'header' && access !== 'in' && !controlOf(alias),
  );
  return Object.fromEntries(
    sent.map(({ alias, type, description }) => [alias, { description, schema: VALUE_SCHEMAS[type] }]),
  );
}

/** The JSON object of OUT values. As ORDS does, its handlers leave out headers and NULLs. */
function outValues({ parameters, ords }: CompiledHandler): Schema | undefined {
  const members = parameters.flatMap(({ name, alias, source, access, type, description }) => {
    const hidden = ords || controlOf(alias) !== undefined || alias.toLowerCase() === 'set-cookie';
    if (access === 'in' || (source === 'header' && hidden)) return [];
    const schema = ords ? VALUE_SCHEMAS[type] : nullable(VALUE_SCHEMAS[type]);
    return [[source === 'response' ? alias : name, described(schema, description)]];
  });
  return members.length > 0 ? objectOf(Object.fromEntries(members), ords ? [] : undefined) : undefined;
}
