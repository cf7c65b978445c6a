import pg from 'pg';
import { parseIntoClientConfig } from 'pg-connection-string';
import { UserError } from '../../../problems/user-error.ts';

export interface Address {
  readonly config: pg.ClientConfig;
  /** For people to read, without the password. */
  readonly label: string;
}

const URL_FORM = 'Write postgres://user:password@host:port/database, with / ? # and % in the password percent-encoded.';

/** What each value of `ssl` and `sslmode` is taken for. */
const TLS_MODES = new Map<string, string>([
  ...['disable', 'false', '0'].map((value) => [value, 'disable'] as const),
  ...['true', '1'].map((value) => [value, 'verify-full'] as const),
  ...['prefer', 'require', 'verify-ca', 'verify-full', 'no-verify'].map((value) => [value, value] as const),
  ['allow', 'prefer'],
]);

const TLS_KEYS = ['ssl', 'sslmode', 'sslcert', 'sslkey', 'sslrootcert', 'sslnegotiation', 'channel_binding'];

/** Reads a `postgres://` URL. `what` names it in messages, which never repeat it. */
export function readUrl(url: string, what = 'database URL'): Address {
  // An @ after the host means that a / ? or # cut the password short, and the rest would be shown as the database's name.
  if (/^[^/]*\/\/[^/?#]*(\/[^?]*@|#|\?[^=]*@)/.test(url)) throw new UserError(`The ${what} is not valid. ${URL_FORM}`);
  const [address = '', ...query] = url.split('?');
  const parameters = withOneTlsMode(new URLSearchParams(query.join('?')), what);
  try {
    const config = parseIntoClientConfig(`${address}?${parameters}`);
    if (parameters.get('channel_binding') === 'require') config.enableChannelBinding = true;
    // A client fills in the defaults and checks the options, without connecting.
    const { host, port, database, user } = new pg.Client(config);
    // PostgreSQL's default schema is the one named as the role, which must not be one of Rowgate's own.
    if (/^rowgate(_code|_store)?$/.test(user ?? '')) config.options = `-c search_path=public ${config.options ?? ''}`;
    return { config, label: `PostgreSQL at ${host.includes(':') ? `[${host}]` : host}:${port}/${database}` };
  } catch (error) {
    const { code, path } = error as NodeJS.ErrnoException;
    if (path) throw new UserError(`The ${what} names the file ${path}, which cannot be read (${code}).`);
    throw new UserError(`The ${what} is not valid. ${URL_FORM}`);
  }
}

/** pg connects in plain text when it does not know how TLS was asked for, so it is given only the forms that it knows. */
function withOneTlsMode(given: URLSearchParams, what: string): URLSearchParams {
  const parameters = new URLSearchParams();
  const modes: string[] = [];
  for (const [written, value] of given) {
    const key = TLS_KEYS.find((known) => known === written.toLowerCase()) ?? written;
    if (key === 'ssl' || key === 'sslmode') modes.push(modeOf(value, `The ${what}'s ${key}`));
    else parameters.append(key, value);
  }
  if (modes.includes('disable') && modes.some((mode) => mode !== 'disable')) {
    throw new UserError(`The ${what} both asks for TLS and turns it off. Keep one sslmode.`);
  }
  const mode = modes.at(-1) ?? impliedMode(parameters, what);
  if (parameters.get('sslrootcert') === 'system') parameters.delete('sslrootcert');
  // In libpq, and in pg when it is told to follow that, these check less. Otherwise pg takes them so, with a warning.
  const asLibpq = parameters.get('uselibpqcompat') === 'true' && mode !== 'no-verify';
  if (!asLibpq) parameters.delete('uselibpqcompat');
  parameters.set('sslmode', !asLibpq && ['prefer', 'require', 'verify-ca'].includes(mode) ? 'verify-full' : mode);
  return parameters;
}

function modeOf(value: string, where: string): string {
  const mode = TLS_MODES.get(value.trim().toLowerCase());
  if (mode) return mode;
  throw new UserError(`${where} must be disable, require, verify-full or no-verify.`);
}

function impliedMode(parameters: URLSearchParams, what: string): string {
  const namesFiles = ['sslcert', 'sslkey', 'sslrootcert'].some((key) => parameters.get(key));
  if (namesFiles || parameters.get('sslnegotiation') === 'direct') return 'verify-full';
  const { PGSSLMODE } = process.env;
  // `allow` tries plain text first.
  const mode = PGSSLMODE && PGSSLMODE !== 'allow' ? modeOf(PGSSLMODE, 'PGSSLMODE') : 'disable';
  const asksOtherwise = ([key, value]: [string, string]): boolean =>
    key === 'channel_binding'
      ? value === 'require'
      : /ssl|tls|encrypt/i.test(key) && key !== 'sslnegotiation' && !/^(|0|false|no|off|disabled?)$/i.test(value);
  const stray = mode === 'disable' && [...parameters].find(asksOtherwise);
  if (stray) throw new UserError(`The ${what} has ${stray[0]}, which does not turn TLS on. Say so with sslmode.`);
  return mode;
}
