import { arraysOf, numbered, type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';

// The packages for files, mail, jobs and the network. Their routines are refused, and code may still name the rest.

const UTL_FILE = suppliedPackage('UTL_FILE', {
  types: 'type file_type is record (id pls_integer, datatype pls_integer, byte_mode boolean);',
  exceptions: {
    ...numbered(
      -29280,
      `INVALID_PATH INVALID_MODE INVALID_FILEHANDLE INVALID_OPERATION READ_ERROR WRITE_ERROR INTERNAL_ERROR
      INVALID_MAXLINESIZE INVALID_FILENAME ACCESS_DENIED INVALID_OFFSET DELETE_FAILED RENAME_FAILED`,
    ),
    CHARSETMISMATCH: -29298,
    FILE_OPEN: null,
  },
});

const UTL_HTTP = suppliedPackage('UTL_HTTP', {
  types: `
    type req is record (url varchar2(32767), method varchar2(64), http_version varchar2(64), private_hndl pls_integer);
    type resp is record (
      status_code pls_integer, reason_phrase varchar2(256), http_version varchar2(64), private_hndl pls_integer);
    type cookie is record (
      name varchar2(4096), value varchar2(4096), domain varchar2(256), expire timestamp with time zone,
      path varchar2(1024), secure boolean, version pls_integer, "COMMENT" varchar2(1024));
    type connection is record (
      host varchar2(256), port pls_integer, proxy_host varchar2(256), proxy_port pls_integer, ssl boolean);
    subtype request_context_key is pls_integer;
    ${arraysOf('cookie', 'COOKIE_TABLE')}${arraysOf('connection', 'CONNECTION_TABLE')}
    ${arraysOf('varchar2(2000)', 'HTML_PIECES')}`,
  constants: {
    DEFAULT_HTTP_PORT: 80,
    DEFAULT_HTTPS_PORT: 443,
    HTTP_VERSION_1_0: 'HTTP/1.0',
    HTTP_VERSION_1_1: 'HTTP/1.1',
    ...numbered(100, 'CONTINUE SWITCHING_PROTOCOLS', 'HTTP_'),
    ...numbered(200, 'OK CREATED ACCEPTED NON_AUTHORITATIVE_INFO NO_CONTENT RESET_CONTENT PARTIAL_CONTENT', 'HTTP_'),
    ...numbered(300, 'MULTIPLE_CHOICES MOVED_PERMANENTLY FOUND SEE_OTHER NOT_MODIFIED USE_PROXY', 'HTTP_'),
    HTTP_TEMPORARY_REDIRECT: 307,
    ...numbered(
      400,
      `BAD_REQUEST UNAUTHORIZED PAYMENT_REQUIRED FORBIDDEN NOT_FOUND METHOD_NOT_ALLOWED NOT_ACCEPTABLE
      PROXY_AUTH_REQUIRED REQUEST_TIME_OUT CONFLICT GONE LENGTH_REQUIRED PRECONDITION_FAILED REQUEST_ENTITY_TOO_LARGE
      REQUEST_URI_TOO_LARGE UNSUPPORTED_MEDIA_TYPE REQ_RANGE_NOT_SATISFIABLE EXPECTATION_FAILED`,
      'HTTP_',
    ),
    ...numbered(
      500,
      'INTERNAL_SERVER_ERROR NOT_IMPLEMENTED BAD_GATEWAY SERVICE_UNAVAILABLE GATEWAY_TIME_OUT VERSION_NOT_SUPPORTED',
      'HTTP_',
    ),
  },
  exceptions: {
    ...numbered(
      -29261,
      `BAD_ARGUMENT BAD_URL PROTOCOL_ERROR UNKNOWN_SCHEME HEADER_NOT_FOUND END_OF_BODY ILLEGAL_CALL HTTP_CLIENT_ERROR
      HTTP_SERVER_ERROR TOO_MANY_REQUESTS`,
    ),
    ...numbered(-29272, 'INIT_FAILED REQUEST_FAILED'),
    ...numbered(-29275, 'PARTIAL_MULTIBYTE_CHAR TRANSFER_TIMEOUT'),
    NETWORK_ACCESS_DENIED: -24247,
  },
});

const UTL_TCP = suppliedPackage('UTL_TCP', {
  types: `type connection is record (
    remote_host varchar2(255), remote_port pls_integer, local_host varchar2(255), local_port pls_integer,
    charset varchar2(30), newline varchar2(2), tx_timeout pls_integer, private_sd pls_integer);`,
  constants: { CRLF: '\r\n' },
  exceptions: {
    ...numbered(-29258, 'BUFFER_TOO_SMALL END_OF_INPUT NETWORK_ERROR BAD_ARGUMENT'),
    ...numbered(-29275, 'PARTIAL_MULTIBYTE_CHAR TRANSFER_TIMEOUT'),
    NETWORK_ACCESS_DENIED: -24247,
  },
});

const UTL_SMTP = suppliedPackage('UTL_SMTP', {
  types: `
    type connection is record (host varchar2(255), port pls_integer, tx_timeout pls_integer, private_state pls_integer);
    type reply is record (code pls_integer, text varchar2(508));
    ${arraysOf('reply', 'REPLIES')}`,
  constants: { ALL_SCHEMES: 'CRAM-MD5 PLAIN LOGIN', NON_CLEARTEXT_PASSWORD_SCHEMES: 'CRAM-MD5' },
  exceptions: numbered(-29277, 'INVALID_OPERATION TRANSIENT_ERROR PERMANENT_ERROR'),
});

const UTL_INADDR = suppliedPackage('UTL_INADDR', {
  exceptions: { NETWORK_ACCESS_DENIED: -24247, UNKNOWN_HOST: -29257 },
});

const UTL_MAIL = suppliedPackage('UTL_MAIL', { exceptions: { INVALID_ARGUMENT: -29261, INVALID_PRIORITY: -44101 } });

const DBMS_JOB = suppliedPackage('DBMS_JOB', { constants: { ANY_INSTANCE: 0 } });

const DBMS_SCHEDULER = suppliedPackage('DBMS_SCHEDULER', {
  constants: { LOGGING_OFF: 32, LOGGING_RUNS: 64, LOGGING_FAILED_RUNS: 128, LOGGING_FULL: 256 },
});

export const OUTSIDE_PACKAGES: readonly SuppliedPackage[] = [
  DBMS_JOB,
  DBMS_SCHEDULER,
  UTL_FILE,
  UTL_HTTP,
  UTL_INADDR,
  UTL_MAIL,
  UTL_SMTP,
  UTL_TCP,
];
