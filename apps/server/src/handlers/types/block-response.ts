import { controlOf, isFramingHeader, isHeaderName } from '@rowgate/core';
import { Problem } from '../../problems/problem.ts';
import type { Answer } from '../exchange.ts';

/** Collects the headers that a block set or printed, and takes the status and the forward out of them. */
export class BlockResponse {
  readonly headers: Answer['headers'] = {};
  status: number | undefined;
  location: string | undefined;

  setHeader(name: string, value: string): void {
    const key = name.toLowerCase();
    const control = key === 'status' ? 'status' : controlOf(key);
    if (control === 'status') this.status = statusOf(value);
    else if (control === 'forward') this.location = value || undefined;
    else if (!isHeaderName(key)) throw badOutput('printed a header line with no valid name');
    else if (key === 'set-cookie') this.headers[key] = [...(this.headers[key] ?? []), headerText(value)];
    else if (!isFramingHeader(key)) this.headers[key] = headerText(value);
  }
}

export function badOutput(what: string): Problem {
  return new Problem('bad-handler-output', `The handler ${what}.`);
}

function statusOf(text: string): number {
  const status = /^\s*([2-5]\d\d)(\s|$)/.exec(text)?.[1];
  if (!status) throw badOutput('set a status that is not a number from 200 to 599');
  return Number(status);
}

/** A header is one line of ASCII, so any other character is percent-encoded as UTF-8. */
function headerText(value: string): string {
  return value.replace(/[^ -~]+/g, (run) => Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'));
}
