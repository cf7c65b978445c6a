import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeFault } from '../../../src/database/code-faults.ts';
import { useSchema } from './blocks.ts';
import { outcomeOf } from './case-files.ts';

const page = readFileSync(new URL('../../../../../docs/plsql.md', import.meta.url), 'utf8');

/** The rows of a section's table, each as its three cells, with the example out of its backticks. */
function rowsOf(heading: string): string[][] {
  const section = page.split(`\n## ${heading}\n`)[1]?.split('\n## ')[0] ?? '';
  const rows = section.match(/^\| .*/gm)?.slice(1) ?? [];
  if (rows.length === 0) throw new Error(`The page has no table under ${heading}`);
  return rows.map((row) => /^\| (.+) \| `(.+)` \| (.+) \|$/.exec(row)?.slice(1) ?? [row]);
}

const schema = useSchema(`
create function writes(p number) return number is begin insert into trail (n) values (p); return p; end;
/
create function one_then_fails return sys.odcinumberlist pipelined is begin pipe row (1); raise zero_divide; end;
/
create function ticket return number is pragma autonomous_transaction; begin return 1; end;
/
create table counts (n number);
create trigger counted after insert on counts for each row begin insert into trail select :new.n, count(*) from counts; end;
/
create package tally is n number := 0; end;
/
create function bumps_then_fails return number is begin tally.n := 1; raise zero_divide; end;
/
`);

test.each(rowsOf('Known differences'))('%s', async (name, block, result) => {
  await schema.clear();
  const outcome = await outcomeOf({ name, script: '', block, expected: '' }, schema.driver);
  const [, fails, value] = /^(error )?`(.*)`$/.exec(result) ?? [];
  expect(outcome).toEqual(fails ? expect.stringMatching(`^!.*${value}`) : value);
});

test.each(rowsOf('Refusals'))('refuses: %s', async (_, source, wayRound) => {
  const { driver } = schema;
  const before = (await driver.database.storedFaults()).refused.map((fault) => describeFault(fault));
  // Stored code loads all the same, less the routine.
  const messages = await driver.script(source).then(
    async () => (await driver.database.storedFaults()).refused.map((fault) => describeFault(fault)),
    ({ message }) => [message],
  );
  const [message] = messages.filter((each) => !before.includes(each));
  expect(message).toContain(`is not supported on PostgreSQL. ${wayRound}`);
});
