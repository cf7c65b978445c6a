import { expect, test } from 'vitest';
import { Ledger } from '../../src/database/ledger.ts';
import { HANDLER, openOnDouble, oracleError, shorthands, trips } from './support.ts';

const DEADLOCK = oracleError('ORA-00060: deadlock detected while waiting for resource');
const AUTONOMOUS = 'declare pragma autonomous_transaction; begin p; end;';

test.each([
  ['its savepoint still stands', 'p;', [/^$/, {}], false],
  ['its savepoint is gone', 'p;', [/^rollback to/, oracleError('ORA-01086: savepoint never established')], 'unknown'],
  ['the schema has autonomous code', 'p;', [/from all_source/, { rows: [[1]] }], 'unknown'],
  ['it is autonomous', AUTONOMOUS, [/^$/, {}], 'unknown'],
  ['the session is lost', 'p;', [/^rollback to/, oracleError('NJS-500: connection closed')], 'unknown'],
])('a block that fails is run again only if nothing was saved: %s', async (_name, source, answer, saved) => {
  const { database, oracle, run } = openOnDouble();
  oracle.on(HANDLER, DEADLOCK);
  oracle.on(...answer);
  const [alone, locked] = [new Ledger(), new Ledger()];
  await expect(run(source, [], [], { ledger: alone })).rejects.toMatchObject({ code: 'write-conflict' });
  const work = (session) => shorthands(database, session).run(source);
  await expect(database.transaction({ lock: 'a', ledger: locked }, work)).rejects.toThrow();
  expect([alone.saved, locked.saved, oracle.sent(HANDLER).length]).toEqual([saved, saved, saved ? 2 : 6]);
});

test('a commit is recorded, and one that gets no answer is in doubt', async () => {
  const { oracle, run } = openOnDouble();
  const [answered, lost] = [new Ledger(), new Ledger()];
  await run('p;', [], [], { ledger: answered });
  oracle.on(/^commit/, oracleError('NJS-500: connection closed'));
  await expect(run('p;', [], [], { ledger: lost })).rejects.toThrow();
  expect([answered.saved, lost.saved]).toEqual([true, 'unknown']);
});

test("a precondition's block cannot commit, and is undone before the write", async () => {
  const { database, oracle } = openOnDouble();
  await database.transaction({ lock: 'a' }, async (session) => {
    await shorthands(database, session).run('reads;', [], [], { trial: true });
    await shorthands(database, session).run('writes;');
  });
  expect(trips(oracle.sessions[0]).slice(0, 9)).toEqual([
    ...['isolate', 'alter session disable commit in procedure', 'savepoint rowgate_trial', 'handler'],
    ...['rollback to savepoint rowgate_trial', 'reset packages', 'alter session enable commit in procedure'],
    ...['handler', 'commit'],
  ]);
});
