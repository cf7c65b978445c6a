import type { Script } from '../../../database/database.ts';
import { type CodeText, type Edit, edited } from '../../rehearsal/code-text.ts';
import { argumentsOf, ordsCalls } from '../ords-calls.ts';
import ACTIVITY from './activity.sql?raw';
import BY_ID from './by-id.sql?raw';
import CATALOG from './catalog.sql?raw';
import OAUTH from './oauth.sql?raw';
import ORDS from './ords.sql?raw';
import TABLES from './tables.sql?raw';
import VIEWS from './views.sql?raw';

const SOURCE_TYPES = {
  collection_feed: 'json/collection',
  collection_item: 'json/item',
  query: 'json/query',
  query_one_row: 'json/query;type=single',
  feed: 'json/query;type=feed',
  csv_query: 'csv/query',
  media: 'resource/lob',
  plsql: 'plsql/block',
  mle_javascript: 'mle/javascript',
};

const CONSTANTS = Object.entries(SOURCE_TYPES)
  .map(([name, value]) => `source_type_${name} constant varchar2(30) := '${value}';`)
  .join('\n');

/** The other names of a package. */
const ALIASES: Readonly<Record<string, readonly string[]>> = {
  OAUTH: ['ORDS_SECURITY'],
  OAUTH_ADMIN: ['ORDS_SECURITY_ADMIN'],
  WWV_FLOW_API: ['WWV_FLOW_IMP', 'WWV_FLOW_IMP_SHARED', 'WWV_FLOW_IMP_WORKSPACE'],
};

const HEADING = /^ {2}((?:procedure|function) (\w+)\((.*?)\)(?: return \w+)?) is$/gms;

interface StandInPackage {
  readonly name: string;
  readonly body: string;
  /** Each routine's heading, name and parameters. */
  readonly headings: readonly (readonly string[])[];
}

function packageOf(body: string): StandInPackage {
  const name = /ords_metadata\.(\w+)/.exec(body)?.[1]?.toUpperCase() ?? '';
  return { name, body, headings: Array.from(body.matchAll(HEADING), (match) => match.slice(1)) };
}

const parametersIn = (list = ''): string[] => list.match(/\bp_\w+/g) ?? [];

/** An administrator's version of a package: each routine is also told whose API it is. */
function forAnySchema({ name, headings }: StandInPackage): StandInPackage {
  const routines = headings.map(([, routine, list = '']) => {
    const own = parametersIn(list);
    const schema = own.includes('p_schema') ? '' : 'p_schema varchar2 := null, ';
    const call = `${name}.${routine}(${own.map((each) => `${each} => ${each}`).join(', ')});`;
    return `  procedure ${routine}(${schema}${list}) is\n  begin catalog.act_for(p_schema); ${call} end;`;
  });
  return packageOf(`create package body ords_metadata.${name}_admin as\n${routines.join('\n')}\nend;\n/\n`);
}

const OWN = [ORDS, OAUTH, ...BY_ID.split(/(?<=^\/\n)/m)].map(packageOf);
const PACKAGES = [...OWN, ...OWN.slice(0, 2).map(forAnySchema)];
const namesOf = ({ name }: StandInPackage): string[] => [name, ...(ALIASES[name] ?? [])];

/** PL/SQL packages and views that stand in for ORDS on a scratch database, and record what scripts define. */
export class StandIn {
  readonly #packages: readonly StandInPackage[];
  readonly #synonyms = new Map<string, string>();

