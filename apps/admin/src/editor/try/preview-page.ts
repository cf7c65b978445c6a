import { type DefaultTreeAdapterMap, parse, serialize } from 'parse5';

type Node = DefaultTreeAdapterMap['node'];
type Element = DefaultTreeAdapterMap['element'];

/** What would act rather than show. The sandbox stops these too; leaving them out keeps the console quiet. */
const LEFT_OUT = new Set(['script', 'base', 'iframe', 'object', 'embed']);

/**
 * A handler's HTML made fit for a sandboxed frame. The frame has no address of its own and inherits the admin's content
 * security policy, so URLs are made absolute and styles get the nonce. Safety comes from the sandbox, not from this.
 */
export function previewPage(html: string, url: string, nonce: string): string {
  const page = parse(html, { scriptingEnabled: false });
  const pending: Node[] = [page];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if ('tagName' in node) adapt(node, url, nonce);
    if (!('childNodes' in node)) continue;
    node.childNodes = node.childNodes.filter(({ nodeName }) => !LEFT_OUT.has(nodeName));
    for (const child of node.childNodes) pending.push(child);
  }
  return serialize(page, { scriptingEnabled: false });
}

function adapt(element: Element, url: string, nonce: string): void {
  element.attrs = element.attrs.filter(({ name }) => !/^(on|nonce$|http-equiv$)/.test(name));
  // A click would replace the preview with a page that the trial did not produce.
  if (element.tagName === 'a') element.attrs.unshift({ name: 'inert', value: '' });
  for (const attribute of element.attrs) {
    const { name, value } = attribute;
    const relative = (name === 'src' || name === 'href') && !value.startsWith('#') && URL.canParse(value, url);
    if (relative) attribute.value = new URL(value, url).href;
  }
  const served = element.attrs.some(({ name, value }) => name === 'href' && value.startsWith(new URL('/', url).href));
  if (element.tagName === 'style' || (element.tagName === 'link' && served)) {
    element.attrs.push({ name: 'nonce', value: nonce });
  }
}
