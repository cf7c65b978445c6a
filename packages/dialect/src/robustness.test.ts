import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Catalog, DialectError, findReferences, splitScript, tokenize, translateStatement } from './index.ts';

const column = (name, kind) => ({ name, type: { kind }, nullable: true });
const catalog = new Catalog({
  defaultSchema: 'S',
  schemas: ['S'],
  binaryCollation: false,
  version: 15,
  objects: [
    {
      kind: 'table',
      schema: 'S',
      name: 'T',
      constraints: [],
      columns: [column('A', 'number'), column('B', 'string'), column('C', 'date')],
    },
    { kind: 'sequence', schema: 'S', name: 'Q' },
  ],
});

const STATEMENTS = [
  "select distinct a , nvl ( b , 'x' ) || c d from t x where a in ( 1 , 2 ) and not b like 'a%' order by 1 desc nulls last",
  'with r ( n ) as ( select 1 from dual union all select n + 1 from r where n < 5 ) search depth first by n set o select * from r',
  "select level , sys_connect_by_path ( b , '/' ) from t start with a = 1 connect by nocycle prior a = a - 1 order siblings by b",
  'select sum ( a ) keep ( dense_rank first order by c ) over ( partition by b ) , lag ( a , 2 ) ignore nulls over ( order by c ) from t',
  'select * from t x , t y where x . a = y . a ( + ) and rownum <= 3 offset 1 rows fetch first 10 percent rows only',
  "select * from ( select a , b from t ) pivot ( max ( a ) for b in ( 'x' p , 'y' q ) ) unpivot ( v for k in ( p , q ) )",
  "select case a when 1 then cast ( b as date ) else c + interval '1' day end from t left join t using ( a , b , c ) group by rollup ( a , b , c )",
  'merge into t using dual on ( a = 1 ) when matched then update set b = a delete where a > 1 when not matched then insert ( a ) values ( q . nextval )',
  'insert first when a > 1 then into t ( a ) values ( default ) else into t select * from t',
  'update ( select * from t ) set ( a , b ) = ( select 1 , 2 from dual ) where exists ( select 1 from t )',
  'create table u ( a number ( 5 , 2 ) generated always as identity ( start with 2 ) primary key , b char default 1 check ( b > 0 ) , c as ( a * 2 ) ) pctfree 1',
  'alter table t add constraint k unique ( a , b ) using index disable modify ( b varchar2 ( 5 ) not null ) drop column c',
  'create or replace force view v ( x ) as select a from t with check option',
].map((statement) => statement.split(' '));

const word = fc.constantFrom(...new Set(STATEMENTS.flat()));
const edit = fc.tuple(fc.nat(), fc.nat(2), fc.array(word, { maxLength: 2 }));
const damaged = fc
  .tuple(fc.constantFrom(...STATEMENTS), fc.array(edit, { minLength: 1, maxLength: 3 }))
  .map(([words, edits]) =>
    edits.reduce((all, [at, cut, added]) => all.toSpliced(at % all.length, cut, ...added), words).join(' '),
  );
const noise = fc.string({ unit: fc.constantFrom(...`'"qQnE$:{}[]()/*-;.\\@&=|1aé😀 \n\r\0`), maxLength: 40 });

const translate = (source) => translateStatement(source, { line: 1, column: 1 }, catalog);

function outcome(source) {
  try {
    return translate(source);
  } catch (error) {
    return error;
  }
}

test.each(STATEMENTS.map((words) => words.join(' ')))('translates %s', (source) => {
  expect(translate(source).kind).toMatch(/query|change|definition/);
});

test('any text is translated or refused with a place', () => {
  const check = (source) => {
    const result = outcome(source);
    if (result instanceof DialectError) expect(Math.min(result.line, result.column)).toBeGreaterThan(0);
    else if (result instanceof Error) throw result;
    else expect(JSON.stringify(result)).not.toMatch(/undefined|\[object/);
  };
  fc.assert(fc.property(fc.oneof({ arbitrary: damaged, weight: 9 }, noise), check), { seed: 6, numRuns: 10_000 });
}, 60_000);

test('tokens, references and statements stay inside any text, in order', () => {
  const check = (source, dialect) => {
    const offsets = tokenize(source, dialect).flatMap(({ start, end }) => [start, end]);
    expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
    expect(offsets.at(-1)).toBe(source.length);
    for (const { name, start, end } of findReferences(source, dialect))
      expect(source.slice(start, end)).toContain(name);
    // A hyphen at the end of a line is taken out.
    if (/-\s*[\r\n]/.test(source)) return;
    for (const { kind, text } of splitScript(source, dialect)) if (kind === 'sql') expect(source).toContain(text);
  };
  fc.assert(fc.property(noise, fc.constantFrom('oracle', 'postgres'), check), { seed: 6, numRuns: 3000 });
}, 60_000);

const nest = (open, inner, close, depth = 5000) => open.repeat(depth) + inner + close.repeat(depth);

test.each([
  ['parentheses', `select ${nest('(', '1', ')')} from dual`],
  ['subqueries', nest('select * from (', 'select * from t', ')')],
  ['calls', `select ${nest('abs(', '1', ')')} from dual`],
  ['CASE', `select ${nest('case when 1 = 1 then ', '1', ' end')} from dual`],
  ['NOT', `select 1 from dual where ${nest('not ', '1 = 1', '')}`],
  ['signs', `select ${nest('- ', '1', '')} from dual`],
  ['joins', `select 1 from t${' cross join t'.repeat(5000)}`],
  ['attributes', `select f(1)${'.a'.repeat(5000)} from dual`],
  ['dotted names', `select a${'.a'.repeat(5000)} from dual`],
  ['columns', `select ${Array(1001).fill('a').join(', ')} from t`],
  ['groups in a pattern', `select regexp_substr(b, '${nest('(', 'a', ')')}') from t`],
  ['repeated operands', `select ${nest('case when ', 'a', ' between 1 and 2 then 1 end', 60)} from t`],
])('too deep a nest of %s is refused', (_, source) => {
  expect(outcome(source).message).toMatch(/Split it up/);
});

test.each([
  ['parentheses before a query', `select 1 + ${nest('(', 'select 1 from dual', ')', 150)} from dual`],
  ['a list', `select 1 from t where a in (${Array(20_000).fill('1').join(', ')})`],
  ['conditions', `select 1 from t where ${Array(10_000).fill('a = 1').join(' and ')}`],
  ['a concatenation', `select ${Array(20_000).fill('b').join(' || ')} from t`],
  ['averages', `select ${nest('(select avg(', 'a', ') from t)', 12)} from dual`],
])('a long run of %s is translated', (_, source) => {
  expect(translate(source).kind).toBe('query');
});
