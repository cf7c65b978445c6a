import type { AlterSession } from '@rowgate/syntax';
import { fail, type Place, refuse } from '@rowgate/syntax';
import { quoteName, quoteText } from '../../names.ts';
import type { Context } from '../context.ts';
import { type Step, skipped } from './step.ts';

const FORMATS = ['NLS_DATE_FORMAT', 'NLS_TIMESTAMP_FORMAT', 'NLS_TIMESTAMP_TZ_FORMAT'];

/** The settings that change results, and the values that they are fixed at. Any other tunes Oracle, and is ignored. */
const FIXED: Readonly<Record<string, readonly string[]>> = {
  NLS_LANGUAGE: ['AMERICAN', 'ENGLISH'],
  NLS_DATE_LANGUAGE: ['AMERICAN', 'ENGLISH'],
  NLS_TERRITORY: ['AMERICA'],
  NLS_NUMERIC_CHARACTERS: ['.,'],
  NLS_CALENDAR: ['GREGORIAN'],
  NLS_CURRENCY: ['$'],
  NLS_SORT: ['BINARY'],
  NLS_COMP: ['BINARY'],
  TIME_ZONE: ['UTC', 'GMT', '+00:00', '+0:00', '00:00', 'DBTIMEZONE', 'LOCAL'],
};

function emitSetting(name: string, value: string, { catalog }: Context, at: Place): string[] {
  if (FORMATS.includes(name)) return [`set rowgate.${name.toLowerCase()} = ${quoteText(value)}`];
  if (name === 'CURRENT_SCHEMA') {
    if (!catalog.hasSchema(value))
      fail(`There is no schema ${value} (ORA-01435). Make it with CREATE USER ${value}.`, at);
    return [`set search_path = ${quoteName(value)}, public`];
  }
  const allowed = FIXED[name];
  if (allowed && !allowed.includes(value.toUpperCase()))
    refuse(`${name} other than ${allowed[0]}`, 'Give each conversion its format or zone', at);
  return [];
}

export function emitAlterSession({ settings, at }: AlterSession, context: Context): Step {
  const sql = settings.flatMap(({ name, value }) => emitSetting(name, value, context, at));
  return sql.length > 0 ? { sql, summary: 'session altered' } : skipped('it changes nothing here');
}
