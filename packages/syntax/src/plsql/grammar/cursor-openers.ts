import type { Name, TypeName } from '../../sql/tree/expressions.ts';
import type { Block, CursorDeclaration, Declaration, RoutineDeclaration } from '../tree.ts';

export function openerName(cursor: string): string {
  return `${cursor} OPEN`;
}

/**
 * A specification may declare a cursor and leave its query to the body, which callers are translated without. So such a
 * cursor gets a function that opens it.
 */
export function withOpeners(declarations: readonly Declaration[], isBody: boolean): Declaration[] {
  const cursors = declarations.filter((each) => each.kind === 'cursor');
  return [
    ...declarations,
    ...cursors.filter(({ returns, query }) => returns && isBody === Boolean(query)).map(openerOf),
  ];
}

function openerOf({ name, parameters, query, at }: CursorDeclaration): RoutineDeclaration {
  const type: TypeName = { kind: 'type', at, parts: ['SYS_REFCURSOR'], sizes: [] };
  const rows: Name = { kind: 'name', at, parts: [' ROWS'] };
  const block: Block | undefined = query && {
    kind: 'block',
    at,
    declarations: [{ kind: 'variable', at, name: ' ROWS', type, constant: false, notNull: false }],
    body: [
      { kind: 'open-for', at, cursor: rows, source: query, using: [] },
      { kind: 'return', at, value: rows },
    ],
    handlers: [],
  };
  const flags = { pipelined: false, deterministic: false };
  return { kind: 'routine', at, name: openerName(name), parameters, returns: type, block, ...flags };
}
