import type { BlockResult, Call } from '../../database.ts';
import { commitAll, recordOwnCommits } from '../connections/commits.ts';
import { fieldsOfStatement } from '../connections/queries.ts';
import { environmentCommands } from '../statements/environment.ts';
import { install, needsInstalling, parametersOf } from '../statements/postgres-statement.ts';
import type { Translation } from '../translator.ts';
import { REFCURSOR, spellValue } from '../values/column-types.ts';
import type { Connection } from '../wire/connection.ts';
import type { TextRow } from '../wire/receiver.ts';
import type { Command } from '../wire/statement-cache.ts';
import type { BlockOutput } from './block-output.ts';
import { cursorJson } from './cursors.ts';
import { type BlockSetting, resumeToEnd } from './resumable-block.ts';

/** The types of each block's OUT columns, asked for once. */
const outputTypes = new WeakMap<Translation, readonly number[]>();

/** Runs a block. Outside a transaction it is one, and unless it must come back to the driver, one round trip. */
export async function runBlock(
  setting: BlockSetting,
  translation: Translation,
  call: Call,
  output: BlockOutput,
): Promise<BlockResult> {
  const { connection, ledger } = setting;
  if (needsInstalling(connection, translation)) await install(connection, translation);
  const types = outputTypes.get(translation) ?? (await learnOutputTypes(connection, translation));
  const hasCursors = types.includes(REFCURSOR);
  const begins = !connection.inTransaction && (translation.resumable || hasCursors);
  const opening = begins ? [{ sql: 'begin', values: [] }] : [];

  const { sql } = translation;
  const values = parametersOf(translation, call.values);
  // Sent with each call of the block, since a commit or a rollback in between forgets it.
  const preamble = translation.readsEnvironment === false ? [] : environmentCommands(call);
  try {
    if (translation.resumable) {
      const commandsFor = (state: string | null): Command[] => [
        ...(state === null ? opening : []),
        ...preamble,
        { sql, values: [...values, state] },
      ];
      await resumeToEnd(setting, translation, commandsFor, output);
    } else {
      const run = (): Promise<void> => connection.run([...opening, ...preamble, { sql, values }], output);
      await (begins || connection.inTransaction ? run() : commitAll(connection, ledger, run));
    }
  } catch (error) {
    const { commitProbe } = translation;
    if (commitProbe && ledger && !connection.inTransaction) await recordOwnCommits(connection, commitProbe, ledger);
    translation.reword?.(error as Error);
    throw error;
  }

  const row = output.values.map((text, index) => spellValue(types[index] ?? 0, text));
  if (hasCursors) await fetchCursors(connection, row, types);
  if (begins) await commitAll(connection, ledger, () => connection.runText('commit'));
  await output.end();
  return resultOf(translation, row, output);
}

async function learnOutputTypes(connection: Connection, translation: Translation): Promise<readonly number[]> {
  const types = (await fieldsOfStatement(connection, translation.sql)).map(({ type }) => type);
  outputTypes.set(translation, types);
  return types;
}

async function fetchCursors(connection: Connection, row: TextRow, types: readonly number[]): Promise<void> {
  for (const [index, cursor] of row.entries()) {
    if (cursor !== null && types[index] === REFCURSOR) row[index] = await cursorJson(connection, cursor);
  }
}

function resultOf({ outputs: names = [] }: Translation, row: TextRow, { printed }: BlockOutput): BlockResult {
  const outputs = Object.fromEntries(
    names.flatMap((name, index) => (name === null ? [] : [[name, row[index] ?? null]])),
  );
  const { headers, isFile } = printed;
  return { outputs, ...(headers && { printedHeaders: headers }), ...(isFile && { isFile }) };
}
