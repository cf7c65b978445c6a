import { choiceFunctions } from './choices.ts';
import { collectionFunctions } from './collections.ts';
import { conversionFunctions } from './conversions.ts';
import { dateFunctions } from './dates.ts';
import type { FunctionTable } from './define.ts';
import { environmentFunctions } from './environment.ts';
import { numberFunctions } from './numbers.ts';
import { regexFunctions } from './regular-expressions.ts';
import { stringFunctions } from './strings.ts';

/** Oracle's scalar functions. */
export const functionTable: FunctionTable = {
  ...stringFunctions,
  ...regexFunctions,
  ...numberFunctions,
  ...dateFunctions,
  ...conversionFunctions,
  ...choiceFunctions,
  ...collectionFunctions,
  ...environmentFunctions,
};
