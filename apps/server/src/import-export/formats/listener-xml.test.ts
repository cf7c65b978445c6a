import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { filesIn, readImport } from '../read-import.ts';

const document = (pattern, inner) =>
  `<template xmlns="http://xmlns.oracle.com/apex/resource-template" pattern="${pattern}">${inner}</template>`;
const SEARCH = document(
  'parts?name={name}',
  `<etag/><handler><content><![CDATA[select 'é' from parts where name < :name and owner = :Key]]></content>
    <parameter name="Key" source="header" aliasing="X-Key"/></handler>`,
);
const read = async (bytes, name = 'parts.apex') => readImport(await filesIn(name, Buffer.from(bytes)));

test.each([
  ['UTF-8', SEARCH],
  ['a declared code page', Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${SEARCH}`, 'latin1')],
  [
    'UTF-16 that is declared as UTF-8',
    Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-8"?>\r\n${SEARCH}`, 'utf16le'),
  ],
  ['a zip', zipSync({ 'export/1': Buffer.from(SEARCH) })],
])('reads a template in %s', async (_, bytes) => {
  const [{ template, reports }] = (await read(bytes)).converted;
  expect(reports).toEqual([{ method: 'GET', uri: 'parts?name={name}', outcome: 'imported' }]);
  expect(template.handlers.GET).toEqual({
    type: 'query',
    parameters: [{ name: 'Key', alias: 'X-Key', source: 'header' }],
    source: "select 'é' from parts where name < :name and owner = :Key",
  });
});

test('names what it does not know, and refuses only the handler that it cannot use', async () => {
  const content = await read(
    document(
      'parts',
      `<handler method="post" colour="red"><content>begin null; end;</content><cache/></handler>
       <handler><content>select 1 from dual</content><parameter name="a" source="cookie"/></handler>`,
    ),
  );
  expect(content.converted[0].reports).toMatchObject([
    { method: 'POST', outcome: 'attention', reason: expect.stringMatching(/colour="red" of <handler>.*<cache>/) },
  ]);
  expect(content.handlers).toMatchObject([
    { method: 'GET', outcome: 'unsupported', reason: expect.stringMatching(/source/) },
  ]);
});

test('XML that is not well-formed is refused with the place', async () => {
  await expect(read(document('parts', '\n<handler>'))).rejects.toThrow(/^parts\.apex cannot be read: .*line 2/);
});
