import type { TypeName } from '@rowgate/syntax';
import { fail, refuse } from '@rowgate/syntax';
import {
  BLOB,
  BOOLEAN,
  CLOB,
  CURSOR,
  DATE,
  FLOAT,
  INTEGER,
  JSON_TYPE,
  NUMBER,
  type OracleType,
  SINGLE,
  XML,
  ZONED,
} from '../types/oracle-type.ts';
import { suppliedType } from '../types/supplied-types.ts';
import { systemType } from '../types/system-types.ts';
import type { Context } from './context.ts';

type Maker = (sizes: readonly number[]) => OracleType;

const number: Maker = ([precision, scale = 0]) =>
  precision === undefined ? NUMBER : { kind: 'number', precision, scale };

const BUILT_IN = new Map<string, Maker>(
  Object.entries<Maker>({
    NUMBER: number,
    'NUMERIC,DECIMAL,DEC': (sizes) => (sizes.length === 0 ? INTEGER : number(sizes)),
    'INTEGER,INT,SMALLINT': () => INTEGER,
    'PLS_INTEGER,BINARY_INTEGER,SIMPLE_INTEGER,NATURAL,NATURALN,POSITIVE,POSITIVEN,SIGNTYPE': () => number([10]),
    FLOAT: ([bits]) => (bits === undefined || bits >= 126 ? NUMBER : { kind: 'number', bits }),
    REAL: () => ({ kind: 'number', bits: 63 }),
    'BINARY_FLOAT,SIMPLE_FLOAT': () => SINGLE,
    'BINARY_DOUBLE,SIMPLE_DOUBLE': () => FLOAT,
    'VARCHAR2,VARCHAR,NVARCHAR2,STRING': ([length]) => ({ kind: 'string', length }),
    'ROWID,UROWID': () => ({ kind: 'string' }),
    'CHAR,CHARACTER,NCHAR': ([length = 1]) => ({ kind: 'char', length }),
    'CLOB,NCLOB,LONG': () => CLOB,
    RAW: ([length]) => ({ kind: 'raw', length }),
    'BLOB,LONG RAW': () => BLOB,
    DATE: () => DATE,
    TIMESTAMP: ([precision]) => ({ kind: 'timestamp', precision }),
    'TIMESTAMP WITH TIME ZONE': ([precision]) => ({ ...ZONED, precision }),
    'TIMESTAMP WITH LOCAL TIME ZONE': ([precision]) => ({ kind: 'timestamptz', precision, local: true }),
    'INTERVAL YEAR TO MONTH': ([leading]) => ({ kind: 'interval-ym', leading }),
    'INTERVAL DAY TO SECOND': ([leading, precision]) => ({ kind: 'interval-ds', leading, precision }),
    'BOOLEAN,BOOL': () => BOOLEAN,
    XMLTYPE: () => XML,
    JSON: () => JSON_TYPE,
    SYS_REFCURSOR: () => CURSOR,
  }).flatMap(([names, make]) => names.split(',').map((name) => [name, make] as const)),
);

const REFUSED: Readonly<Record<string, string>> = {
  BFILE: 'Store the content in a BLOB',
  ANYDATA: 'Use JSON, or a column for each type',
  VECTOR: 'Write this part in the postgres dialect',
};

export function resolveType(name: TypeName, context: Context): OracleType {
  const type =
    context.host.type?.(name, context) ?? (name.anchor ? undefined : findType(name.parts, name.sizes, context));
  if (type) return type;
  const wayRound = REFUSED[name.parts.at(-1) ?? ''];
  if (wayRound) refuse(`The type ${name.parts.join('.')}`, wayRound, name.at);
  return fail(`There is no type ${name.parts.join('.')}${name.anchor ? `%${name.anchor}` : ''} (ORA-00902).`, name.at);
}

function findType(parts: readonly string[], sizes: readonly number[], context: Context): OracleType | undefined {
  return BUILT_IN.get(withoutSys(parts))?.(sizes) ?? namedType(parts, context);
}

/** An object or collection type of the user's, or one that comes with Oracle. */
export function namedType(parts: readonly string[], { catalog }: Context): OracleType | undefined {
  const own = parts.length <= 2 ? catalog.type(parts.at(-2), parts.at(-1) ?? '') : undefined;
  return own?.type ?? suppliedType(withoutSys(parts)) ?? systemType(withoutSys(parts));
}

/** The dotted name of something that comes with Oracle, as the tables have it. */
export function withoutSys(parts: readonly string[]): string {
  return parts.join('.').replace(/^(?:(?:MD)?SYS\.)?(?:STANDARD\.)?/, '');
}
