import { splitScript, type Token, tokenize } from '@rowgate/syntax';
import { isApexOnly, isDynamicOrdsCall, ordsCalls, protects } from '../ords/ords-calls.ts';
import { administers, dynamicSubjects, isName, type Subject, subjectOf } from './subject.ts';

/** What a script's text says of its place among the others. It decides what is run and when, never what that does. */
export interface Facts {
  /** What it creates, as `KIND NAME`. */
  readonly makes: Set<string>;
  /** The names among those that other scripts can use. */
  readonly offers: Set<string>;
  /** Every name in it. */
  readonly names: Set<string>;
  /** The names in the statements that run at once, which stored code and definitions do not. */
  readonly reads: Set<string>;
  readonly fills: Set<string>;
  /** Pairs of a table and one that its foreign keys refer to. */
  readonly references: [child: string, parent: string][];
  /** The names in its definitions of tables. */
  readonly columns: Set<string>;
  /** The columns that it adds to tables. */
  readonly adds: Set<string>;
  /** The schemas that it creates objects in or moves to. */
  readonly owners: string[];
  amends: boolean;
  calls: boolean;
  removes: boolean;
  /** It defines part of an API, or a protection. */
  defines: boolean;
  protects: boolean;
}

const OFFERED = /^(TABLE|VIEW|SEQUENCE|SYNONYM|TYPE|PACKAGE|PROCEDURE|FUNCTION)$/;
const INCLUDE = /^[ \t]*(?:@@?|sta(?:rt)?[ \t]+(?!with\b))[ \t]*(?:"([^"\n]+)"|'([^'\n]+)'|([^\s;]+))/gim;
const ADDED_COLUMN = /\badd\s*\(?\s*"?(?!constraint|primary|foreign|unique|check)([\w$#]+)/i;

/** A script of an import. Its path has forward slashes and starts within the folder. */
export class SourceScript {
  readonly path: string;
  readonly text: string;
  #facts: Facts | undefined;

  constructor(path: string, text: string) {
    this.path = path;
    this.text = text;
  }

  /** The files that its `@` lines name, as written. */
  get includes(): string[] {
    const code = this.text.includes('/*') ? this.text.replace(/^\s*\/\*[\s\S]*?(\*\/|$(?![\s\S]))/gm, '') : this.text;
    return Array.from(code.matchAll(INCLUDE), ([, ...spellings]) => spellings.join('').replaceAll('\\', '/'));
  }

  /** Worked out when first asked for, as most of a large repository is never looked at. */
  get facts(): Facts {
    this.#facts ??= factsOf(this.text);
    return this.#facts;
  }
}

function factsOf(script: string): Facts {
  const facts: Facts = {
    ...{ makes: new Set(), offers: new Set(), names: new Set(), reads: new Set(), fills: new Set(), adds: new Set() },
    ...{
      columns: new Set(),
      references: [],
      owners: [],
      amends: false,
      calls: false,
      removes: false,
      defines: false,
      protects: false,
    },
  };
  for (const { kind, text } of splitScript(script, 'oracle')) {
    if ((kind !== 'sql' && kind !== 'plsql') || isApexOnly(text)) continue;
    const tokens = tokenize(text, 'oracle');
    const subject = subjectOf(text);
    const isDefinition = subject.verb === 'CREATE' || subject.verb === 'ALTER';
    const isQuery = subject.verb === 'SELECT' || subject.verb === 'WITH';
    if (subject.verb !== 'DROP' && !isQuery) {
      for (const { value } of tokens.filter(isName)) {
        facts.names.add(value);
        if (!isDefinition) facts.reads.add(value);
        else if (subject.kind === 'TABLE') facts.columns.add(value);
      }
    }
    noteSubject(subject, text, facts);
    noteOrds(text, tokens, facts);
    if (subject.kind === 'TABLE' && isDefinition) noteReferences(subject, tokens, facts);
    if (kind === 'plsql') noteCode(text, tokens, !isDefinition, facts);
  }
  return facts;
}

function noteSubject(subject: Subject, text: string, facts: Facts): void {
  const { verb, kind, schema, name } = subject;
  if (verb === 'DROP' || verb === 'TRUNCATE' || verb === 'DELETE') facts.removes = true;
  else if (verb === 'INSERT' || verb === 'MERGE') facts.fills.add(name);
  else if (verb === 'UPDATE') facts.amends = true;
  else if (verb === 'CALL') facts.calls = true;
  else if (administers(subject)) return;
  else if (kind === 'SESSION')
    facts.owners.push(...(/current_schema\s*=\s*"?([a-z][\w$#]*)/i.exec(text)?.slice(1) ?? []));
  else if (verb === 'ALTER' && kind === 'TABLE') {
    if (/\bdrop\b/i.test(text)) facts.removes = true;
    else facts.makes.add(`ALTERATION ${text.replace(/\s+/g, ' ').toUpperCase()}`);
    for (const column of ADDED_COLUMN.exec(text)?.slice(1) ?? []) facts.adds.add(column.toUpperCase());
  } else if (verb === 'CREATE') {
    facts.makes.add(`${kind} ${name}`);
    if (OFFERED.test(kind)) facts.offers.add(name);
    if (schema && OFFERED.test(kind) && kind !== 'SYNONYM') facts.owners.push(schema);
  }
}

function noteOrds(text: string, tokens: readonly Token[], facts: Facts): void {
  const members = ordsCalls(tokens).map(({ member }) => member);
  const undoes = (member: string): boolean =>
    /^(DELETE|DROP|REMOVE|REVOKE)_/.test(member) || (/^ENABLE_/.test(member) && /p_enabled\s*=>\s*false/i.test(text));
  const guards = protects(text) && tokens.some((token) => isName(token) && protects(`.${token.value}`));
  facts.removes ||= members.some(undoes);
  facts.defines ||= guards || !members.every(undoes) || tokens.some(isDynamicOrdsCall);
  facts.protects ||= guards;
}

function noteReferences({ name }: Subject, tokens: readonly Token[], facts: Facts): void {
  for (const [index, { kind, value }] of tokens.entries()) {
    const parent =
      kind === 'word' && value === 'REFERENCES' && tokens[index + (tokens[index + 2]?.value === '.' ? 3 : 1)];
    if (parent) facts.references.push([name, parent.value]);
  }
}

/** Stored code that lacks its slash runs on into the units after it, so those count too. */
function noteCode(text: string, tokens: readonly Token[], isBlock: boolean, facts: Facts): void {
  const from = ({ start }: Token): Subject => subjectOf(text.slice(start, start + 1000));
  for (const [index, token] of tokens.entries()) {
    if (token.kind !== 'word' || index === 0) continue;
    const isChange = isBlock && /^(INSERT|MERGE|UPDATE)$/.test(token.value);
    if (isChange || token.value === 'CREATE') noteSubject(from(token), '', facts);
  }
  if (!isBlock) return;
  for (const subject of dynamicSubjects(tokens)) noteSubject(subject, '', facts);
  if (tokens.some(({ kind, value }) => (kind === 'string' ? /^\s*(drop|truncate)\b/i : /^DELETE$/).test(value)))
    facts.removes = true;
  else if (ordsCalls(tokens).length === 0) facts.calls = true;
}
