import { BlockList, isIPv6 } from 'node:net';
import type { FastifyRequest } from 'fastify';
import { Problem } from '../problems/problem.ts';
import type { Settings } from '../project/settings/settings.ts';

const HOST = /^([\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?$/i;

/** Gives the absolute URL of the context path as a request's caller reaches it. */
export function baseUrlReader({ publicUrl, contextPath }: Settings): (request: FastifyRequest) => string {
  if (publicUrl) {
    const root = new URL(publicUrl).href.replace(/\/?$/, '/');
    const fixed = root.endsWith(contextPath) ? root : root + contextPath.slice(1);
    return () => fixed;
  }
  let last = { host: '\n', protocol: '', url: '' };
  return ({ host, protocol, socket }) => {
    if (host === last.host && protocol === last.protocol) return last.url;
    const authority = host || authorityOf(socket.localAddress ?? 'localhost', socket.localPort ?? 80);
    const url = `${protocol === 'https' ? 'https' : 'http'}://${authority}${contextPath}`;
    if (!HOST.test(authority) || !URL.canParse(url)) throw new Problem('bad-request', 'The Host header names no host.');
    last = { host, protocol, url: new URL(url).href };
    return last.url;
  };
}

export function authorityOf(host: string, port: number): string {
  return `${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

/** Tests addresses against a list such as `10.0.0.0/8, ::1`. */
export function addressTest(ranges: readonly string[]): (address: string) => boolean {
  const list = new BlockList();
  const family = (address: string): 'ipv4' | 'ipv6' => (isIPv6(address) ? 'ipv6' : 'ipv4');
  for (const range of ranges) {
    const [address = '', bits] = range.split('/');
    if (bits) list.addSubnet(address, Number(bits), family(address));
    else list.addAddress(address, family(address));
  }
  return (address) => list.check(address, family(address));
}
