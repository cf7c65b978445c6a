import { RESERVED_WORDS } from '@rowgate/syntax';
import { define } from '../../functions/define.ts';
import { noEffect, procedure } from '../../functions/procedure.ts';
import { differing, type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import plsql from './package.sql?raw';
import support from './support.sql?raw';

const clock = define('', 'number', 'mod(floor(extract(epoch from clock_timestamp()) * 100), 2147483648)');
const user = define('', 'string', `rowgate.sys_context('USERENV', 'CURRENT_SCHEMA')`);
const ANALYSIS = 'method string, estimate_rows number = null, estimate_percent number = null, method_opt string = null';

export const DBMS_UTILITY: SuppliedPackage = suppliedPackage('DBMS_UTILITY', {
  functions: {
    CURRENT_INSTANCE: define('', 'integer', '1'),
    GET_CPU_TIME: differing(clock, 'counts the time that passes, since PostgreSQL does not tell processor time'),
    GET_ENDIANNESS: define('', 'integer', '2'),
    GET_HASH_VALUE: differing(
      define('name string, base number, hash_size number', 'number', 'rowgate.hash_value($1, $2, $3)'),
      "gives other numbers than Oracle's, whose algorithm is not published: work out again any that were stored",
    ),
    GET_TIME: clock,
    IS_BIT_SET: define(
      'r raw, n integer',
      'integer',
      `case when $2 <= 8 * length($1) then get_bit(rowgate.raw_reverse($1), $2 - 1) else 0 end`,
    ),
    IS_CLUSTER_DATABASE: define('', 'boolean', 'false'),
    IS_RESERVED$: define(
      'string',
      'boolean',
      `(upper($1) = any ('{${[...RESERVED_WORDS].map((word) => `"${word}"`)}}'))`,
    ),
    NAME_PARTS$: define('string', 'strings', 'rowgate.name_parts($1)'),
    OLD_CURRENT_SCHEMA: user,
    OLD_CURRENT_USER: user,
    PORT_STRING: define('', 'string', `'x86_64/Linux 2.4.xx'::text`),
    RESOLVE$: define('string, integer', 'strings', 'rowgate.resolve_name($1, $2)'),
  },
  procedures: {
    ANALYZE_DATABASE: noEffect(ANALYSIS),
    ANALYZE_SCHEMA: noEffect(`schema string, ${ANALYSIS}`),
    CANONICALIZE: [
      procedure(
        'name string, canon_name out string, canon_len integer',
        'rowgate.substrb(rowgate.canonical_name($1), 1, $3)',
      ),
    ],
    // Stored code is translated again as soon as what it uses has changed.
    COMPILE_SCHEMA: noEffect('schema string, compile_all boolean = true, reuse_settings boolean = false'),
    DB_VERSION: [procedure('version out string, compatibility out string', `'19.0.0.0.0', '19.0.0'`)],
    RAISE$: [procedure('integer, string', 'rowgate.raise_error($1, $2)')],
  },
  support: [support],
  plsql,
});
