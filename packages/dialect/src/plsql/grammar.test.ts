import { DialectError } from '@rowgate/syntax';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Catalog, parseBlock, separateUnits, translateBlock } from '../index.ts';
import { translateUnit } from './units/translate-unit.ts';

const SEEDED = { seed: 6, numRuns: 1500 };
const START = { line: 1, column: 1 };
const catalog = new Catalog({
  defaultSchema: 'APP',
  schemas: ['APP'],
  objects: [],
  binaryCollation: true,
  version: 15,
});

const BLOCK = `<< top >> declare type r is record ( a number := 1 , b varchar2 ( 5 ) ) ; type m is table of r index by pls_integer ;
  type l is table of number ; x m ; y l := l ( 1 , 2 ) ; n constant number := 2 ; e exception ; s varchar2 ( 9 ) ; k sys_refcursor ;
  pragma exception_init ( e , - 1 ) ; cursor c ( p number default 1 ) is select p a , 'b' b from dual ;
  function f ( q in out varchar2 ) return number is begin q := top . n ; commit ; return 1 ; end f ;
  begin x ( 1 ) . a := f ( q => s ) ; << o >> for i in reverse 1 .. y . count loop exit o when x . exists ( i ) and f ( s ) = 1 ; end loop ;
  open c ; fetch c into x ( 2 ) ; close c ; for z in c ( 2 ) loop case z . a when 1 then goto done ; else y . extend ; end case ; end loop ;
  select 1 bulk collect into y from dual ; open k for s using n ; execute immediate 'select 1 from dual' into s ;
  while c % isopen loop savepoint a ; rollback to a ; end loop ; << done >> if sql % found then raise e ; elsif true then return ; end if ;
  exception when e or zero_divide then s := sqlerrm ; raise ; when others then null ; end ;`;

const PACKAGE = `create or replace package p authid definer as subtype s is pls_integer range 1 .. 9 not null ; v s := 1 ; e exception ;
  type t is varray ( 2 ) of date ; type k is ref cursor ; cursor c is select 1 a from dual ; w c % rowtype ;
  function f ( a v % type default 2 ) return t pipelined ; procedure g ( b out nocopy k ) ; end p ;`;

/** The source with a few of its words left out, repeated or changed for others of its own. */
function mutations(source: string): fc.Arbitrary<string> {
  const words = source.split(/\s+/);
  const edit = fc.tuple(fc.nat(words.length - 1), fc.nat(2), fc.array(fc.constantFrom(...words), { maxLength: 2 }));
  return fc
    .array(edit, { minLength: 1, maxLength: 2 })
    .map((edits) => edits.reduce((all, [at, count, added]) => all.toSpliced(at, count, ...added), words).join(' '));
}

function failsCleanly(source: string, translate: () => unknown): void {
  try {
    translate();
  } catch (error) {
    if (!(error instanceof DialectError)) throw error;
    expect(error.line).toBeGreaterThanOrEqual(1);
    expect(error.column).toBeLessThanOrEqual(source.length + 1);
  }
}

function shapeOf(source: string): string {
  return JSON.stringify(parseBlock(source), (key, value) =>
    ['at', 'written', 'label'].includes(key) ? undefined : value,
  );
}

describe('any source translates, or fails with a place', { timeout: 60_000 }, () => {
  test('the sources to be mutated are valid', () => {
    expect(translateBlock(BLOCK, [], catalog).resumable).toBe(true);
    expect(translateUnit(PACKAGE, START, catalog).sql.join()).not.toContain('pending');
  });

  test('a mutated block', () => {
    fc.assert(
      fc.property(mutations(BLOCK), (source) => failsCleanly(source, () => translateBlock(source, [], catalog))),
      SEEDED,
    );
  });

  test('a mutated package', () => {
    fc.assert(
      fc.property(mutations(PACKAGE), (source) => failsCleanly(source, () => translateUnit(source, START, catalog))),
      SEEDED,
    );
  });

  test('a mutated script without slashes is cut into pieces that lose nothing', () => {
    const letters = (text: string): string => text.replace(/[\s;]/g, '');
    const cut = (text: string) => separateUnits({ kind: 'plsql', text, ...START });
    const script = `${PACKAGE}\n${BLOCK}\ndelete from t ;\n${PACKAGE}`;
    expect(cut(script).map(({ kind }) => kind)).toEqual(['plsql', 'plsql', 'sql', 'plsql']);
    fc.assert(
      fc.property(mutations(script), (source) => {
        expect(letters(cut(source).reduce((all, { text }) => all + text, ''))).toBe(letters(source));
      }),
      { ...SEEDED, numRuns: 200 },
    );
  });

  test('any text', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme' }), (text) =>
        failsCleanly(`begin ${text}`, () => parseBlock(`begin ${text}`)),
      ),
      SEEDED,
    );
  });
});

test('spacing, comments and letter case do not change the tree', () => {
  const words = BLOCK.split(/\s+/);
  const gaps = fc.array(fc.constantFrom(' ', '\t', '\r\n', ' /* end; */ ', ' -- begin\n'), {
    minLength: words.length,
    maxLength: words.length,
  });
  const respelt = (between: string[], upper: boolean): string =>
    words
      .map(
        (word, index) =>
          (upper && /^\w+$/.test(word) && !/select|from|dual'/.test(word) ? word.toUpperCase() : word) +
          (/^'select|^1$|^from$/.test(word) ? ' ' : between[index]),
      )
      .join('');
  fc.assert(
    fc.property(gaps, fc.boolean(), (between, upper) => shapeOf(respelt(between, upper)) === shapeOf(BLOCK)),
    { ...SEEDED, numRuns: 50 },
  );
});

test.each([
  ['blocks', `${'begin '.repeat(5000)}null;${' end;'.repeat(5000)}`],
  ['routines', `declare ${'procedure p is '.repeat(5000)}`],
  ['conditions', 'if true then '.repeat(5000)],
])('%s nested too deep are refused', (_, source) => {
  expect(() => parseBlock(source)).toThrow(/nested more than/);
});

test('long lists need no deep recursion', () => {
  const arms = Array.from({ length: 3000 }, (_, index) => `elsif n = ${index} then n := n + 1;`).join('\n');
  const source = `declare n number; begin ${'n := 1;'.repeat(20_000)} if n = 0 then commit; ${arms} end if; end;`;
  expect(translateBlock(source, [], catalog).listing).toContain('= 2999');
}, 60_000);
