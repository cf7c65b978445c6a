export {
  DialectError,
  faultsOf,
  findReferences,
  type Place,
  type Reference,
  readQuery,
  type ScriptStatement,
  separateUnits,
  splitScript,
  type Token,
  tokenize,
} from '@rowgate/syntax';
export type * as Plsql from '@rowgate/syntax/plsql';
export { isUnitStatement, parseBlock, parseUnitStatement } from '@rowgate/syntax/plsql';
export * from './catalog/catalog.ts';
export { installSupportScript } from './install/install-script.ts';
export { installSuppliedUnits, suppliedUnitsQuery } from './install/supplied-units.ts';
export { Catalog } from './language.ts';
export { postgresName, qualifiedName, quoteName, quoteText, swapCase } from './names.ts';
export type { Examined } from './plsql/units/examine.ts';
export { recompileUnits } from './plsql/units/recompile.ts';
export { queryReadsEnvironment } from './plsql/units/session-use.ts';
export { type TranslatedBlock, translateBlock } from './plsql/units/translate-block.ts';
export { keepOutline, keepsInvalidCode } from './plsql/units/translate-unit.ts';
export { unitFaults } from './plsql/units/unit-faults.ts';
export { planDynamic } from './scripts/plan-dynamic.ts';
export { finishDefinitions, type TranslatedStatement, translateStatement } from './scripts/translate-statement.ts';
export { Upkeep } from './scripts/upkeep.ts';
export { PRINT_CHANNELS, PrintedOutput } from './supplied/htp/printed-output.ts';
export { type TranslatedQuery, translateQuery } from './translate-query.ts';
export { ELEMENT_OF, MORE, UNDER } from './types/hierarchy.ts';
export type { ObjectType, OracleType } from './types/oracle-type.ts';
export { isNativeArray } from './types/oracle-type.ts';
export { SIZED_TYPES_SCHEMA, sizedType } from './types/sized-types.ts';
export { systemType } from './types/system-types.ts';
