import { type Overload, overloaded } from '../../functions/define.ts';
import { procedure, type SuppliedProcedure } from '../../functions/procedure.ts';
import { numbered, type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

/** Each kind of LOB, with the type of a piece of it. */
const KINDS = [
  { lob: 'clob', piece: 'string', empty: `''::text` },
  { lob: 'blob', piece: 'raw', empty: `''::bytea` },
] as const;

type Kind = (typeof KINDS)[number];

const forBoth = (make: (kind: Kind) => SuppliedProcedure): SuppliedProcedure[] => KINDS.map(make);
const writing = (make: (kind: Kind) => SuppliedProcedure): SuppliedProcedure[] =>
  forBoth((kind) => ({ ...make(kind), writesLob: true }));

/** CONVERTTOBLOB and CONVERTTOCLOB, which move both offsets on and leave no warning. */
function converting(to: string, from: string, convert: string): SuppliedProcedure[] {
  const source = 'rowgate.lob_part($2, $5, $3)';
  const converted = `rowgate.${convert}(${source}, rowgate.charset_by_id($6))`;
  const signature = procedure(
    `dest_lob in out ${to}, src_${from} ${from}, amount integer, dest_offset in out integer, src_offset in out integer, ` +
      'blob_csid number, lang_context in out number, warning out number',
    `rowgate.lob_write($1, $4, ${converted}), $4 + length(${converted}), $5 + length(${source}), $7, 0`,
  );
  return [{ ...signature, writesLob: true }];
}

const ofBoth = (make: (kind: Kind) => Overload): ReturnType<typeof overloaded> => overloaded(...KINDS.map(make));

export const DBMS_LOB: SuppliedPackage = suppliedPackage('DBMS_LOB', {
  constants: {
    ...numbered(10, 'SESSION TRANSACTION CALL'),
    ...numbered(0, 'LOB_READONLY LOB_READWRITE'),
    ...numbered(0, 'NO_WARNING WARN_INCONVERTIBLE_CHAR'),
    DEFAULT_CSID: 0,
    DEFAULT_LANG_CTX: 0,
    FILE_READONLY: 0,
    LOBMAXSIZE: 18446744073709551615n,
  },
  exceptions: {
    ...numbered(
      -22285,
      'NOEXIST_DIRECTORY NOPRIV_DIRECTORY INVALID_DIRECTORY OPERATION_FAILED UNOPENED_FILE OPEN_TOOMANY',
    ),
    ACCESS_ERROR: -22925,
    INVALID_ARGVAL: -21560,
  },
  functions: {
    COMPARE: ofBoth(({ lob }) => {
      const bytes = (sql: string): string => (lob === 'clob' ? `convert_to(${sql}, 'UTF8')` : sql);
      return [
        `lob_1 ${lob}, lob_2 ${lob}, amount integer = 1000000000, offset_1 integer = 1, offset_2 integer = 1`,
        'integer',
        `rowgate.lob_compare(${bytes('substr($1, $4, $3)')}, ${bytes('substr($2, $5, $3)')})`,
      ];
    }),
    GETCHUNKSIZE: ofBoth(({ lob }) => [`lob_loc ${lob}`, 'integer', 'case when $1 is not null then 8132 end']),
    GET_STORAGE_LIMIT: ofBoth(({ lob }) => [`lob_loc ${lob}`, 'integer', String(2 ** 30 - 1)]),
    GETLENGTH: ofBoth(({ lob }) => [`lob_loc ${lob}`, 'integer', 'length($1)']),
    INSTR: ofBoth(({ lob, piece }) => [
      `lob_loc ${lob}, pattern ${piece}, offset integer = 1, nth integer = 1`,
      'integer',
      'rowgate.instr($1, $2, rowgate.lob_position($3), rowgate.lob_position($4))',
    ]),
    ISOPEN: ofBoth(({ lob }) => [`lob_loc ${lob}`, 'integer', '0']),
    ISREMOTE: ofBoth(({ lob }) => [`lob_loc ${lob}`, 'boolean', 'false']),
    ISSECUREFILE: ofBoth(({ lob }) => [`lob_loc ${lob}`, 'boolean', 'false']),
    ISTEMPORARY: ofBoth(({ lob }) => [`lob_loc ${lob}`, 'integer', 'case when $1 is not null then 1 end']),
    SUBSTR: ofBoth(({ lob, piece }) => [
      `lob_loc ${lob}, amount integer = 32767, offset integer = 1`,
      piece,
      'rowgate.substr($1, rowgate.lob_position($3), rowgate.lob_amount($2))',
    ]),
  },
  procedures: {
    APPEND: writing(({ lob }) =>
      procedure(`dest_lob in out ${lob}, src_lob ${lob}`, 'rowgate.lob_argument($1) || rowgate.lob_argument($2)'),
    ),
    CLOSE: forBoth(({ lob }) => procedure(`lob_loc ${lob}`, 'null')),
    CONVERTTOBLOB: converting('blob', 'clob', 'encode_text'),
    CONVERTTOCLOB: converting('clob', 'blob', 'decode_text'),
    COPY: writing(({ lob }) =>
      procedure(
        `dest_lob in out ${lob}, src_lob ${lob}, amount integer, dest_offset integer = 1, src_offset integer = 1`,
        'rowgate.lob_write($1, $4, rowgate.lob_part($2, $5, $3))',
      ),
    ),
    CREATETEMPORARY: forBoth(({ lob, empty }) =>
      procedure(`lob_loc in out ${lob}, cache boolean, dur number = 10`, empty),
    ),
    ERASE: writing(({ lob }) =>
      procedure(
        `lob_loc in out ${lob}, amount in out integer, offset integer = 1`,
        'rowgate.lob_erase($1, $3, $2), length(rowgate.lob_part($1, $3, $2))',
      ),
    ),
    FREETEMPORARY: forBoth(({ lob }) => procedure(`lob_loc in out ${lob}`, 'null')),
    OPEN: forBoth(({ lob }) => procedure(`lob_loc ${lob}, open_mode number`, 'null')),
    READ: forBoth(({ lob, piece }) =>
      procedure(
        `lob_loc ${lob}, amount in out integer, offset integer, buffer out ${piece}`,
        'length(rowgate.lob_read($1, $3, $2)), rowgate.lob_read($1, $3, $2)',
      ),
    ),
    TRIM: writing(({ lob }) => procedure(`lob_loc in out ${lob}, newlen integer`, 'rowgate.lob_trim($1, $2)')),
    WRITE: writing(({ lob, piece }) =>
      procedure(
        `lob_loc in out ${lob}, amount integer, offset integer, buffer ${piece}`,
        'rowgate.lob_write($1, $3, rowgate.lob_part($4, 1, $2))',
      ),
    ),
    WRITEAPPEND: writing(({ lob, piece }) =>
      procedure(
        `lob_loc in out ${lob}, amount integer, buffer ${piece}`,
        'rowgate.lob_argument($1) || rowgate.lob_part($3, 1, $2)',
      ),
    ),
  },
  support: [support],
});
