import { type Case, refused } from '../case.ts';

export const cases: Case[] = [
  [
    `declare f utl_file.file_type; r utl_http.resp; c utl_http.cookie_table; m sys.utl_smtp.connection; begin
       r.status_code := utl_http.http_not_found; c(1).name := utl_http.http_version_1_1; raise utl_file.invalid_operation;
     exception when utl_http.end_of_body then null;
       when utl_file.invalid_operation then {v} := r.status_code || c(1).name || length(utl_tcp.crlf) || sqlcode; end;`,
    '404HTTP/1.12-29283',
  ],
  [
    "declare f utl_file.file_type; begin f := utl_file.fopen('D', 'f', 'r'); end;",
    refused('UTL_FILE.FOPEN is not supported'),
  ],
  ['declare r utl_http.resp; begin utl_http.end_response(r); end;', refused('UTL_HTTP.END_RESPONSE is not supported')],
];
