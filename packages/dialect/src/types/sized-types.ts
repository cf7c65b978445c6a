import { quoteText } from '../names.ts';
import { columnType, fractionDigits, type OracleType, SINGLE } from './oracle-type.ts';

/**
 * PostgreSQL's types have no room for some of Oracle's sizes, such as the digits of an interval's days. A column of such
 * a type gets a domain that has Oracle's name for it, and from which the catalog can tell the type again.
 */
export const SIZED_TYPES_SCHEMA = 'rowgate_code';

/** Undefined where `columnType` says it all. */
function domainName(type: OracleType): string | undefined {
  const digits = fractionDigits(type);
  switch (type.kind) {
    case 'number':
      return type.bits ? `FLOAT(${type.bits})` : undefined;
    case 'float':
      return type.single ? 'BINARY_FLOAT' : undefined;
    case 'timestamp':
      return digits > 6 ? `TIMESTAMP(${digits})` : undefined;
    case 'timestamptz':
      if ('local' in type && type.local) return `TIMESTAMP(${digits}) WITH LOCAL TIME ZONE`;
      return digits === 6 ? undefined : `TIMESTAMP(${digits}) WITH TIME ZONE`;
    case 'interval-ym':
      return type.leading === undefined ? undefined : `INTERVAL YEAR(${type.leading}) TO MONTH`;
    case 'interval-ds':
      return type.leading === undefined ? undefined : `INTERVAL DAY(${type.leading}) TO SECOND(${digits})`;
    default:
      return undefined;
  }
}

/** The type that a domain of that schema stands for. */
export function sizedType(name: string): OracleType | undefined {
  const [first = 0, second] = (name.match(/\d+/g) ?? []).map(Number);
  const types: Readonly<Record<string, OracleType>> = {
    FLOAT: { kind: 'number', bits: first },
    BINARY_FLOAT: SINGLE,
    TIMESTAMP: { kind: 'timestamp', precision: first },
    'TIMESTAMP WITH TIME ZONE': { kind: 'timestamptz', precision: first },
    'TIMESTAMP WITH LOCAL TIME ZONE': { kind: 'timestamptz', precision: first, local: true },
    'INTERVAL YEAR TO MONTH': { kind: 'interval-ym', leading: first },
    'INTERVAL DAY TO SECOND': { kind: 'interval-ds', leading: first, precision: second },
  };
  return types[name.replace(/\(\d+\)/g, '')];
}

/** The PostgreSQL type of a column of a table or a view. `withSizedTypes` makes its domain. */
export function sizedColumnType(type: OracleType): string {
  const name = domainName(type);
  return name ? `${SIZED_TYPES_SCHEMA}."${name}"` : columnType(type);
}

const DOMAIN = new RegExp(`${SIZED_TYPES_SCHEMA}\\."([A-Z_ ()\\d]+)"`, 'g');

/** The statements, after those that make the domains which they name. */
export function withSizedTypes(statements: readonly string[]): string[] {
  const names = new Set(statements.flatMap((sql) => [...sql.matchAll(DOMAIN)].map(([, name = '']) => name)));
  const creations = [...names].flatMap((name) => {
    const type = sizedType(name);
    const create = type && `create domain ${SIZED_TYPES_SCHEMA}."${name}" as ${columnType(type)}`;
    return create ? [`select rowgate.install(${quoteText(name)}, ${quoteText(create)})`] : [];
  });
  return [...creations, ...statements];
}
