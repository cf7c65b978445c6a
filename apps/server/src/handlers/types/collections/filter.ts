import {
  CastError,
  castValue,
  type Dialect,
  type JsonMember,
  jsonDepth,
  jsonElements,
  jsonMembers,
  jsonText,
  keyOf,
} from '@rowgate/core';
import type { Bind, Column } from '../../../database/database.ts';
import { Problem } from '../../../problems/problem.ts';

/** The WHERE and ORDER BY of a `?q=` filter. Its SQL holds only our own words and the query's own column names. */
export interface Filter {
  readonly where: string;
  readonly order: string;
  readonly binds: readonly Bind[];
  readonly values: readonly string[];
}

export const NO_FILTER: Filter = { where: '', order: '', binds: [], values: [] };

const MAX_DEPTH = 20;
const MAX_VALUES = 200;

const COMPARISONS = new Map(Object.entries({ $eq: '=', $ne: '<>', $lt: '<', $lte: '<=', $gt: '>', $gte: '>=' }));
const NULL_TESTS = new Map(Object.entries({ $null: 'is null', $notnull: 'is not null' }));
const JUNCTIONS = new Map(Object.entries({ $and: ' and ', $or: ' or ' }));
const DIRECTIONS = new Map(Object.entries({ asc: 'asc', '1': 'asc', desc: 'desc', '-1': 'desc' }));
const OPERATORS = [...COMPARISONS.keys(), ...NULL_TESTS.keys(), '$between', '$like', '$instr', '$ninstr'];

/** Numbers are bound as the text that they were written in, so that they keep every digit. The database reads `other`. */
const COMPARED_AS: Readonly<Partial<Record<Column['type'], 'string' | 'double' | 'boolean' | 'timestamp'>>> = {
  string: 'string',
  number: 'double',
  boolean: 'boolean',
  timestamp: 'timestamp',
  other: 'string',
};

interface Spelling {
  readonly position: string;
  readonly like: string;
  readonly asText: string;
  readonly number: (bind: string, column: Column) => string;
}

const SPELLINGS: Readonly<Record<Dialect, Spelling>> = {
  oracle: {
    position: 'instr',
    like: '',
    asText: '',
    number: (bind, { single }) => `${single ? 'to_binary_float' : 'to_number'}(${bind})`,
  },
  postgres: {
    position: 'strpos',
    like: " escape ''",
    asText: '::text',
    number: (bind, { single }) => `cast(${bind} as ${single ? 'real' : 'numeric'})`,
  },
};

/** Compiles ORDS's JSON filter syntax. Throws a 400 `Problem` that says what is wrong. */
export function compileFilter(text: string, columns: readonly Column[], dialect: Dialect): Filter {
  if (jsonDepth(text) > MAX_DEPTH) refuse(`nests more than ${MAX_DEPTH} levels deep`);
  try {
    JSON.parse(text);
  } catch {
    refuse('is not JSON. It looks like {"name":{"$like":"A%"}}');
  }
  return new FilterCompiler(columns, dialect).compile(text.trim());
}

class FilterCompiler {
  readonly #columns: readonly Column[];
  readonly #dialect: Dialect;
  readonly #binds: Bind[] = [];
  readonly #values: string[] = [];

  constructor(columns: readonly Column[], dialect: Dialect) {
    this.#columns = columns;
    this.#dialect = dialect;
  }

