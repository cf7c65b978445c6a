import type { DictionaryView } from './dictionary-views.ts';

const NLS = `('NLS_LANGUAGE', 'AMERICAN'), ('NLS_TERRITORY', 'AMERICA'), ('NLS_CURRENCY', '$'), ('NLS_ISO_CURRENCY', 'AMERICA'),
  ('NLS_NUMERIC_CHARACTERS', '.,'), ('NLS_CALENDAR', 'GREGORIAN'), ('NLS_DATE_LANGUAGE', 'AMERICAN'), ('NLS_SORT', 'BINARY'),
  ('NLS_COMP', 'BINARY'), ('NLS_LENGTH_SEMANTICS', 'CHAR')`;

const CHARACTER_SETS = "('NLS_CHARACTERSET', 'AL32UTF8'), ('NLS_NCHAR_CHARACTERSET', 'AL16UTF16')";

const TABLESPACES: DictionaryView = {
  from: "(values ('USERS', 'PERMANENT'), ('TEMP', 'TEMPORARY')) t (name, contents)",
  columns: { TABLESPACE_NAME: 'name', CONTENTS: 'contents', STATUS: "'ONLINE'" },
};

function parameters(formatOf: string, ...more: readonly string[]): DictionaryView {
  const formats = ['date', 'timestamp', 'timestamp_tz'].map(
    (kind) => `('NLS_${kind.toUpperCase()}_FORMAT', rowgate.${formatOf}('${kind}'))`,
  );
  return {
    from: `(values ${[NLS, ...formats, ...more].join(', ')}) p (parameter, value)`,
    columns: { PARAMETER: 'parameter', VALUE: 'value' },
  };
}

/** The views that have no USER_, ALL_ and DBA_ forms, by their whole names. */
export const SETTING_VIEWS: Readonly<Record<string, DictionaryView>> = {
  NLS_SESSION_PARAMETERS: parameters('nls_format'),
  NLS_DATABASE_PARAMETERS: parameters('default_format', CHARACTER_SETS),
  V$NLS_PARAMETERS: parameters('nls_format', CHARACTER_SETS),
  // Installers ask where to put their tables. Storage clauses are ignored, so any answer serves.
  DATABASE_PROPERTIES: {
    from: `(values ('DEFAULT_PERMANENT_TABLESPACE', 'USERS'), ('DEFAULT_TEMP_TABLESPACE', 'TEMP'), ${NLS}, ${CHARACTER_SETS}) p (name, value)`,
    columns: { PROPERTY_NAME: 'name', PROPERTY_VALUE: 'value' },
  },
  DBA_TABLESPACES: TABLESPACES,
  USER_TABLESPACES: TABLESPACES,
  // The release whose reference the APEX packages follow.
  APEX_RELEASE: {
    from: '(select) one',
    columns: { VERSION_NO: "'24.2.0'", API_COMPATIBILITY: "'2024.11.30'", PATCH_APPLIED: "'APPLIED'" },
  },
};
