import { fail, type Place, refuse } from '../../dialect-error.ts';
import { TokenCursor } from '../../lexer/token-cursor.ts';
import { parseExpression } from '../../sql/grammar/expressions.ts';
import type { ComparisonOperator, Expression } from '../../sql/tree/expressions.ts';
import { replaceNodes } from '../../sql/tree/walk.ts';

/** The initial value of a constant in a package's specification, by its dotted name. */
export type Constants = (parts: readonly string[]) => Expression | undefined;

type Static = boolean | number | null;

/** The release that code which asks DBMS_DB_VERSION is compiled for. */
const VERSION = 19;

const COMPARISONS: Readonly<Record<ComparisonOperator, (a: number, b: number) => boolean>> = {
  '=': (a, b) => a === b,
  '<>': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** The tokens of a source once $IF has chosen its branches. What is left out becomes spaces, so places stay right. */
export function openSource(source: string, origin?: Place, constants?: Constants): TokenCursor {
  const cursor = new TokenCursor(source, origin);
  if (!/\$if/i.test(source)) return cursor;
  const kept: [start: number, end: number][] = [];
  readSection(cursor, kept, constants);
  if (!cursor.atEnd) cursor.unexpected('$IF before it');
  const blanked = source.replace(/[^\r\n]/g, ' ');
  const pieces = kept.map(
    ([start, end], index) => blanked.slice(kept[index - 1]?.[1] ?? 0, start) + source.slice(start, end),
  );
  return new TokenCursor(pieces.join(''), origin);
}

/** Reads up to the directive that ends a branch. Without `kept`, the branch is one that was not chosen. */
function readSection(cursor: TokenCursor, kept: [number, number][] | undefined, constants?: Constants): void {
  while (!cursor.atEnd && !cursor.atAny('$ELSIF', '$ELSE', '$END')) {
    if (cursor.at('$IF')) cursor.nested(() => readChoice(cursor, kept, constants));
    else if (cursor.at('$ERROR')) {
      if (kept) fail(`The source stops its own compilation (PLS-00179): ${cursor.peek(1).value}`, cursor.place);
      while (!cursor.accept('$END')) cursor.skip();
    } else {
      const { start, end } = cursor.next();
      kept?.push([start, end]);
    }
  }
}

function readChoice(cursor: TokenCursor, kept: [number, number][] | undefined, constants?: Constants): void {
  let open = kept;
  do {
    cursor.next();
    const condition = parseExpression(cursor);
    cursor.expect('$THEN');
    const isChosen =
      open !== undefined && staticValue(replaceNodes(condition, (node) => constantIn(node, constants))) === true;
    readSection(cursor, isChosen ? open : undefined, constants);
    if (isChosen) open = undefined;
  } while (cursor.at('$ELSIF'));
  if (cursor.accept('$ELSE')) readSection(cursor, open, constants);
  cursor.expect('$END');
}

/** Without `constants` the schema is not known yet, and any branch will do. */
function constantIn(node: Expression, constants: Constants | undefined): Expression | undefined {
  if (node.kind !== 'name' || namedValue(node.parts.join('.').replace(/^SYS\./, '')) !== undefined) return undefined;
  return constants ? constants(node.parts) : { kind: 'literal', at: node.at, type: 'null', value: '' };
}

function staticValue(node: Expression): Static {
  const value = knownValue(node);
  return value !== undefined
    ? value
    : refuse(
        "$IF on anything but flags, packages' literal constants and DBMS_DB_VERSION",
        'Keep the branch that applies, or use IF',
        node.at,
      );
}

function knownValue(node: Expression): Static | undefined {
  if (node.kind === 'name') return namedValue(node.parts.join('.').replace(/^SYS\./, ''));
  if (node.kind === 'literal')
    return { null: null, boolean: node.value === 'TRUE', number: Number(node.value) }[node.type as string];
  if (node.kind === 'is' && node.test === 'NULL') return staticValue(node.operand) === null;
  if (node.kind === 'unary' && node.operator === 'NOT') {
    const operand = staticValue(node.operand);
    return operand === null ? null : !operand;
  }
  if (node.kind === 'comparison') {
    const [left, right] = [staticValue(node.left), staticValue(node.right)];
    return left === null || right === null ? null : COMPARISONS[node.operator](Number(left), Number(right));
  }
  if (node.kind !== 'logical') return undefined;
  const values = node.operands.map(staticValue);
  const decisive = node.operator === 'OR';
  if (values.includes(decisive)) return decisive;
  return values.includes(null) ? null : !decisive;
}

/** No flag is set, as on Oracle until PLSQL_CCFLAGS is. */
function namedValue(name: string): Static | undefined {
  if (name.startsWith('$$')) return null;
  const [, atMost] = /^DBMS_DB_VERSION\.VER_LE_(\d+)/.exec(name) ?? [];
  if (atMost) return VERSION <= Number(atMost);
  return { 'DBMS_DB_VERSION.VERSION': VERSION, 'DBMS_DB_VERSION.RELEASE': 0 }[name];
}
