import { randomUUID } from 'node:crypto';
import { type Catalog, planDynamic, type TranslatedBlock } from '@rowgate/dialect';
import type { Query, Translation } from '../../translator.ts';
import { loadCatalog } from './load-catalog.ts';
import { findings } from './stored-faults.ts';

export function blockTranslation(block: TranslatedBlock, catalog: Catalog): Translation {
  // Each reading starts from the last, so a block that runs much DDL does not read it all again and again.
  let latest = catalog;
  const catalogNow = async (query: Query): Promise<Catalog> => {
    latest = await loadCatalog(query, latest);
    return latest;
  };
  return {
    ...block,
    ...findings(block),
    emptyIsNull: true,
    reword,
    answer: (...given) => answer(catalog, catalogNow, ...given),
  };
}

/** Stored code keeps its last translation when a routine that it calls is dropped or changed. */
function reword(error: Error): void {
  const routine = /^function rowgate_code\.u\w+ (.+?)\(/.exec(error.message)?.[1];
  if (!routine) return;
  const message = `ORA-06508: PL/SQL: could not find program unit being called: ${routine.toUpperCase()}`;
  Object.assign(error, { message, hint: 'It was dropped, has other parameters now, or has not compiled.' });
}

/** Translates the text of an EXECUTE IMMEDIATE for the block that waits for it. After DDL, it asks for a new catalog. */
async function answer(
  catalog: Catalog,
  catalogNow: (query: Query) => Promise<Catalog>,
  question: string,
  query: Query,
  installForAll: (sql: readonly string[]) => Promise<void>,
): Promise<void> {
  const { source, reload, ...request } = JSON.parse(question);
  const plan = planDynamic(source, { ...request, unique: randomUUID() }, reload ? await catalogNow(query) : catalog);
  if (plan.isShared) {
    const [found] = await query('select to_regproc($1) as routine', [plan.routine as string]);
    if (!found?.routine) await installForAll(plan.install as string[]);
  }
  await query(`select set_config('rowgate.plan', $1, true)`, [JSON.stringify(plan)]);
}
