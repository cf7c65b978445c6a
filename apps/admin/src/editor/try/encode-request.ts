import type { TryRequest } from '@rowgate/core/admin-api';
import { formatSize } from '../../controls/wording.ts';
import { encodePairs, type PlannedBody, type RequestPlan } from './request-plan.ts';

/** A trial's body travels as base64 within JSON, which a browser builds in memory. */
const MAX_FILE_BYTES = 20_000_000;
const CHUNK_BYTES = 0x8000;

/** A plan in the admin API's terms. A Content-Type among the headers beats the body's own. */
export async function encodeRequest(plan: RequestPlan): Promise<Omit<TryRequest, 'template'>> {
  const headers = new Map<string, string>();
  for (const { name, value } of plan.headers) {
    const earlier = headers.get(name.toLowerCase());
    headers.set(name.toLowerCase(), earlier === undefined ? value : `${earlier}, ${value}`);
  }
  const body = plan.body && (await encodeBody(plan.body));
  if (body?.type && !headers.has('content-type')) headers.set('content-type', body.type);
  return { method: plan.method, uri: plan.uri, headers: Object.fromEntries(headers), body: body?.base64 };
}

async function encodeBody(body: PlannedBody): Promise<{ type: string | null; base64: string }> {
  if (body.kind !== 'text' && body.file && body.file.size > MAX_FILE_BYTES) {
    throw new RangeError(
      `The console sends files of up to ${formatSize(MAX_FILE_BYTES)}. Use Copy as curl for this one.`,
    );
  }
  const encoded = new Response(contentOf(body));
  const type = body.kind === 'form' ? encoded.headers.get('content-type') : body.type;
  return { type, base64: toBase64(new Uint8Array(await encoded.arrayBuffer())) };
}

function contentOf(body: PlannedBody): BodyInit {
  if (body.kind === 'text') return body.text;
  if (body.kind === 'file') return body.file;
  if (!body.file) return new URLSearchParams(encodePairs(body.fields));
  const form = new FormData();
  for (const { name, value } of body.fields) form.append(name, value);
  form.append('file', body.file);
  return form;
}

function toBase64(bytes: Uint8Array): string {
  const chunks: string[] = [];
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    chunks.push(String.fromCharCode(...bytes.subarray(at, at + CHUNK_BYTES)));
  }
  return btoa(chunks.join(''));
}
