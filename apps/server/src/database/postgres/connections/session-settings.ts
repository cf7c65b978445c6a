import pg from 'pg';
import type { Connection } from '../wire/connection.ts';
import { queryOn } from './queries.ts';

export type SessionSettings = Readonly<Record<string, string>>;

/** What the JSON rules, the dialects' lexers and the transactions count on, whatever the server's own defaults. */
export const FIXED_SETTINGS: SessionSettings = {
  TimeZone: 'UTC',
  DateStyle: 'ISO,MDY',
  IntervalStyle: 'iso_8601',
  client_encoding: 'UTF8',
  standard_conforming_strings: 'on',
  extra_float_digits: '1',
  bytea_output: 'hex',
  default_transaction_isolation: 'read committed',
  // Otherwise a scan of a large table starts wherever the last one stopped, and pages overlap.
  synchronize_seqscans: 'off',
};

/** Settings as the `options` of a start-up message, which makes them the values that `reset all` returns to. */
export function asOptions(settings: SessionSettings): string {
  return Object.entries(settings)
    .map(([name, value]) => `-c ${name}=${value.replace(/[\s\\]/g, '\\$&')}`)
    .join(' ');
}

/** The settings among such options: `-c name=value` and `--name=value`. */
export function settingsIn(options: string): SessionSettings {
  const found = options.matchAll(/(?:^|\s)(?:-c\s*|--)([\w.-]+)=((?:\\.|[^\s\\])*)/gs);
  return Object.fromEntries(
    Array.from(found, ([, name = '', value = '']) => [name.replaceAll('-', '_'), value.replace(/\\(.)/gs, '$1')]),
  );
}

/** Statements that give a session these settings, and no rows. The encoding goes first: the rest is written in it. */
export function settingStatements(settings: SessionSettings): string[] {
  const calls = Object.entries(settings).map(([name, value]) => setConfig(name, value, false));
  return [`set client_encoding = 'UTF8'`, `select where pg_catalog.num_nulls(${calls.join(', ')}) > 0`];
}

export interface SessionFacts {
  readonly backend: number;
  /** The names of the settings that the session does not have. */
  readonly missing: string[];
}

/** Setting a value for the length of this one statement tells how PostgreSQL spells it. */
export async function inspectSession(connection: Connection, settings: SessionSettings): Promise<SessionFacts> {
  const tests = Object.entries(settings).map(([name, value]) => {
    const same = `pg_catalog.current_setting(${pg.escapeLiteral(name)}, true) = ${setConfig(name, value, true)}`;
    return `${same} as ${pg.escapeIdentifier(name)}`;
  });
  const [row = {}] = await queryOn(connection)(`select pg_catalog.pg_backend_pid() as backend, ${tests.join(', ')}`);
  return { backend: Number(row.backend), missing: Object.keys(settings).filter((name) => row[name] !== 't') };
}

function setConfig(name: string, value: string, local: boolean): string {
  return `pg_catalog.set_config(${pg.escapeLiteral(name)}, ${pg.escapeLiteral(value)}, ${local})`;
}
