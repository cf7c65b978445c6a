import { splitScript } from '@rowgate/syntax';
import type { Database, Script } from '../../database/database.ts';
import type { FileStatement } from '../../database/sqlplus/script.ts';
import { Problem } from '../../problems/problem.ts';
import type { Answers } from '../../project/migrations.ts';
import type { Definitions } from '../ords/definitions.ts';
import { readDefinitions } from '../ords/stand-in/read-definitions.ts';
import { StandIn } from '../ords/stand-in/stand-in.ts';
import type { ScriptSet } from '../scripts/script-set.ts';
import { OwnObjects } from './own-objects.ts';
import { Rehearsal } from './rehearsal.ts';
import type { Stage } from './stage.ts';
import { StoredCode } from './stored-code.ts';
import { Transcript } from './transcript.ts';

const STATEMENT_SECONDS = 120;

export interface RehearsalOptions {
  readonly answers?: Answers | undefined;
  /** Told what the import is doing, many times a second. */
  readonly onProgress?: ((doing: string) => void) | undefined;
  /** How long one statement may run. */
  readonly statementSeconds?: number;
}

export interface Rehearsed extends Pick<Stage, 'transcript' | 'stored'> {
  readonly definitions: Definitions;
}

/** Runs the scripts on a scratch database that has had the project's `own` migrations, with a stand-in for ORDS. */
export async function rehearseScripts(
  database: Database,
  scripts: ScriptSet,
  { own, isForAnother }: { readonly own: readonly Script[]; readonly isForAnother: boolean },
  { answers = {}, onProgress, statementSeconds = STATEMENT_SECONDS }: RehearsalOptions,
): Promise<Rehearsed> {
  const { reached } = scripts.choice;
  const mentioned = reached.flatMap(({ text }) => text.match(/\b\w*(?:ords|oauth|wwv_flow)\w*/gi) ?? []);
  const standIn = new StandIn(
    new Set(mentioned.map((word) => word.toUpperCase())),
    new Set(reached.flatMap(({ facts }) => [...facts.offers])),
  );
  for (const script of standIn.installation) await database.runScript(script);

  const stage: Stage = {
    transcript: new Transcript(),
    stored: new StoredCode(),
    own: new OwnObjects(scripts.schema),
    known: new Set(own.flatMap(({ text }) => splitScript(text, 'oracle').map((statement) => statement.text))),
    isForAnother,
    refusedCode: async () => (await database.storedFaults()).refused,
  };
  const watch = new Watch(statementSeconds);
  const files = new Set<string>();
  const rehearsal = new Rehearsal(stage, scripts, (statement) => {
    watch.start(statement);
    const count = Math.min(files.add(statement.file).size, reached.length);
    onProgress?.(`Running script ${count} of ${reached.length}: ${statement.file}:${statement.line}`);
  });
  const { ask } = answers;
  async function* inTurn(): AsyncIterable<Script> {
    yield* scripts.toRun({ ...answers, ask: ask && ((question) => watch.pausedFor(ask(question))) });
    if (!watch.statement) return;
    await rehearsal.settle();
    onProgress?.('Compiling the stored code');
    await rehearsal.clearAway(standIn.removal, watch.statement);
    watch.stop();
  }
  await Promise.race([database.rehearse(inTurn(), rehearsal), watch.expired]).finally(() => watch.stop());
  return { ...stage, definitions: await readDefinitions(database) };
}

/** Ends an import whose script never would. */
class Watch {
  readonly expired: Promise<never>;
  statement: FileStatement | undefined;
  readonly #seconds: number;
  #expire: (problem: Problem) => void = () => {};
  #timer: NodeJS.Timeout | undefined;

  constructor(seconds: number) {
    this.#seconds = seconds;
    this.expired = new Promise((_, reject) => {
      this.#expire = reject;
    });
  }

  start(statement: FileStatement): void {
    this.stop();
    this.statement = statement;
    const { file, line, column } = statement;
    const detail = `${file}:${line}:${column}: This statement has not ended after ${this.#seconds} seconds.`;
    this.#timer = setTimeout(() => this.#expire(new Problem('bad-import', detail)), this.#seconds * 1000).unref();
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  /** A person may take their time. */
  pausedFor<Answer>(answer: Answer): Answer {
    this.stop();
    return answer;
  }
}
