import { encodePairs, type PlannedBody, type RequestPlan } from './request-plan.ts';

/** The same request for a POSIX shell. With `signedIn`, it takes a key or token from the variable TOKEN. */
export function curlCommand({ method, uri, headers, body }: RequestPlan, baseUrl: string, signedIn = false): string {
  const typed = headers.some(({ name }) => name.toLowerCase() === 'content-type');
  const type = body && body.kind !== 'form' && !typed ? [{ name: 'Content-Type', value: body.type }] : [];
  return [
    `curl -i ${method === 'GET' ? '' : `-X ${method} `}${quote(baseUrl + uri)}`,
    ...(signedIn ? ['-H "Authorization: Bearer $TOKEN"'] : []),
    // curl drops a header that ends at its colon, and sends one that ends in a semicolon as empty.
    ...[...headers, ...type].map(({ name, value }) => `-H ${quote(value ? `${name}: ${value}` : `${name};`)}`),
    ...(body ? bodyOptions(body) : []),
  ].join(' \\\n  ');
}

/** Text goes through the options that give no meaning to a leading @ or <, with which curl would read a file. */
function bodyOptions(body: PlannedBody): string[] {
  if (body.kind === 'text') return [`--data-raw ${quote(body.text)}`];
  if (body.kind === 'file') return [`--data-binary ${quote(`@./${body.file.name}`)}`];
  if (!body.file) return [`--data-raw ${quote(encodePairs(body.fields))}`];
  const { name, type } = body.file;
  return [
    ...body.fields.map((field) => `--form-string ${quote(`${field.name}=${field.value}`)}`),
    `-F ${quote(`file=@"./${name.replace(/["\\]/g, '\\$&')}"${type && `;type=${type}`}`)}`,
  ];
}

function quote(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}
