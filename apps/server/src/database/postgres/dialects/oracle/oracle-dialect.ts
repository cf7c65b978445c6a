import { keyOf } from '@rowgate/core';
import {
  type Catalog,
  installSuppliedUnits,
  installSupportScript,
  queryReadsEnvironment,
  suppliedUnitsQuery,
  translateBlock,
  translateQuery,
} from '@rowgate/dialect';
import { readQuery } from '@rowgate/syntax';
import { parseBlock } from '@rowgate/syntax/plsql';
import type { StatementSpec } from '../../../database.ts';
import type { DialectSupport, Query, Translation, Translator } from '../../translator.ts';
import { blockTranslation } from './block-translation.ts';
import { loadCatalog } from './load-catalog.ts';
import { OracleScripts } from './script-steps.ts';
import { storedFaults } from './stored-faults.ts';
import { queryTranslation, translating } from './translations.ts';

/** Until the schema is known, only the syntax can be checked. */
function checkSyntax({ kind, source }: StatementSpec): Translation {
  (kind === 'block' ? parseBlock : readQuery)(source);
  return { sql: '-- Translated when the database has answered.', parameters: [] };
}

function translate({ kind, source, binds, keys }: StatementSpec, catalog: Catalog): Translation {
  if (kind === 'block') return blockTranslation(translateBlock(source, binds, catalog), catalog);
  const query = queryTranslation(translateQuery(source, binds, catalog, (name) => keyOf(name, keys)));
  return { ...query, readsEnvironment: queryReadsEnvironment(source, catalog) };
}

function translatorFor(catalog: Catalog): Translator {
  return {
    storedFaults: () => storedFaults(catalog),
    translate: (spec) => translating(() => translate(spec, catalog)),
  };
}

async function install(query: Query): Promise<void> {
  await query(installSupportScript);
  if ((await query(suppliedUnitsQuery)).length === 0) await query(installSuppliedUnits().join(';\n'));
}

/** `dialect: oracle`: Oracle SQL and PL/SQL, translated against the schema. */
export const oracleDialect: DialectSupport = {
  install,
  scriptState: { save: `select rowgate.suspend('script', '{}') as state`, restore: 'select rowgate.resume($1)' },
  withoutSchema: { translate: (spec) => translating(() => checkSyntax(spec)) },
  translateScripts: () => new OracleScripts(),
  withSchema: async (query) => translatorFor(await loadCatalog(query)),
};
