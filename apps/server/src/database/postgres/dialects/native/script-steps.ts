import { SourceError } from '../../../../problems/source-error.ts';
import type { FileStatement } from '../../../sqlplus/script.ts';
import type { ScriptStep, ScriptTranslator } from '../../scripts/script-translator.ts';
import { offsetOf, placeAt, wordsOf } from './bound-source.ts';

const inTransaction = (text: string): ScriptStep => ({ kind: 'run', sql: [text], changesSchema: true });
const alone = (text: string): ScriptStep => ({ kind: 'run', sql: [text], changesSchema: true, standsAlone: true });

const ENDS_TRANSACTION = /(;|\b(begin|then|else|loop))\s*(commit|rollback)\s*;/i;

/** By a statement's words; the first match counts. */
const STEPS: readonly (readonly [RegExp, (text: string) => ScriptStep])[] = [
  [/^(BEGIN|START TRANSACTION)\b/, () => ({ kind: 'skip', summary: 'skipped: a script is in a transaction already' })],
  [/^(COMMIT|END)( WORK| TRANSACTION)?( AND( NO)? CHAIN)?$/, () => ({ kind: 'commit' })],
  [/^(ROLLBACK|ABORT)( WORK| TRANSACTION)?( AND( NO)? CHAIN)?$/, () => ({ kind: 'rollback' })],
  [/^(WITH .*)?\b(INSERT|UPDATE|DELETE|MERGE)\b/, (text) => ({ kind: 'run', sql: [text] })],
  [/^(SELECT|VALUES|TABLE|WITH)\b(?!.* INTO\b)/, (sql) => ({ kind: 'query', translation: { sql, parameters: [] } })],
  [/^(VACUUM|(CREATE|DROP)( UNIQUE)? INDEX CONCURRENTLY|REINDEX)\b/, alone],
  // A new value of an enum cannot be used until it is committed.
  [/^ALTER TYPE .*ADD VALUE\b/, alone],
  [/^DO\b/, (text) => (ENDS_TRANSACTION.test(text) ? alone(text) : inTransaction(text))],
];

export const nativeScripts: ScriptTranslator = {
  async stepFor(statement) {
    const step = stepFor(statement);
    const locate = (position: number) => placeAt(statement.text, offsetOf(statement.text, position), statement);
    if (step.kind === 'query') return { ...step, translation: { ...step.translation, locate } };
    return step.kind === 'run' ? { ...step, locate } : step;
  },
};

function stepFor({ text, line, column }: FileStatement): ScriptStep {
  const words = wordsOf(text);
  if (/^COPY .*\b(FROM STDIN|TO STDOUT)\b/.test(words)) {
    throw new SourceError('This COPY is for psql. Use SELECT, or INSERT as pg_dump --inserts writes it.', line, column);
  }
  return (STEPS.find(([pattern]) => pattern.test(words))?.[1] ?? inTransaction)(text);
}
