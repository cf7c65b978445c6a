import { announcedEncoding, decodeAs, parseMediaType } from '@rowgate/core';
import { bytesOf, contentOf } from '../../handlers/content/content.ts';
import { type Answer, type Exchange, urlOf, type Variant } from '../../handlers/exchange.ts';
import { Problem } from '../../problems/problem.ts';
import { isPage } from '../variants.ts';
import convertPage, { type PageJob } from './convert-page.ts';
import { convertInWorker } from './page-workers.ts';

const LARGEST_ON_THIS_THREAD = 128 * 1024;
const LARGEST_PAGE = 128 * 1024 * 1024;

const CONTENT_TYPES: Readonly<Record<PageJob['to'], string>> = {
  html: 'text/html; charset=utf-8',
  json: 'application/json',
  microdata: 'application/microdata+json',
};

/** Turns `text/x-apex-html` into HTML, and any HTML into its microdata for a caller who wants that. */
export function represent(answer: Answer, exchange: Exchange, variant: Variant): Answer | Promise<Answer> {
  if (!answer.content?.size || !isPage(answer)) return answer;
  const isXml = String(answer.headers['content-type']).startsWith('text/x-apex-html');
  // A block that prints without naming a type gets text/html, whatever it prints, so errors are left as they are.
  const to = (variant === 'json' || variant === 'microdata') && answer.status < 300 ? variant : 'html';
  return isXml || to !== 'html' ? convert(answer, exchange, isXml, to) : answer;
}

async function convert(answer: Answer, exchange: Exchange, isXml: boolean, to: PageJob['to']): Promise<Answer> {
  const { content = contentOf(''), headers } = answer;
  if ((content.size ?? 0) > LARGEST_PAGE) throw new Problem('answer-too-large', 'The page is too large to convert.');
  const text = decode(await bytesOf(content), String(headers['content-type']));
  // What a block prints as "HTML" is often JSON, and has no microdata to give in its place.
  if (!isXml && /^\s*[[{]/.test(text)) return answer;

  const job: PageJob = { text, isXml, to, url: urlOf(exchange.request), maxDepth: exchange.limits.depth };
  const result = text.length > LARGEST_ON_THIS_THREAD ? await convertInWorker(job, exchange) : convertPage(job);
  if ('refusal' in result)
    throw new Problem('bad-handler-output', `The handler's page cannot be read: ${result.refusal}`);
  return { ...answer, headers: { ...headers, 'content-type': CONTENT_TYPES[to] }, content: contentOf(result.text) };
}

function decode(bytes: Buffer, contentType: string): string {
  try {
    return decodeAs(
      bytes,
      announcedEncoding(bytes) ?? parseMediaType(contentType)?.parameters.get('charset') ?? 'utf-8',
    );
  } catch (cause) {
    throw new Problem('bad-handler-output', "The handler's page is not in the charset that its type names.", { cause });
  }
}
