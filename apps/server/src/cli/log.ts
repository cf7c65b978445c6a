import { type Logger, pino } from 'pino';
import type { Settings } from '../project/settings/settings.ts';

/** One JSON object a line on standard output, or coloured lines where that is a terminal. */
export async function createLog(level: Settings['logLevel']): Promise<Logger> {
  const options = { level, serializers: { error: describeError } };
  if (!process.stdout.isTTY) {
    const formatters = { level: (label: string): object => ({ level: label }) };
    return pino({ ...options, formatters, timestamp: pino.stdTimeFunctions.isoTime });
  }
  const { build } = await import('pino-pretty');
  const ignore = 'pid,hostname,method,path,status,milliseconds,template,address';
  return pino(options, build({ ignore, singleLine: true, translateTime: 'SYS:HH:MM:ss', sync: true }));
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
