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
import { loadCatalog, reloadTables } from './load-catalog.ts';
import { splitIntoSteps } from './script-steps.ts';
import { storedFaults } from './stored-faults.ts';
import { queryTranslation, translating } from './translations.ts';

interface CatalogTranslator extends Translator {
  readonly catalog: Catalog;
}

const split: Translator['split'] = (script) =>
  splitIntoSteps(script, (translator) => (translator as CatalogTranslator).catalog);

/** Until the schema is known, only the syntax can be checked. */
function checkSyntax({ kind, source }: StatementSpec): Translation {
  (kind === 'block' ? parseBlock : readQuery)(source);
  return { sql: '-- Translated when the database has answered.', parameters: [] };
}

function translate({ kind, source, binds }: StatementSpec, catalog: Catalog): Translation {
  if (kind === 'block') return blockTranslation(translateBlock(source, binds, catalog), catalog);
  const query = queryTranslation(translateQuery(source, binds, catalog));
  return { ...query, readsEnvironment: queryReadsEnvironment(source, catalog) };
}

function translatorFor(catalog: Catalog): CatalogTranslator {
  return {
    catalog,
    split,
    storedFaults: () => storedFaults(catalog),
    translate: (spec) => translating(() => translate(spec, catalog)),
    afterChanging: async (tables, query) => translatorFor(await reloadTables(catalog, tables, query)),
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
  withoutSchema: { translate: (spec) => translating(() => checkSyntax(spec)), split },
  withSchema: async (query) => translatorFor(await loadCatalog(query)),
};
