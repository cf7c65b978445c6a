import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { out } from '../../support/driver.ts';
import { dropRules } from '../../support/rules.ts';
import { useSchema } from './blocks.ts';
import { bodies, KIT } from './random-work.ts';

const improved = useSchema('');
const plain = useSchema('');

/** Does the same in one database with the rules, and in the other without them. */
async function inBoth(work) {
  const first = await work(improved);
  const restore = dropRules();
  return [first, await work(plain).finally(restore)];
}

async function outcomeOf(source, schema) {
  await schema.clear();
  const answer = await schema.driver.run(source, { v: out() }).catch((error) => {
    expect(error.name, `${error.message}\n${source}`).not.toBe('SourceError');
    return { failure: error.cause.message };
  });
  return { answer, saved: await schema.trail() };
}

beforeAll(() => inBoth(({ driver }) => driver.script(KIT)));

// For a longer search: ROWGATE_TEST_SEED=2 ROWGATE_TEST_RUNS=500
const seed = Number(process.env.ROWGATE_TEST_SEED ?? 1);
const numRuns = Number(process.env.ROWGATE_TEST_RUNS ?? 16);

test('random blocks give, print and save the same with the rules as without', async () => {
  for (const body of fc.sample(bodies, { seed, numRuns })) {
    const source = `declare ${body(':v')}`;
    const [actual, expected] = await inBoth((schema) => outcomeOf(source, schema));
    expect(actual, source).toEqual(expected);
  }
}, 3_600_000);

test('so do random stored procedures', async () => {
  const procedures = fc.sample(bodies, { seed: seed + 1000, numRuns: numRuns / 2 }).map((body) => body('v'));
  const script = procedures.map((body, index) => `create procedure work${index}(v out varchar2) is ${body}\n/\n`);
  await inBoth(({ driver }) => driver.script(script.join('')));
  for (const [index, body] of procedures.entries()) {
    const [actual, expected] = await inBoth((schema) => outcomeOf(`begin work${index}(:v); end;`, schema));
    expect(actual, body).toEqual(expected);
  }
}, 3_600_000);