  compile(json: string): Filter {
    const members = membersOf(json);
    const tests = members.filter(([key]) => key !== '$orderby').map((member) => this.#member(member));
    const order = members.filter(([key]) => key === '$orderby').flatMap(([, keys]) => this.#order(keys));
    return { where: tests.join(' and '), order: order.join(', '), binds: this.#binds, values: this.#values };
  }

  #order(json: string): string[] {
    return membersOf(json).map(([name, value]) => {
      const direction = DIRECTIONS.get(jsonText(value)?.toLowerCase() ?? '');
      const column = this.#column(name);
      if (!COMPARED_AS[column.type]) refuse(`cannot order by ${name}, which is ${column.type}`);
      return `${quoted(column)} ${direction ?? refuse(`must order ${name} by "asc" or "desc"`)}`;
    });
  }

  /** Within a column's own conditions, `column` is that column. */
  #member([key, json]: JsonMember, column?: Column): string {
    const junction = JUNCTIONS.get(key);
    if (junction) {
      const parts = json.startsWith('[')
        ? jsonElements(json).map((element) => this.#conditions(element, column))
        : membersOf(json).map((member) => this.#member(member, column));
      return parts.length > 0 ? `(${parts.join(junction)})` : refuse(`has an empty ${key}`);
    }
    if (!key.startsWith('$')) return this.#conditions(json, this.#column(key));
    if (!OPERATORS.includes(key))
      refuse(`has the operator ${key}. The operators are ${OPERATORS.join(', ')}, $and and $or`);
    return this.#operator(key, json, column ?? refuse(`has ${key} outside any column`));
  }

  #conditions(json: string, column: Column | undefined): string {
    if (column && json.startsWith('[')) {
      if (jsonElements(json).some(isValue)) refuse(`has a list of values. To match any of them, write {"$or":[1,2]}`);
      return this.#member(['$and', json], column);
    }
    if (column && isValue(json)) return this.#operator('$eq', json, column);
    return this.#member(['$and', json.startsWith('{') ? json : refuse('has a value outside any column')], column);
  }

  #operator(operator: string, json: string, column: Column): string {
    const name = quoted(column);
    const nullTest = NULL_TESTS.get(
      json === 'null' ? ({ $eq: '$null', $ne: '$notnull' }[operator] ?? operator) : operator,
    );
    if (nullTest && !/^(null|true|false|"")$/.test(json)) refuse(`needs null, true or false for ${operator}`);
    if (nullTest) return json === 'false' ? `not (${name} ${nullTest})` : `${name} ${nullTest}`;
    const comparison = COMPARISONS.get(operator);
    if (comparison) return `${name} ${comparison} ${this.#value(json, column)}`;
    if (operator === '$between') return this.#between(json, column);

    if (COMPARED_AS[column.type] !== 'string')
      refuse(`uses ${operator} on ${column.name.toLowerCase()}, which is not text`);
    const { position, like, asText } = SPELLINGS[this.#dialect];
    const value = this.#value(json, column);
    if (operator === '$like') return `${name}${asText} like ${value}${like}`;
    return `${position}(upper(${name}${asText}), upper(${value})) ${operator === '$instr' ? '>' : '='} 0`;
  }

  /** Either end may be null, which leaves it open. */
  #between(json: string, column: Column): string {
    const ends = json.startsWith('[') ? jsonElements(json) : [];
    if (ends.length !== 2 || ends.every((end) => end === 'null')) refuse('needs [low, high] for $between');
    const tests = ends.flatMap((end, index) =>
      end === 'null' ? [] : this.#operator(index ? '$lte' : '$gte', end, column),
    );
    return `(${tests.join(' and ')})`;
  }

  #value(json: string, column: Column): string {
    const label = column.name.toLowerCase();
    const type = COMPARED_AS[column.type] ?? refuse(`cannot compare ${label}, which is ${column.type}`);
    if (dateIn(json) !== undefined && type !== 'timestamp') refuse(`has a $date for ${label}, which holds no dates`);
    const text = dateIn(json) ?? (/^[[{]/.test(json) ? null : jsonText(json));
    if (this.#values.length >= MAX_VALUES) refuse(`has more than ${MAX_VALUES} values`);
    try {
      this.#values.push((text === null ? null : castValue(text, type)) ?? refuse(`needs one value for ${label}`));
    } catch (error) {
      throw error instanceof CastError ? refuse(`has a value for ${label} that ${error.message}`) : error;
    }
    const name = `rowgate_filter_${this.#values.length}`;
    this.#binds.push({ name, type: type === 'double' ? 'string' : type, access: 'in' });
    return type === 'double' ? SPELLINGS[this.#dialect].number(`{${name}}`, column) : `{${name}}`;
  }

  #column(name: string): Column {
    const found = (['lower', 'camel'] as const)
      .map((style) => this.#columns.find((column) => keyOf(column.name, style).toLowerCase() === name.toLowerCase()))
      .find(Boolean);
    const names = (): string => this.#columns.map((column) => column.name.toLowerCase()).join(', ');
    return found ?? refuse(`names ${name}, which is not a column. The columns are ${names()}`);
  }
}

function membersOf(json: string): JsonMember[] {
  return json.startsWith('{') ? jsonMembers(json) : refuse(`has ${json.slice(0, 40)} where it needs a JSON object`);
}

function isValue(json: string): boolean {
  return !json.startsWith('{') || dateIn(json) !== undefined;
}

function dateIn(json: string): string | undefined {
  const [only, ...others] = json.startsWith('{') ? jsonMembers(json) : [];
  return only?.[0] === '$date' && others.length === 0 ? (jsonText(only[1]) ?? undefined) : undefined;
}

function quoted({ name }: Column): string {
  return `"${name.replaceAll('"', '""')}"`;
}

function refuse(reason: string): never {
  throw new Problem('bad-filter', `The filter q ${reason}.`);
}
