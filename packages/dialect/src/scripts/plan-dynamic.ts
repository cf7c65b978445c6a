import { DialectError, START, TokenCursor } from '@rowgate/syntax';
import { atBlock } from '@rowgate/syntax/plsql';
import type { Catalog } from '../catalog/catalog.ts';
import { gatheringUses } from '../catalog/uses.ts';
import {
  type DynamicRequest,
  isUntranslatable,
  type Plan,
  planBlock,
  planSql,
  requireCount,
} from '../plsql/units/dynamic-plans.ts';
import { refusePolicies } from '../plsql/units/policies.ts';
import { translateStatement } from './translate-statement.ts';

/** The plan for text that a running block has built. It never fails: a fault is a plan to raise it. */
export function planDynamic(source: string, request: DynamicRequest, database: Catalog): Plan {
  const catalog = database.from(request.schema ?? database.defaultSchema);
  let isBlock = false;
  try {
    const cursor = new TokenCursor(source);
    isBlock = atBlock(cursor) || cursor.atAny('COMMIT', 'ROLLBACK', 'SAVEPOINT');
    const { result: plan, uses } = gatheringUses(
      () => planSql(cursor, request, catalog) ?? (isBlock ? planBlock(source, request, catalog) : undefined),
    );
    refusePolicies(uses, catalog, START);
    if (plan) return plan;
    requireCount(0, request);
    return planDefinition(cursor, catalog);
  } catch (error) {
    if (!(error instanceof DialectError)) throw error;
    const message = `${error.message} (line ${error.line}, column ${error.column} of the dynamic statement)`;
    if (isUntranslatable(error)) return { kind: 'refusal', message };
    const code = Number(/ORA-(\d{5})/.exec(message)?.[1] ?? 900);
    return { kind: 'error', code: isBlock && code !== 1006 && code !== 1008 ? 6550 : code, message };
  }
}

function planDefinition(cursor: TokenCursor, catalog: Catalog): Plan {
  const statement = translateStatement(cursor.source, START, catalog);
  const sql = 'sql' in statement ? statement.sql : [];
  if ('missing' in statement && statement.missing) return { kind: 'error', ...statement.missing };
  const commits = statement.kind === 'definition' && !cursor.at('ALTER', 'SESSION');
  return { kind: 'definition', sql, ...(commits && { commits }) };
}
