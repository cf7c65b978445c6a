import type { AxisStep, Path, XQuery } from '@rowgate/syntax/xquery';
import type { Environment, Focus } from './compilation.ts';
import { compile } from './compile.ts';
import { type FieldNode, type Item, itemsOf, loop, mapItems, type RowNode, type Sequence } from './sequence.ts';
import { toStored } from './serialize.ts';
import { type Progress, takeStoredSteps } from './stored-steps.ts';
import { forEachPresent, singleValue, toNumbered, truthOf } from './streams.ts';
import { childrenOf, columnsOf } from './table-nodes.ts';
import { expandedName, goesDown, isPlainTest } from './xpath1.ts';

type Step = Path['steps'][number];
type TableNode = RowNode | FieldNode;

export function compilePath(path: Path, environment: Environment): Sequence {
  const start = compile(path.start, environment);
  const result = follow(start, shorten(path.steps), environment);
  const [first] = itemsOf(start);
  if (result.length > 0 || !first || !isTableNode(first)) return result;
  const columns =
    first.kind === 'row'
      ? ` ROW has ${columnsOf(first)
          .map(({ name }) => name)
          .join(', ')}.`
      : '';
  const rule = 'Names are case-sensitive and in no namespace.';
  return environment.run.fail(`This path can match nothing in the table (XPST0005). ${rule}${columns}`);
}

/** `//a` is one step down to any depth, unless a predicate might count positions among siblings. */
function shorten(steps: readonly Step[]): Step[] {
  const shortened: Step[] = [];
  for (const step of steps) {
    const last = shortened.at(-1);
    const anyDepth = last?.kind === 'step' && last.axis === 'descendant-or-self' && last.test === 'node()';
    const merges = anyDepth && !last.predicates[0] && step.kind === 'step' && step.axis === 'child';
    if (merges && step.predicates.every(isPlainTest)) shortened.splice(-1, 1, { ...step, axis: 'descendant' });
    else shortened.push(step);
  }
  return shortened;
}

function follow(sequence: Sequence, steps: readonly Step[], environment: Environment): Sequence {
  const [step] = steps;
  if (!step) return sequence;
  return environment.run.within(step, () => {
    if (step.kind !== 'step') {
      const mapped = forEachPresent(sequence, (item) => compile(step, { ...environment, focus: { item } }));
      return follow(mapped, steps.slice(1), environment);
    }
    const end = steps.findIndex(({ kind }) => kind !== 'step');
    const axisSteps = steps.slice(0, end < 0 ? undefined : end) as [AxisStep, ...AxisStep[]];
    return mapItems(sequence, (item) => {
      const { nodes, taken, predicates } = takeSteps(item, axisSteps, environment);
      return follow(applyPredicates(nodes, predicates, environment), steps.slice(taken), environment);
    });
  });
}

function takeSteps(item: Item, steps: readonly [AxisStep, ...AxisStep[]], environment: Environment): Progress {
  const { run } = environment;
  const [step] = steps;
  if (item.kind === 'atomic') return run.fail(`A path needs a node here, not a ${item.type} (XPTY0019).`);
  if (!isTableNode(item) || !steps.every(goesDown) || reachesXml(item, step)) {
    return takeStoredSteps(toStored(item, run), steps, environment);
  }
  const nodes = mapItems(alongAxis(item, step.axis, environment), (node) =>
    passes(node as TableNode, step, environment) ? [node] : [],
  );
  return { nodes, taken: 1, predicates: step.predicates };
}

function isTableNode(item: Item): item is TableNode {
  return item.kind === 'row' || item.kind === 'field';
}

/** Whether the step goes inside an XMLTYPE column, whose shape is known only when the query runs. */
function reachesXml(node: TableNode, { axis }: AxisStep): boolean {
  if (node.kind === 'field') return node.value.type.kind === 'xml';
  return axis.startsWith('descendant') && node.table.columns.some(({ type }) => type.kind === 'xml');
}

function alongAxis(node: TableNode, axis: string, environment: Environment): Sequence {
  if (axis === 'self') return [node];
  if (axis === 'attribute') return [];
  const children = childrenOf(node, environment.run);
  if (axis === 'child') return children;
  const below = mapItems(children, (child) => alongAxis(child as TableNode, 'descendant-or-self', environment));
  return axis === 'descendant' ? below : [node, ...below];
}

function passes(node: TableNode, step: AxisStep, environment: Environment): boolean {
  if (step.test === 'node()') return true;
  if (node.kind === 'row' ? node.isDocument : node.isText) return step.test === 'text()' && node.kind === 'field';
  if (step.test.endsWith(')')) return false;
  const { uri, local } = expandedName(step, environment);
  return !uri && (!local || local === (node.kind === 'row' ? 'ROW' : node.name));
}

export function applyPredicates(sequence: Sequence, predicates: readonly XQuery[], environment: Environment): Sequence {
  environment.run.checkChain(predicates);
  return predicates.reduce((kept, predicate) => applyPredicate(kept, predicate, environment), sequence);
}

/** Numbering items keeps the database from using an index, so it is done only for a predicate that proves to need it. */
function applyPredicate(sequence: Sequence, predicate: XQuery, environment: Environment): Sequence {
  let counts = false;
  const place = (): string => {
    counts = true;
    return '0';
  };
  const kept = forEachPresent(sequence, (item) =>
    loop({ where: [test(predicate, { item, place }, environment)] }, [item]),
  );
  if (!counts) return kept;
  const stream = toNumbered(sequence, environment.run);
  const { item } = stream;
  const where = [test(predicate, { item, place: (which) => stream[which] }, environment)];
  return loop(stream, loop({ where }, [item]));
}

function test(predicate: XQuery, focus: Focus, environment: Environment): string {
  const { run } = environment;
  const result = compile(predicate, { ...environment, focus });
  const isPosition = itemsOf(result).some((item) => item.kind === 'atomic' && item.type === 'number');
  if (!isPosition) return truthOf(result, run);
  return `${focus.place?.('position')} = ${singleValue(result, run, 'number').sql}`;
}
