import type { AxisStep, Operation, Path, XQuery } from '@rowgate/syntax/xquery';
import { type Environment, namespaceOf, splitName } from './compilation.ts';

/** An expression in XPath 1.0, which PostgreSQL runs inside the document and so without copying nodes out. */
interface XPath1 {
  readonly text: string;
  readonly type: 'nodes' | 'string' | 'number' | 'boolean';
}

const PLAIN_FUNCTIONS: ReadonlyMap<string, readonly [arity: number, type: XPath1['type']]> = new Map([
  ['position', [0, 'number']],
  ['last', [0, 'number']],
  ['name', [0, 'string']],
  ['local-name', [0, 'string']],
  ['namespace-uri', [0, 'string']],
  ['normalize-space', [0, 'string']],
  ['string', [1, 'string']],
  ['string-length', [1, 'number']],
  ['contains', [2, 'boolean']],
  ['starts-with', [2, 'boolean']],
  ['not', [1, 'boolean']],
  ['count', [1, 'number']],
]);

const DOWNWARD_AXES = ['child', 'attribute', 'self', 'descendant', 'descendant-or-self'];

export function goesDown({ axis }: AxisStep): boolean {
  return DOWNWARD_AXES.includes(axis);
}

/** Whether a predicate is sure to be no number and to ask for no position. */
export function isPlainTest(predicate: XQuery): boolean {
  const pending: unknown[] = [predicate];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { kind, name } = node as { kind?: string; name?: string };
    if (kind === 'call' && /^(?:fn:)?(?:position|last)$/.test(name ?? '')) return false;
    for (const child of Object.values(node)) if (child && typeof child === 'object') pending.push(child);
  }
  if (predicate.kind === 'operation') return /^(?:and|or|[!<>]?=|[<>]|eq|ne|[lg][te])$/.test(predicate.operator);
  if (predicate.kind === 'call') return /contains|-with|matches|not|exists|empty/.test(predicate.name);
  return predicate.kind === 'path' && predicate.steps.at(-1)?.kind === 'step';
}

/** The name that a step asks for. Undefined stands for `*`. */
export function expandedName(step: AxisStep, environment: Environment): { uri?: string; local?: string } {
  const { prefix, local } = splitName(step.test);
  const anyNamespace = prefix === '*' || step.test === '*';
  const uri = anyNamespace ? undefined : !prefix && step.axis === 'attribute' ? '' : namespaceOf(prefix, environment);
  return { uri, local: local === '*' ? undefined : local };
}

/** A step without its predicates. Names are spelt out, so that no prefix needs declaring. */
export function stepText(step: AxisStep, environment: Environment): string {
  if (step.test.endsWith(')')) return `${step.axis}::${step.test}`;
  const { uri, local } = expandedName(step, environment);
  if (uri === '' && local) return `${step.axis}::${local}`;
  const tests = [local && `[local-name()=${quote(local)}]`, uri !== undefined && `[namespace-uri()=${quote(uri)}]`];
  return `${step.axis}::*${tests.filter(Boolean).join('')}`;
}

/** A predicate in XPath 1.0, if it has one that means the same. It never leaves the node that it tests. */
export function predicateText(predicate: XQuery, environment: Environment): string | undefined {
  const text = translate(predicate, environment)?.text;
  return text && `[${text}]`;
}

function translate(node: XQuery, environment: Environment): XPath1 | undefined {
  return environment.run.within(node, () => {
    if (node.kind === 'context') return { text: '.', type: 'nodes' };
    if (node.kind === 'path') return translatePath(node, environment);
    if (node.kind === 'operation') return translateOperation(node, environment);
    if (node.kind === 'literal' && node.type === 'string') return { text: quote(node.value), type: 'string' };
    // XPath 1.0 has only doubles.
    if (node.kind === 'literal')
      return /^[\d.]{1,15}$/.test(node.value) ? { text: node.value, type: 'number' } : undefined;
    if (node.kind !== 'call') return undefined;
    const name = node.name.replace(/^fn:/, '');
    const [arity, type] = PLAIN_FUNCTIONS.get(name) ?? [];
    if (!type || arity !== node.args.length) return undefined;
    const args = node.args.map((argument) => translate(argument, environment));
    if (args.some((argument) => !argument || (name === 'count' && argument.type !== 'nodes'))) return undefined;
    return { text: `${name}(${args.map((argument) => argument?.text).join(', ')})`, type };
  });
}

function translatePath({ start, steps }: Path, environment: Environment): XPath1 | undefined {
  if (start.kind !== 'context') return undefined;
  const texts = steps.map((step) => {
    if (step.kind !== 'step' || !goesDown(step)) return undefined;
    const predicates = step.predicates.map((predicate) => predicateText(predicate, environment));
    return predicates.every(Boolean) ? stepText(step, environment) + predicates.join('') : undefined;
  });
  return texts.every(Boolean) ? { text: texts.join('/'), type: 'nodes' } : undefined;
}

function translateOperation(node: Operation, environment: Environment): XPath1 | undefined {
  const [left, right] = [node.left, node.right].map((operand) => translate(operand, environment));
  if (!left || !right) return undefined;
  const type = resultType(node.operator, [left.type, right.type]);
  // Arithmetic on a missing node is NaN here, which is unequal to everything. In XQuery it is nothing, which is not.
  if (node.operator === '!=' && [node.left, node.right].some(({ kind }) => kind === 'operation')) return undefined;
  return type && { text: `(${left.text} ${node.operator} ${right.text})`, type };
}

/** XPath 1.0 orders only numbers, where XQuery orders text too. */
function resultType(operator: string, operands: readonly XPath1['type'][]): XPath1['type'] | undefined {
  if (operator === 'and' || operator === 'or') return 'boolean';
  if (operands.includes('boolean')) return undefined;
  if (operator === '=' || operator === '!=') return 'boolean';
  if (/^[<>]=?$/.test(operator)) return operands.includes('number') ? 'boolean' : undefined;
  return ['+', '-', '*', 'div', 'mod'].includes(operator) && !operands.includes('string') ? 'number' : undefined;
}

/** XPath 1.0 has no escapes in strings. */
function quote(text: string): string {
  return text.includes('"') ? `concat("${text.replaceAll('"', `", '"', "`)}")` : `"${text}"`;
}
