import type { MigrationStatement } from '../import-format.ts';
import type { Rehearsed } from '../rehearsal/rehearse-scripts.ts';

const READS_PRIVILEGES = /\buser_ords_(roles|privilege)/i;

/** Where stored code or a handler asks ORDS about its privileges, the migration tells PostgreSQL of them. */
export function privilegeRecords({ transcript, definitions }: Rehearsed): MigrationStatement[] {
  const reader = transcript.statements.find(({ text }) => READS_PRIVILEGES.test(text));
  if (!reader && !READS_PRIVILEGES.test(JSON.stringify(definitions.modules))) return [];
  return definitions.privileges.map(({ name, roles, patterns }) => ({
    kind: 'plsql',
    text: `begin rowgate_ords.record_privilege('${JSON.stringify({ name, roles, patterns }).replaceAll("'", "''")}'); end;`,
    file: "the scripts' privileges",
    line: 1,
    isForPostgres: true,
  }));
}
