import { isJsonType } from '@rowgate/core';
import type { Problem, Refusal } from '../errors/http-error.ts';
import { isRecord, parseJson } from '../json/json-text.ts';
import { type Answer, essenceOf, textOf } from './answer.ts';

const TEXT_MEMBERS = ['type', 'title', 'detail', 'code', 'requestId'];

export function readRefusal(method: string, answer: Answer): Refusal {
  const { url, status, headers } = answer;
  return { method, url, status, headers, problem: readProblem(answer), retryAfter: readRetryAfter(headers) };
}

function readProblem(answer: Answer): Problem | undefined {
  if (!isJsonType(essenceOf(answer))) return undefined;
  try {
    const document = parseJson(textOf(answer));
    if (!isRecord(document)) return undefined;
    // A member of the wrong type counts as absent (RFC 9457, 3.1).
    const members = Object.entries(document);
    return Object.fromEntries(
      members.filter(([name, value]) => typeof value === 'string' || !TEXT_MEMBERS.includes(name)),
    );
  } catch {
    // The status says more than the fault in its body would.
    return undefined;
  }
}

function readRetryAfter(headers: Headers): number | undefined {
  const text = headers.get('retry-after') ?? '';
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text) * 1000;
  // A date is measured against the server's own clock, which ours may be far from.
  const wait = Date.parse(text) - (Date.parse(headers.get('date') ?? '') || Date.now());
  return text.endsWith('GMT') && !Number.isNaN(wait) ? Math.max(0, wait) : undefined;
}