  /** `mentioned` are the words of the scripts, and `taken` the names of their own objects. */
  constructor(mentioned: ReadonlySet<string>, taken: ReadonlySet<string>) {
    const isUsed = (each: StandInPackage): boolean => namesOf(each).some((name) => mentioned.has(name));
    const used = PACKAGES.filter(isUsed).map(({ name }) => name);
    const needed = [
      ...used,
      'ORDS',
      ...used.map((name) => ({ WWV_FLOW_API: 'ORDS_SERVICES', OAUTH_ADMIN: 'OAUTH' })[name]),
    ];
    this.#packages = PACKAGES.filter(({ name }) => needed.includes(name));
    for (const each of this.#packages)
      for (const name of namesOf(each)) this.#synonyms.set(name, `ords_metadata.${each.name}`);
    for (const name of mentioned) {
      const view = /^(?:USER|DBA|ALL)_ORDS_(\w+)$/.exec(name)?.[1]?.toLowerCase();
      if (view && VIEWS.includes(`.${view}_v `)) this.#synonyms.set(name, `ords_metadata.${view}_v`);
    }
    for (const name of taken) this.#synonyms.delete(name);
  }

  get installation(): Script[] {
    const units = this.#packages.map(({ name, body, headings }) => {
      const extra = name.startsWith('WWV') ? 'g_id_offset number := 0;' : CONSTANTS;
      const members = headings.map(([heading]) => `${heading};`).join('\n');
      return `create package ords_metadata.${name} as\n${extra}\n${members}\nend;\n/\n${body}`;
    });
    const synonyms = Array.from(this.#synonyms, ([name, target]) => `create public synonym ${name} for ${target};`);
    const views = synonyms.some((synonym) => synonym.endsWith('_v;')) ? VIEWS : '';
    const text = ['set define off', TABLES, views, CATALOG, ...units, ...synonyms].join('\n');
    return [
      { name: 'the stand-in for ORDS', dialect: 'oracle', text },
      { name: 'the stand-in for ORDS', dialect: 'postgres', text: ACTIVITY },
    ];
  }

  /** The statements after which the database has only what the scripts made. */
  get removal(): string[] {
    const units = ['catalog', ...this.#packages.map(({ name }) => name)].reverse();
    return [
      ...Array.from(this.#synonyms.keys(), (name) => `drop public synonym ${name}`),
      ...units.map((name) => `drop package ords_metadata.${name}`),
    ];
  }
}

/**
 * Each release of ORDS has more routines and parameters. Those that the stand-in lacks say nothing of a template, so
 * they are taken out of the code. `onUnknown` is told of each routine.
 */
export function fittedToStandIn({ text, tokens }: CodeText, onUnknown: (routine: string) => void): string {
  const edits = ordsCalls(tokens).flatMap((call): Edit[] => {
    const { owner, member, start, end } = call;
    if (/^(SOURCE_TYPE|G)_/.test(member)) return [];
    const forms = PACKAGES.find((each) => namesOf(each).includes(owner))?.headings ?? [];
    const known = forms.filter(([, name]) => name === member.toLowerCase()).flatMap(([, , list]) => parametersIn(list));
    if (known.length === 0) {
      onUnknown(`${owner}.${member}`);
      return [{ start, end, text: 'null' }];
    }
    const given = argumentsOf(call, tokens);
    const isExtra = given.map(({ name }) => name !== undefined && !known.includes(name.toLowerCase()));
    // A protection is never passed over.
    if (/PRIVILEGE/.test(member)) return [];
    return given.flatMap((argument, index) => {
      if (!isExtra[index]) return [];
      const follows = isExtra.slice(0, index).includes(false);
      const [from, to] = follows ? [given[index - 1]?.end, argument.end] : [argument.start, given[index + 1]?.start];
      return { start: from ?? argument.start, end: to ?? argument.end, text: '' };
    });
  });
  // In one transaction, nothing waits for the stand-in's rows, and what the code changes can be seen.
  const pragmas = tokens.flatMap(({ kind, value, start }, index) =>
    kind === 'word' && value === 'PRAGMA' && tokens[index + 1]?.value === 'AUTONOMOUS_TRANSACTION'
      ? { start, end: tokens[index + 2]?.end ?? start, text: '' }
      : [],
  );
  return edited(text, [...edits, ...pragmas]);
}
