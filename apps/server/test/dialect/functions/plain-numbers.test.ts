import fc from 'fast-check';
import { expect, test } from 'vitest';
import { useDialect } from '../harness.ts';

const dialect = useDialect();

test('a literal number format gives what the same format gives when it is worked out', async () => {
  const model = fc.stringMatching(/^(FM)?(9,?){0,4}(0,?){0,3}0(\.0{1,4})?$/);
  const number = fc.stringMatching(/^-?(0|[159]\d{0,5}|9{1,6})(\.[0459]{1,5})?$/);
  const pairs = fc.sample(fc.tuple(number, model), { seed: 15, numRuns: 600 });
  const rows = pairs.map(([n, m]) => `select to_char(${n}, '${m}') a, to_char(${n}, upper('${m}')) b from dual`);
  for (let at = 0; at < rows.length; at += 100) {
    const found = await dialect.driver.rows(rows.slice(at, at + 100).join(' union all '));
    expect(found.map(({ a }) => a)).toEqual(found.map(({ b }) => b));
  }
});
