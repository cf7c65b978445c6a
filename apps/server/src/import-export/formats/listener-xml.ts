import { type Handler, type HandlerType, METHODS, type Parameter, type Template } from '@rowgate/core';
import { childElements, textOf, type XmlElement } from '@rowgate/core/markup';
import { tokenize } from '@rowgate/syntax';
import { Conversion } from '../conversion.ts';
import type { ImportFormat, OfferedFile } from '../import-format.ts';
import { tidySource } from '../ords/convert-handler.ts';
import { headBytes, xmlRootOf } from '../xml-files.ts';

const NAMESPACE = 'xmlns.oracle.com/apex/resource-template';

/** The attributes and the children that are read, by element. */
const KNOWN: Readonly<Record<string, readonly string[]>> = {
  template: ['pattern', '<etag>', '<handler>'],
  etag: ['type', '<content>'],
  handler: ['method', 'type', '<content>', '<parameter>'],
  parameter: ['name', 'source', 'aliasing', 'access', 'type'],
};

const HANDLER_TYPES: readonly (readonly [RegExp, HandlerType])[] = [
  [/^pl.?sql/i, 'plsql'],
  [/media|resource|lob/i, 'media'],
  [/csv/i, 'csv'],
  [/^(json.)?query$/i, 'query'],
];

/** The Resource Templates of APEX Listener 1.x: one XML document each. */
export const listenerTemplates: ImportFormat = {
  label: 'APEX Listener templates',
  foreign: true,
  select: (files) =>
    files.filter((file) => !/\.(md|html?|txt|ya?ml|json|sql)$/i.test(file.path) && isListenerXml(file)),
  read(files) {
    const conversion = new Conversion();
    for (const file of files)
      for (const template of templatesIn(xmlRootOf(file))) convertTemplate(template, file, conversion);
    return { converted: conversion.templates, handlers: conversion.refused };
  },
};

function isListenerXml(file: OfferedFile): boolean {
  const head = headBytes(file);
  return /^[^\w<]*</.test(head) && (head.includes(NAMESPACE) || /<template\s[^>]*pattern\s*=/.test(head));
}

function templatesIn(element: XmlElement): XmlElement[] {
  return element.localName === 'template' ? [element] : childElements(element).flatMap(templatesIn);
}

function convertTemplate(element: XmlElement, { path }: OfferedFile, conversion: Conversion): void {
  const pattern = element.attributes.get('pattern');
  const [etag] = childElements(element, 'etag');
  const handlers = childElements(element, 'handler');
  if (pattern === undefined || handlers.length === 0) {
    conversion.refuse('*', pattern ?? path, `its <template> has no ${pattern === undefined ? 'pattern' : '<handler>'}`);
    return;
  }
  const query = etag && contentOf(etag);
  const shell: Template = {
    uri: pattern.trim().replace(/^\/+/, ''),
    dialect: 'oracle',
    ...(query ? { etag: { query } } : /none/i.test(etag?.attributes.get('type') ?? '') && { etag: 'none' }),
    handlers: {},
  };
  for (const child of handlers) {
    const written = child.attributes.get('method')?.trim().toUpperCase() ?? 'GET';
    const method = METHODS.find((known) => known === written);
    const remarks = [element, etag ?? [], child, ...childElements(child, 'parameter')].flat().flatMap(unknownIn);
    if (method) conversion.add(shell, method, convertHandler(child, remarks), [...new Set(remarks)]);
    else conversion.refuse(written, shell.uri, `there are no handlers for ${written}`);
  }
}

function convertHandler(element: XmlElement, remarks: string[]): Handler {
  const source = contentOf(element);
  const written = element.attributes.get('type');
  const named = HANDLER_TYPES.find(([spelling]) => spelling.test(written ?? ''))?.[1];
  const type = named ?? (/^(BEGIN|DECLARE)$/.test(tokenize(source, 'oracle')[0]?.value ?? '') ? 'plsql' : 'query');
  if (written && !named) remarks.push(`its type ${written} is not known, so it is taken for ${type}`);
  const parameters = childElements(element, 'parameter').map(convertParameter);
  return { type, ...(parameters.length > 0 && { parameters }), source };
}

/** The values are the guide's words in any case. Validation refuses any other, by name. */
function convertParameter({ attributes }: XmlElement): Parameter {
  const word = (name: string): string | undefined =>
    attributes.get(name)?.toLowerCase().replace(/\W/g, '') || undefined;
  const [name, alias] = [attributes.get('name')?.trim(), attributes.get('aliasing')?.trim()];
  const fields = {
    source: word('source') ?? 'header',
    access: word('access'),
    type: word('type')?.replace(/^int$/, 'integer'),
  };
  return JSON.parse(JSON.stringify({ name, alias: alias && alias !== name ? alias : undefined, ...fields }));
}

function contentOf(element: XmlElement): string {
  return tidySource(textOf(childElements(element, 'content')[0] ?? element));
}

function unknownIn(element: XmlElement): string[] {
  const attributes = Array.from(element.attributes, ([name, value]) => [name, `the attribute ${name}="${value}"`]);
  const children = childElements(element).map(({ localName }) => [`<${localName}>`, `the element <${localName}>`]);
  return [...attributes, ...children]
    .filter(([name = '']) => !KNOWN[element.localName]?.includes(name) && !name.startsWith('xsi:'))
    .map(([, label]) => `${label} of <${element.localName}> is not known, and is left out`);
}
