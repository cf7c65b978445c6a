import type { Execute, HandlerPlan } from '../compiled-template.ts';
import { CSV, JSON_ARRAY, ROW_FORMATS } from './row-formats.ts';
import { writeRows } from './write-rows.ts';

export function queryHandler({ statement }: HandlerPlan): Execute {
  return (execution) => writeRows(execution, statement, ROW_FORMATS[execution.variant] ?? JSON_ARRAY);
}

export function csvHandler({ statement }: HandlerPlan): Execute {
  return (execution) => writeRows(execution, statement, CSV);
}
