import { MarkupError, type MarkupLimits } from './markup-error.ts';
import { walkXml, type XmlElement, type XmlVisitor } from './parse-xml.ts';

const names = (list: string): ReadonlySet<string> => new Set(list.split(' '));

const VOID = names(
  'area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr',
);
/** An HTML parser drops a line break that directly follows these start tags. */
const DROPS_FIRST_NEWLINE = names('pre textarea listing');
/** Inside these, an HTML parser may not read `script` and `style` as raw text, so their text is escaped as any other. */
const SUSPENDS_RAW_TEXT = names('svg math select frameset title textarea xmp iframe noembed noframes plaintext');
/** How the language of each raw-text element spells `<` in a string. */
const RAW_TEXT_LESS_THAN: ReadonlyMap<string, string> = new Map([
  ['script', '\\u003C'],
  ['style', '\\3C '],
]);
/** HTML knows the elements of these namespaces by their local names. */
const HTML_NAMESPACES = names(
  'http://www.w3.org/1999/xhtml http://www.w3.org/2000/svg http://www.w3.org/1998/Math/MathML',
);
const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\r': '&#13;',
};

interface OpenElement {
  readonly element: XmlElement;
  readonly name: string;
  readonly kind: string;
  /** Whether a `script` or `style` inside it is raw text. */
  readonly allowsRawText: boolean;
  /** Only for an element of raw text. */
  readonly lessThan: string | undefined;
  rawText: string;
  empty: boolean;
}

/** Pieces are joined this many at a time, so that they die young and a large page costs no more for each byte. */
const PIECES_PER_JOIN = 2048;

/** Rewrites a well-formed XML document as HTML5, in which text stays text. Throws `MarkupError`. */
export function xmlToHtml(xml: string, limits: MarkupLimits = {}): string {
  const writer = new HtmlWriter();
  walkXml(xml, limits, writer);
  return writer.finish();
}

class HtmlWriter implements XmlVisitor {
  readonly #open: OpenElement[] = [];
  #html = '<!DOCTYPE html>\n';
  readonly #pieces: string[] = [];
  /** Kept until the end, since a fault of XML, such as a missing end tag, is often its cause. */
  #fault: MarkupError | undefined;

  open(element: XmlElement): void {
    const parent = this.#open.at(-1);
    if (parent?.lessThan)
      this.#refuse(`<${parent.element.name}> can hold only text: write < as &lt; or use CDATA`, element);
    if (parent) this.#fill(parent);
    const name = HTML_NAMESPACES.has(element.namespace) ? element.localName : element.name;
    if (!/^[a-z]/i.test(name)) this.#refuse(`<${name}> is no HTML tag: it must start with a letter`, element);

    const kind = name.toLowerCase();
    const allowed = parent?.allowsRawText ?? true;
    const lessThan = allowed ? RAW_TEXT_LESS_THAN.get(kind) : undefined;
    const allowsRawText = allowed && !SUSPENDS_RAW_TEXT.has(kind);
    this.#open.push({ element, name, kind, allowsRawText, lessThan, rawText: '', empty: true });
    let tag = `<${name}`;
    for (const [key, value] of element.attributes) tag += ` ${key}="${escapeHtml(value)}"`;
    this.#pieces.push(`${tag}>`);
  }

  text(text: string): void {
    const parent = this.#open.at(-1) as OpenElement;
    if (VOID.has(parent.kind) && text.trim() === '') return;
    if (parent.empty && DROPS_FIRST_NEWLINE.has(parent.kind) && text.startsWith('\n')) this.#pieces.push('\n');
    this.#fill(parent);
    if (parent.lessThan) parent.rawText += text;
    else this.#pieces.push(escapeHtml(text));
  }

  close(): void {
    const { name, kind, lessThan, rawText } = this.#open.pop() as OpenElement;
    // Raw text has no entities, so what would end the element early is respelt in the element's own language.
    if (lessThan) this.#pieces.push(rawText.replace(/<(?=!--|\/(?:script|style|noscript))/gi, lessThan));
    if (!VOID.has(kind)) this.#pieces.push(`</${name}>`);
    if (this.#pieces.length >= PIECES_PER_JOIN) this.#html += this.#pieces.splice(0).join('');
  }

  finish(): string {
    if (this.#fault) throw this.#fault;
    return this.#html + this.#pieces.join('');
  }

  #fill(parent: OpenElement): void {
    parent.empty = false;
    if (VOID.has(parent.kind)) this.#refuse(`<${parent.name}> cannot have content in HTML`, parent.element);
  }

  #refuse(reason: string, element: XmlElement): void {
    this.#fault ??= new MarkupError(reason, element);
  }
}

function escapeHtml(text: string): string {
  return /[&<>"\r]/.test(text) ? text.replace(/[&<>"\r]/g, (character) => ESCAPES[character] ?? character) : text;
}
