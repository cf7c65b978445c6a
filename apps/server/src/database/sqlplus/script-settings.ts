import { commandArgument, commandWords, spellings } from '@rowgate/syntax';
import { errorAt, type FileStatement } from './script.ts';

/** What EXIT or WHENEVER says is to happen. */
export interface Ending {
  readonly continues: boolean;
  /** What becomes of work that is not yet committed, if it says. */
  readonly work: 'commit' | 'rollback' | undefined;
  /** A number, a word such as FAILURE, or a variable. */
  readonly status: string | undefined;
}

const OPTIONS = spellings('AUTO|COMMIT EXITC|OMMIT FEED|BACK SQLT|ERMINATOR');

/** The settings of SQL*Plus that decide what runs and what is saved. */
export class ScriptSettings {
  /** Until a script says, it stops at an error and saves nothing more, where SQL*Plus would go on. */
  readonly whenever: { SQLERROR?: Ending; OSERROR?: Ending } = {};
  autoCommit = false;
  exitCommit = true;
  feedback = true;

  /** Carries out WHENEVER or SET. */
  obey(statement: FileStatement): void {
    const words = commandWords(commandArgument(statement).toUpperCase());
    if (statement.command === 'SET') {
      for (const [index, word] of words.entries()) this.#set(OPTIONS.get(word), words[index + 1], statement);
      return;
    }
    const [event, action, ...rest] = words;
    if ((event !== 'SQLERROR' && event !== 'OSERROR') || (action !== 'EXIT' && action !== 'CONTINUE')) {
      throw errorAt(statement, 'WHENEVER takes SQLERROR or OSERROR, and then EXIT or CONTINUE.');
    }
    this.whenever[event] = { ...endingOf(rest), continues: action === 'CONTINUE' };
  }

  #set(option: string | undefined, value: string | undefined, statement: FileStatement): void {
    if (value === undefined) return;
    const isOn = value !== 'OFF' && value !== '0';
    if (option === 'AUTOCOMMIT') this.autoCommit = isOn;
    else if (option === 'EXITCOMMIT') this.exitCommit = isOn;
    else if (option === 'FEEDBACK') this.feedback = isOn;
    else if (option === 'SQLTERMINATOR' && /^[^\w;]$/.test(value)) {
      throw errorAt(statement, 'SET SQLTERMINATOR is not supported. End statements with a semicolon or a slash.');
    }
  }
}

/** From the words after EXIT, in upper case. */
export function endingOf(words: readonly string[]): Ending {
  const work = words.includes('ROLLBACK') ? 'rollback' : words.includes('COMMIT') ? 'commit' : undefined;
  return { continues: false, work, status: words.find((word) => !/^(?:COMMIT|ROLLBACK|NONE)$/.test(word)) };
}
