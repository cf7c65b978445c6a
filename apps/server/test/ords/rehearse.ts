import { convertModules } from '../../src/import-export/ords/convert-modules.ts';
import { readImport } from '../../src/import-export/read-import.ts';
import { rehearseScripts } from '../../src/import-export/rehearsal/rehearse-scripts.ts';
import { freshDatabaseUrl } from '../support/database.ts';
import { Driver } from '../support/driver.ts';

export const MODULE = `ords.define_module('m', '/a/');`;
export const get = (pattern, source = `'select 1 from dual'`) =>
  `ords.define_handler('m', ${pattern}, p_source => ${source});`;
export const inBlock = (body, declarations = '') => `declare ${declarations} begin ${MODULE}\n${body} end;\n/\n`;

/** The same script with a module, privileges and a base path of its own, so that many can share one run. */
export const numbered = (script, n) =>
  script
    .replaceAll("'m'", `'m${n}'`)
    .replaceAll("privilege('p'", `privilege('p${n}'`)
    .replaceAll("mapping('p'", `mapping('p${n}'`)
    .replace(/'(\/?)a\//g, `'$1a${n}/`);

export const scriptsOf = (files, wishes) =>
  readImport(
    Object.entries(files).map(([path, content]) => ({ path, bytes: Buffer.from(content) })),
    wishes,
  ).scripts;

/** Runs scripts as an import does, but on the tests' own PostgreSQL. */
export async function rehearse(files, options = {}) {
  const scripts = scriptsOf(typeof files === 'string' ? { 'api.sql': files } : files);
  const { database } = await Driver.open(await freshDatabaseUrl(), 'oracle', { schema: scripts.schema });
  try {
    await database.ready();
    const { definitions, transcript } = await rehearseScripts(
      database,
      scripts,
      { own: [], isForAnother: false },
      options,
    );
    const { conversion } = convertModules(definitions);
    return {
      transcript,
      converted: conversion.templates,
      refused: conversion.refused,
      uris: conversion.templates.map(({ template }) => template.uri),
      at: (uri) => conversion.templates.find(({ template }) => template.uri === uri),
      migration: transcript.statements.map(({ text }) => text).filter((text) => !/^commit/i.test(text)),
    };
  } finally {
    await database.close();
  }
}
