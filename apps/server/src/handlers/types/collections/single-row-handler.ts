import { Problem } from '../../../problems/problem.ts';
import type { Execute, HandlerPlan } from '../../compiled-template.ts';
import { urlOf } from '../../exchange.ts';
import type { RowFormat } from '../row-formats.ts';
import { writeRows } from '../write-rows.ts';
import { type RowStyle, shapeRow } from './special-columns.ts';

const ONE_OBJECT: RowFormat = {
  contentType: 'application/json',
  batch: ([row = ''], isFirst) => (isFirst ? row : ''),
  end: (count) => {
    if (count === 0) throw new Problem('no-data', 'There is nothing at this URI: its query found no row.');
    return '';
  },
};

/** The first row as an object: `item` with a link to its collection, `single-query` without. */
export function singleRowHandler({ statement, definition }: HandlerPlan): Execute {
  return (execution) => {
    const url = urlOf(execution.exchange.request);
    const keyBase = new URL('.', url).href;
    const style: RowStyle =
      definition.type === 'item'
        ? { url, keyBase, links: 'links', extraLinks: [{ rel: 'collection', href: keyBase }] }
        : { url, keyBase, links: 'refs' };
    return writeRows(execution, statement, ONE_OBJECT, (rows) => rows.slice(0, 1).map((row) => shapeRow(row, style)));
  };
}
