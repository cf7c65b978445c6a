import { asCollection, distinctElements } from '../sql/multisets.ts';
import { integerValue } from '../types/typed.ts';
import { argument, type FunctionTable } from './define.ts';

export const collectionFunctions: FunctionTable = {
  CARDINALITY: {
    arity: [1, 1],
    emit: (args, { at }) => integerValue(`cardinality(${asCollection(argument(args, 0), at).sql})`),
  },
  SET: { arity: [1, 1], emit: (args, { at }) => distinctElements(argument(args, 0), at) },
};
