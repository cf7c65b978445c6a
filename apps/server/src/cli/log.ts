import { type Logger, pino } from 'pino';
import type { Settings } from '../project/settings/settings.ts';
import { LogOutput } from './log-output.ts';

/** One JSON object a line on standard output, or coloured lines where that is a terminal. */
export async function createLog(level: Settings['logLevel']): Promise<Logger> {
  const output = new LogOutput(1);
  const log = await loggerOn(output, level);
  output.onRecovery = (dropped) => log.error(`${dropped} lines were dropped while the log could not be written.`);
  // Whatever else writes there must not end the server either.
  process.stdout.removeAllListeners('error').on('error', () => undefined);
  process.once('exit', () => output.finish());
  return log;
}

async function loggerOn(output: LogOutput, level: Settings['logLevel']): Promise<Logger> {
  const options = { level, serializers: { error: describeError } };
  // Asking this also makes Node open a pipe so that writing to it never blocks.
  if (!process.stdout.isTTY) {
    const formatters = { level: (label: string): object => ({ level: label }) };
    return pino({ ...options, formatters, timestamp: pino.stdTimeFunctions.isoTime }, output);
  }
  const { prettyFactory } = await import('pino-pretty');
  const ignore = 'pid,hostname,method,path,status,milliseconds,template,address';
  const pretty = prettyFactory({ ignore, singleLine: true, translateTime: 'SYS:HH:MM:ss' });
  return pino(options, { write: (line) => output.write(pretty(line)) });
}

/** Only these members are logged, since a driver's error may carry its whole connection, password and all. */
function describeError(error: unknown): unknown {
  if (!(error instanceof Error)) return String(error);
  const { message, code, detail, hint, where, cause, stack } = error as Error & Record<string, unknown>;
  // Where the database refused, our own stack says nothing.
  const isOurs = code === undefined && cause === undefined;
  return {
    message,
    code,
    detail,
    hint,
    where,
    stack: isOurs ? stack : undefined,
    cause: cause && describeError(cause),
  };
}
