import collections from './collections.sql?raw';
import cursors from './cursors.sql?raw';
import dynamicSql from './dynamic-sql.sql?raw';
import exceptions from './exceptions.sql?raw';
import pages from './pages.sql?raw';
import quick from './quick.sql?raw';
import routines from './routines.sql?raw';
import state from './state.sql?raw';
import triggers from './triggers.sql?raw';
import types from './types.sql?raw';
import variables from './variables.sql?raw';

export const PLSQL_SUPPORT: readonly string[] = [
  routines,
  types,
  triggers,
  exceptions,
  variables,
  collections,
  cursors,
  state,
  quick,
  pages,
  dynamicSql,
];
