import type { ConnectionAttributes } from 'oracledb';
import { UserError } from '../../../problems/user-error.ts';
import type { OracleSettings } from '../oracle-settings.ts';

const URL_FORM =
  'Write it as oracle://user:password@host:port/service, and percent-encode any of @ : / ? # % in a part.';

/** What to connect to and as whom. No message here repeats the URL, which holds the password. */
export function connectionAttributes(url: string, settings: OracleSettings): ConnectionAttributes {
  const parts = urlParts(url);
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  const attributes: ConnectionAttributes = { ...parts, ...Object.fromEntries(given) };
  for (const name of ['connectString', 'user', 'password'] as const) {
    if (!attributes[name]) {
      const missing = name === 'connectString' ? 'host' : name;
      throw new UserError(`The Oracle URL has no ${missing}, and oracle.${name} is not set. ${URL_FORM}`);
    }
  }
  // oracledb would repeat such a string in its errors, password and all.
  if (/^[^(?]*@/.test(attributes.connectString ?? '')) {
    throw new UserError('oracle.connectString is an address only. Give the rest as oracle.user and oracle.password.');
  }
  return attributes;
}

/** The address for people to read. A query string or a descriptor can hold secrets of its own. */
export function connectionLabel({ user, connectString = '' }: ConnectionAttributes): string {
  const address = connectString
    .replace(/\?.*/s, '')
    .replace(/\(\s*\w*password\s*=\s*(?:"[^"]*"|[^)]*)\s*\)/gi, '')
    .replace(/\s+/g, '');
  return `Oracle at ${address} as ${user}`;
}

/** The name as the data dictionary has it: in upper case, unless it needs quotes or is written in them. */
export function dictionaryName(name: string): string {
  return /^\p{L}[\p{L}\d_$#]*$/u.test(name) ? name.toUpperCase() : name.replace(/^"(.*)"$/s, '$1');
}

export function quotedName(name: string): string {
  if (/["\0]/.test(name)) throw new UserError(`${JSON.stringify(name)} cannot be the name of an Oracle schema.`);
  return `"${name}"`;
}

function urlParts(text: string): ConnectionAttributes {
  try {
    const url = new URL(text);
    // An unescaped / ? or # in the password would otherwise pass part of it off as the address.
    if (url.hash || `${url.pathname}${url.search}`.includes('@')) throw new URIError();
    const address = `${url.host}${url.pathname.replace(/^\/$/, '')}${url.search}`;
    return {
      user: decodeURIComponent(url.username),
      password: decodeURIComponent(url.password),
      connectString: url.host && decodeURIComponent(address),
    };
  } catch {
    throw new UserError(`The Oracle URL cannot be read. ${URL_FORM}`);
  }
}
