import { parseMediaType } from '@rowgate/core';

/** Keeps a picture's own styles and embedded images, and gives it no script, no forms and no origin. */
const INERT_DOCUMENT = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; sandbox";

const WITHOUT_CHARSET = /^(?!text\/)(?!.*(xml|javascript|ecmascript)$)/;

/**
 * The headers for a body whose type came from the database, often as an uploader gave it. A type that is not one is sent
 * as plain bytes, and the charset of text is always the one that it is sent in.
 */
export function contentHeaders(contentType: string | null, binary: boolean): Record<string, string> {
  const type = parseMediaType(contentType?.trim() ?? '');
  if (!type || type.essence.includes('*')) {
    return { 'content-type': binary ? 'application/octet-stream' : 'text/plain; charset=utf-8' };
  }
  const parameters = new Map(type.parameters);
  if (!binary && (parameters.has('charset') || !WITHOUT_CHARSET.test(type.essence))) parameters.set('charset', 'utf-8');
  let written = type.essence;
  for (const [name, value] of parameters) {
    // Browsers split a Content-Type at commas and believe the last type, which would get past a handler's `accepts`.
    if (/[^ -~]|,.*\//.test(value)) continue;
    written += `; ${name}=${/^[\w.+-]+$/.test(value) ? value : JSON.stringify(value)}`;
  }
  // Any XML document can hold XHTML or SVG script. Only a page that a handler builds as text is left to run it.
  const isPage = /^(text\/(x-apex-)?html|application\/xhtml\+xml)$/.test(type.essence);
  const inert = isPage ? binary : /[/+]xml$|\/xsl$|^multipart\//.test(type.essence);
  return inert ? { 'content-type': written, 'content-security-policy': INERT_DOCUMENT } : { 'content-type': written };
}
