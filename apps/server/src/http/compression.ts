import { pipeline, type Transform } from 'node:stream';
import zlib from 'node:zlib';
import Negotiator from 'negotiator';
import { type Content, contentOf } from '../handlers/content/content.ts';
import { type Answer, addVary } from '../handlers/exchange.ts';

interface Coding {
  readonly whole: (bytes: Buffer) => Buffer;
  readonly stream: () => Transform;
}

const BROTLI = { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 3, [zlib.constants.BROTLI_PARAM_LGWIN]: 18 } };
const GZIP = { level: 3 };

/** In order of preference. The levels favour speed, since every answer is compressed afresh. */
const CODINGS: Readonly<Record<string, Coding>> = {
  br: { whole: (bytes) => zlib.brotliCompressSync(bytes, BROTLI), stream: () => zlib.createBrotliCompress(BROTLI) },
  gzip: { whole: (bytes) => zlib.gzipSync(bytes, GZIP), stream: () => zlib.createGzip(GZIP) },
};
const OFFERED = [...Object.keys(CODINGS), 'identity'];

const SMALLEST = 1024;
/** Up to this size, handing the work to the thread pool costs more than doing it. */
const LARGEST_AT_ONCE = 64 * 1024;
const COMPRESSIBLE = /^(text\/|[^;]*(json|xml|javascript)(;|$))/;

/** Compresses an answer if that is worthwhile and accepted. A strong tag then names the coding, as the bytes differ. */
export function compress(answer: Answer, acceptEncoding: string | undefined): void {
  const { status, headers, content } = answer;
  if (!content || status === 206 || (content.size ?? SMALLEST) < SMALLEST) return;
  if (headers['content-encoding'] || !COMPRESSIBLE.test(String(headers['content-type']))) return;
  addVary(answer, 'Accept-Encoding');
  const name = acceptEncoding && preferredCoding(acceptEncoding);
  const coding = name && CODINGS[name];
  if (!coding || String(headers['cache-control']).includes('no-transform')) return;

  headers['content-encoding'] = name;
  delete headers['accept-ranges'];
  if (typeof headers.etag === 'string') headers.etag = headers.etag.replace(/^(".*)"$/, `$1.${name}"`);
  answer.content = encoded(content, coding);
}

function encoded(content: Content, coding: Coding): Content {
  if (content.bytes && content.bytes.length <= LARGEST_AT_ONCE) return contentOf(coding.whole(content.bytes));
  // A failure destroys the stream that is returned, and its reader reports that.
  return {
    size: undefined,
    bytes: undefined,
    stream: () => pipeline(content.stream(), coding.stream(), () => undefined),
  };
}

/** The library's published types lack the option that breaks ties by the server's order. */
interface CodingChooser {
  encoding(available: readonly string[], options: { preferred: readonly string[] }): string | undefined;
}

function preferredCoding(header: string): string | undefined {
  const chooser: CodingChooser = new Negotiator({ headers: { 'accept-encoding': header } });
  return chooser.encoding(OFFERED, { preferred: OFFERED });
}
