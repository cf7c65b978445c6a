import type { HandlerType } from '@rowgate/core';
import type { Database, StatementSpec } from '../../database/database.ts';
import type { Execute, HandlerPlan } from '../compiled-template.ts';
import type { Variant } from '../exchange.ts';
import { collectionHandler } from './collections/collection-handler.ts';
import { singleRowHandler } from './collections/single-row-handler.ts';
import { mediaHandler } from './media-handler.ts';
import { plsqlHandler } from './plsql-handler.ts';
import { csvHandler, queryHandler } from './query-handler.ts';

export interface HandlerKind {
  readonly statementKind: StatementSpec['kind'];
  readonly variants: ReadonlyMap<string, Variant>;
  readonly build: (plan: HandlerPlan, database: Pick<Database, 'prepare'>) => Execute;
}

const ONE_FORM = new Map<string, Variant>();

const ROW_FORMS = new Map<string, Variant>([
  ['application/json', ''],
  ['text/csv', 'csv'],
  ['application/x-ndjson', 'ndjson'],
  ['application/ndjson', 'ndjson'],
]);

/** These apply where the answer turns out to be HTML. */
const PAGE_FORMS = new Map<string, Variant>([
  ['text/html', ''],
  ['application/json', 'json'],
  ['application/microdata+json', 'microdata'],
]);

export const HANDLER_KINDS: Readonly<Record<HandlerType, HandlerKind>> = {
  query: { statementKind: 'query', variants: ROW_FORMS, build: queryHandler },
  media: { statementKind: 'media', variants: PAGE_FORMS, build: mediaHandler },
  plsql: { statementKind: 'block', variants: PAGE_FORMS, build: plsqlHandler },
  collection: { statementKind: 'query', variants: ROW_FORMS, build: collectionHandler },
  feed: { statementKind: 'query', variants: ROW_FORMS, build: collectionHandler },
  'paged-query': { statementKind: 'query', variants: ROW_FORMS, build: collectionHandler },
  item: { statementKind: 'query', variants: ONE_FORM, build: singleRowHandler },
  'single-query': { statementKind: 'query', variants: ONE_FORM, build: singleRowHandler },
  csv: { statementKind: 'query', variants: ONE_FORM, build: csvHandler },
};
