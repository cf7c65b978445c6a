import type { Exchange } from '../exchange.ts';
import { headerValue } from './request-values.ts';

/** What `owa_util.get_cgi_env` reads. As in ORDS, a header is there under its own name as well as under `HTTP_`. */
export function cgiEnvironment({ request, caller }: Exchange): Record<string, string> {
  const base = new URL(request.baseUrl);
  const variables = new Map<string, string>();
  for (const name of Object.keys(request.headers)) {
    const value = headerValue(request, name) ?? '';
    // With `_`, a header could pose as a variable that only the server may set, such as REMOTE_USER.
    if (name.includes('_')) continue;
    variables.set(name.toUpperCase(), value).set(`HTTP_${name.toUpperCase().replaceAll('-', '_')}`, value);
  }
  return {
    ...Object.fromEntries(variables),
    REQUEST_METHOD: request.method === 'HEAD' ? 'GET' : request.method,
    REQUEST_PROTOCOL: base.protocol.slice(0, -1),
    REQUEST_SCHEME: base.protocol.slice(0, -1),
    REQUEST_CHARSET: 'AL32UTF8',
    REQUEST_IANA_CHARSET: 'UTF-8',
    SERVER_NAME: base.hostname,
    SERVER_PORT: base.port || (base.protocol === 'https:' ? '443' : '80'),
    SERVER_PROTOCOL: 'HTTP/1.1',
    SERVER_SOFTWARE: 'Rowgate',
    SCRIPT_NAME: base.pathname.slice(0, -1),
    PATH_INFO: `/${request.path}`,
    QUERY_STRING: request.query,
    REMOTE_ADDR: request.address,
    REMOTE_USER: caller?.name ?? '',
    ...(caller && { REMOTE_ROLES: JSON.stringify(caller.roles) }),
    REMOTE_IDENT: caller?.name ?? '',
    CONTENT_TYPE: request.headers['content-type'] ?? '',
    CONTENT_LENGTH: request.headers['content-length'] ?? '',
    'X-APEX-BASE': request.baseUrl,
    'X-APEX-PATH': request.path,
    'X-APEX-METHOD': request.method,
    'X-APEX-REMOTE-ADDRESS': request.address,
  };
}
