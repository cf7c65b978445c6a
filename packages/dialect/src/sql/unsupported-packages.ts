import { type Place, refuse } from '@rowgate/syntax';

const OUTSIDE = 'Work with files, mail and the network in the calling application';

const WAYS_ROUND: readonly (readonly [packages: RegExp, wayRound: string])[] = [
  [/^(UTL_(HTTP|FILE|SMTP|MAIL|TCP|INADDR)|APEX_(MAIL|WEB_SERVICE)|DBMS_(CLOUD|LDAP))$/, OUTSIDE],
  [/^DBMS_SQL$/, 'Use EXECUTE IMMEDIATE or OPEN FOR, and give rows back through an OUT parameter'],
  [/^DBMS_(SCHEDULER|JOB)$/, 'Have a scheduler outside the database call a handler'],
  [/^DBMS_(AQ|AQADM|PIPE|ALERT)$/, 'Keep the queue in a table, and read it with FOR UPDATE SKIP LOCKED'],
  [/^DBMS_LOCK$/, 'Lock a row with SELECT FOR UPDATE'],
  [/^DBMS_XML\w+$/, 'Use XMLELEMENT, XMLAGG and XMLTABLE'],
  [/^OWA_COOKIE$/, `Read cookies from OWA_UTIL.GET_CGI_ENV('HTTP_COOKIE')`],
  [
    /^(HT[PF]|OWA|(DBMS|UTL|OWA|APEX|WPG)_\w+)$/,
    'docs/functions.md lists what there is; write the rest as a routine of your own',
  ],
];

/** Refuses a name such as `UTL_HTTP.REQUEST` that was not found but belongs to one of Oracle's packages. */
export function refuseSupplied(name: string, at: Place): void {
  const [owner = '', member] = name.replace(/^SYS\./, '').split('.');
  const wayRound = WAYS_ROUND.find(([packages]) => packages.test(owner))?.[1];
  if (member && wayRound) refuse(name, wayRound, at);
}
