import type { Execute, HandlerPlan } from '../compiled-template.ts';
import { bareFormat, csvFormat, JSON_ARRAY } from './row-formats.ts';
import { writeRows } from './write-rows.ts';

export function queryHandler({ statement }: HandlerPlan): Execute {
  return (execution) => writeRows(execution, statement, bareFormat(execution) ?? JSON_ARRAY);
}

export function csvHandler({ statement }: HandlerPlan): Execute {
  return (execution) => writeRows(execution, statement, csvFormat(execution.exchange.template.definition.csv));
}
