import { groupBy } from '../group-by.ts';
import type { Operation } from './document.ts';
import { mergeOperations } from './merge.ts';
import type { Endpoint } from './parameters.ts';
import { pathOf, shapeOf, slotsOf } from './paths.ts';

export interface DescribedEndpoint extends Endpoint {
  readonly operation: Operation;
}

/** The document's `paths`: by path, then by method in lower case. */
export function pathItems(endpoints: readonly DescribedEndpoint[]): Record<string, Record<string, Operation>> {
  const taken = new Set<string>();
  const items = [...groupBy(endpoints, ({ template }) => shapeOf(pathOf(template.uri))).values()].map((sharing) => {
    const { uri } = sharing[0].template;
    const names = slotsOf(uri).map(({ name }) => name);
    const operations = [...groupBy(sharing, ({ method }) => method).values()].map((rivals) => {
      const operation = combine(rivals, names);
      return [rivals[0].method.toLowerCase(), { ...operation, operationId: freeName(operation.operationId, taken) }];
    });
    return [pathOf(uri), Object.fromEntries(operations)];
  });
  return Object.fromEntries(items);
}

/** One operation for the handlers of a path and a method, with the path's parameters under these names. */
function combine(rivals: readonly DescribedEndpoint[], names: readonly string[]): Operation {
  const merged = rivals.map(({ operation }) => renamed(operation, names)).reduce(mergeOperations);
  if (rivals.length === 1) return merged;
  const forms = rivals.map(({ template, operation: { summary, description } }) =>
    [`- \`${template.uri.text}\``, summary, description].filter(Boolean).join(' ').replace(/\s+/g, ' '),
  );
  return { ...merged, description: `The request's URI chooses one of these:\n\n${forms.join('\n')}` };
}

/** A path's parameters come first, in its order. */
function renamed(operation: Operation, names: readonly string[]): Operation {
  const parameters = operation.parameters.map((parameter, index) => ({
    ...parameter,
    name: names[index] ?? parameter.name,
  }));
  return { ...operation, parameters };
}

function freeName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}_${count}`;
  taken.add(name);
  return name;
}
