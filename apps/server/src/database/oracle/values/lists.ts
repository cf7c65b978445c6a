import type { Bind } from '../../database.ts';

interface ListCarriage {
  readonly collection: string;
  readonly column: string;
  readonly element: string;
}

const NUMBERS: ListCarriage = { collection: 'sys.odcinumberlist', column: 'number', element: 'v' };
const STRINGS: ListCarriage = { collection: 'sys.odcivarchar2list', column: 'varchar2(4000)', element: 'v' };
const DATES: ListCarriage = {
  collection: 'sys.odcidatelist',
  column: 'varchar2(40)',
  element: `to_date(substr(v, 1, 19), 'YYYY-MM-DD"T"HH24:MI:SS')`,
};

function carriageOf({ type }: Bind): ListCarriage {
  return type === 'string' ? STRINGS : type === 'timestamp' ? DATES : NUMBERS;
}

export function listType(bind: Bind): string {
  return carriageOf(bind).collection;
}

/** A select of a list's values. The list travels as JSON, since oracledb would round the numbers of a collection. */
export function listRows(bind: Bind, placeholder: string, into = ''): string {
  const { column, element } = carriageOf(bind);
  return `select ${element}${into} from json_table(${placeholder}, '$[*]' columns (v ${column} path '$' error on error))`;
}
