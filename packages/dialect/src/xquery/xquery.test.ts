import { DialectError, parseExpression, TokenCursor } from '@rowgate/syntax';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Catalog } from '../language.ts';
import { createContext } from '../sql/context.ts';
import { emitExpression } from '../sql/expressions.ts';

const column = (name, kind) => ({ name, type: { kind }, nullable: true });
const columns = [column('ID', 'number'), column('TITLE', 'string'), column('IMAGE', 'blob')];
const catalog = new Catalog({
  defaultSchema: 'APP',
  schemas: ['APP'],
  objects: [{ kind: 'table', schema: 'APP', name: 'T', columns, constraints: [] }],
  binaryCollation: true,
  version: 15,
});

const translate = (sql) => emitExpression(parseExpression(new TokenCursor(sql)), createContext(catalog, {})).sql;
const xquery = (query) => translate(`xmlquery(q'~${query}~' passing xmltype('<a/>') returning content)`);

function faultOf(attempt) {
  try {
    attempt();
  } catch (error) {
    if (error instanceof DialectError) return error;
    throw error;
  }
}

describe('errors are placed in the SQL source', () => {
  test.each([
    ["xmlquery('1 + $x' returning content)", 1, 15],
    ["xmlquery('concat(''a'', $x)' returning content)", 1, 25],
    ["xmlquery(q'[concat('a', $x)]' returning content)", 1, 25],
    ["xmlquery('<a>\r\n  <b>{ nope() }</b></a>' returning content)", 2, 8],
    ["xmlquery('<a>\n<b></a>' returning content)", 2, 4],
    ["json_value('{}',\n '$.a[x]')", 2, 7],
  ])('%j', (sql, line, column) => expect(faultOf(() => translate(sql))).toMatchObject({ line, column }));
});

test('a query names only the columns that it uses', () => {
  const sql = xquery('for $r in ora:view("T")/ROW order by $r/ID return <a>{$r/TITLE/text()}</a>');
  expect(sql).toContain('"title"');
  expect(sql).not.toContain('"image"');
});

describe('size and nesting', () => {
  const doubling = (clause) => `let $v := 1 ${clause.repeat(60)} return $v`;
  test.each([
    ['parentheses', `${'('.repeat(20_000)}1`],
    ['elements', '<a>'.repeat(20_000)],
    ['signs', `${'-'.repeat(20_000)}1`],
    ['a chain of operators', `1${' + 1'.repeat(20_000)}`],
    ['a chain of steps', `.${'/string()'.repeat(20_000)}`],
    ['a chain of predicates', `(1, 2)${'[1]'.repeat(20_000)}`],
    ['predicates in predicates', `${'(1, 2)['.repeat(40)}1${']'.repeat(40)}`],
    ['sequences that double', doubling('let $v := ($v, $v) ')],
    ['values that double', doubling('for $v in $v + $v ')],
    ['elements that double', doubling('for $v in <a>{$v, $v}</a> ')],
    ['clauses', `${'let $v := 1 '.repeat(20_000)} return $v`],
  ])('%s are refused', (_, query) => expect(faultOf(() => xquery(query)).message).toMatch(/deep|too large/));

  test('JSON paths are limited too', () => {
    for (const path of [`$${'.a'.repeat(20_000)}`, `$?${'('.repeat(20_000)}`, `$?(${'!'.repeat(20_000)}`]) {
      expect(faultOf(() => translate(`json_value('{}', '${path}')`)).message).toMatch(/Split it up/);
    }
  });
});

describe('any text gives SQL or a placed error', () => {
  const soup = (words) =>
    fc.array(fc.constantFrom(...words.split(' '), ' '), { maxLength: 12 }).map((parts) => parts.join(''));
  const check = (attempt) => (text) => {
    expect(faultOf(() => attempt(text))?.column ?? 1).toBeGreaterThan(0);
  };

  test('XQuery', () => {
    const words = `<a </a> > /> b=" " ' { } ( ) [ ] / // @ * . .. , $v 1 - = & (: :) text() a element count( ora:view("T") ROW`;
    fc.assert(fc.property(soup(words), check(xquery)), { seed: 1, numRuns: 3000 });
  });

  test('well-formed XQuery', () => {
    const leaves = fc.constantFrom('1', '"a"', '()', '.', '/a', '$v', 'ora:view("T")/ROW', 'ID', '@k', 'position()');
    const forms = [
      '(X, Y)',
      '(X)[Y]',
      '(X)/(Y)',
      '(X)//*',
      '(X)/..',
      '(X) = (Y)',
      '(X) + (Y)',
      '<a b="{X}">{Y}</a>',
      'count(X)',
      'max(X)',
      'name(X)',
      'distinct-values(X)',
      'if (X) then Y else 1',
      'for $v at $n in (X) order by $v return (Y)',
    ];
    const { query } = fc.letrec((tie) => ({
      query: fc.oneof(
        { maxDepth: 3 },
        leaves,
        fc
          .tuple(fc.constantFrom(...forms), tie('query'), tie('query'))
          .map(([form, X, Y]) => form.replace(/[XY]/g, (hole) => ({ X, Y })[hole])),
      ),
    }));
    fc.assert(fc.property(query, check(xquery)), { seed: 2, numRuns: 3000 });
  });

  test('JSON paths', () => {
    const words = '.a .. .* [ ] * 0 last to , ?( ) @ == ! && || "a" " \\ $v exists null .size()';
    const path = (text) => translate(`json_query('{}', '$${text}')`);
    fc.assert(fc.property(soup(words), check(path)), { seed: 3, numRuns: 3000 });
  });
});
