import type { AxisStep, XQuery } from '@rowgate/syntax/xquery';
import { quoteText } from '../names.ts';
import type { Environment } from './compilation.ts';
import { loop, type Sequence, type StoredNode } from './sequence.ts';
import { storedIn } from './streams.ts';
import { goesDown, isPlainTest, predicateText, stepText } from './xpath1.ts';

export interface Progress {
  readonly nodes: Sequence;
  /** How many steps were taken. */
  readonly taken: number;
  /** The last step's predicates that are still to be applied. */
  readonly predicates: readonly XQuery[];
}

const COLUMNS = "n for ordinality, markup xml path '.', value text path 'string(.)', name text path 'name(.)'";

/** Takes as many steps as PostgreSQL's XPath can in one go, and at least the first. */
export function takeStoredSteps(from: StoredNode, steps: readonly AxisStep[], environment: Environment): Progress {
  if (from.node === 'attribute') environment.run.refuse('a step from an attribute', 'Start from its element');
  // XPath needs one root, so the markup is wrapped in an element that stands for the document.
  let path = from.node === 'document' ? '/r' : '/r/node()';
  let depth = 0;
  let node: StoredNode['node'] = from.node;
  let taken = 0;
  let predicates: readonly XQuery[] = [];
  for (const step of steps) {
    const texts = step.predicates.map((predicate) => predicateText(predicate, environment));
    const known = texts.includes(undefined) ? texts.indexOf(undefined) : texts.length;
    // The other predicates may count positions, which start again in each parent: so the parents come first.
    if (taken > 0 && goesDown(step) && !step.predicates.slice(known).every(isPlainTest)) break;
    depth = depthAfter(step, depth, from, environment);
    path += `/${stepText(step, environment)}${texts.slice(0, known).join('')}`;
    if (from.node === 'document' && step.axis.startsWith('ancestor')) path += '[parent::*]';
    node = kindAfter(step, node);
    taken++;
    predicates = step.predicates.slice(known);
    if (predicates.length > 0) break;
  }
  const alias = environment.run.context.freshName('node');
  const source = `xmltable(${quoteText(path)} passing (xmlelement(name r, ${from.markup})) columns ${COLUMNS}) ${alias}`;
  return { nodes: loop({ from: [source], order: [`${alias}.n`] }, [storedIn(alias, node)]), taken, predicates };
}

/** The least depth below the starting node. A node is handed on as a copy, so what was around it is out of reach. */
function depthAfter(step: AxisStep, depth: number, from: StoredNode, { run }: Environment): number {
  if (goesDown(step)) return step.axis.endsWith('self') ? depth : depth + 1;
  const inDocument = from.node === 'document';
  if (step.axis === 'parent' && depth > (inDocument && step.test === '*' ? 1 : 0)) return depth - 1;
  if (step.axis.endsWith('sibling') && depth > 0) return depth;
  if (inDocument && step.axis !== 'parent') return 1;
  return run.within(step, () =>
    run.refuse(
      `going to the ${step.axis} of a node from here`,
      'Bind the outer node to a variable and start from that',
    ),
  );
}

function kindAfter({ axis, test }: AxisStep, before: StoredNode['node']): StoredNode['node'] {
  if (axis === 'attribute') return 'attribute';
  if (test === 'text()') return 'text';
  if (!test.endsWith(')') || axis === 'parent') return 'element';
  return axis === 'self' && before !== 'document' ? before : 'any';
}
