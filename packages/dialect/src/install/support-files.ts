import isoDates from '../documents/support/iso-dates.sql?raw';
import { builtinFiles } from '../functions/support/files.ts';
import { jsonFiles } from '../json/support/files.ts';
import { PLSQL_SUPPORT } from '../plsql/support/files.ts';
import { operatorFiles } from '../sql/support/files.ts';
import { SUPPLIED_PACKAGES } from '../supplied/packages.ts';
import { conversionFiles } from '../types/support/files.ts';
import { xmlFiles } from '../xml/support/files.ts';
import xquery from '../xquery/support/xquery.sql?raw';
import errors from './errors.sql?raw';

/**
 * Raise this in any release that changes a file below: a server refuses a database that a later version has set up.
 * Users' views, defaults, indexes and routines depend on these functions, so a released one is never dropped and keeps
 * its parameters and result type. Give a new shape a new name.
 */
export const SUPPORT_VERSION = 2;

/** Each file can be run again and again. Function bodies are not checked on install, so they may call a later file. */
export const supportFiles: readonly string[] = [
  errors,
  ...operatorFiles,
  ...conversionFiles,
  ...builtinFiles,
  isoDates,
  ...xmlFiles,
  xquery,
  ...jsonFiles,
  ...SUPPLIED_PACKAGES.flatMap(({ support }) => support),
  ...PLSQL_SUPPORT,
];
