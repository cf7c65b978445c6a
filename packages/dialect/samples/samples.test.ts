import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  isUnitStatement,
  parseUnitStatement,
  splitScript,
  translateBlock,
  translateQuery,
  translateStatement,
} from '../src/index.ts';
import { RULES } from '../src/plsql/improve/rules.ts';
import { shop } from './catalog.ts';

// Each name.sql has its translation beside it in name.pg.sql. After a change: npx vitest run --project dialect samples -u

const BINDS = [
  { name: 'id', type: 'integer', access: 'in' },
  { name: 'text', type: 'string', access: 'in' },
  { name: 'result', type: 'string', access: 'out' },
];

/** A query is translated to one line. This gives each clause and column its own, so that a difference is easy to see. */
const inLines = (sql) =>
  sql.replace(/ (?=(?:from|where|group by|order by|union all|left join|limit) )|(?<= as "[^"]+",) /g, '\n');

function translateScript(source) {
  const definitions = [];
  return splitScript(source, 'oracle').flatMap(({ text, line, column }) => {
    const origin = { line, column };
    const { sql } = translateStatement(text, origin, shop(definitions));
    if (isUnitStatement(text)) {
      const { kind, name } = parseUnitStatement(text, origin).unit;
      definitions.push({
        kind: 'definition',
        schema: 'SHOP',
        name: name.name,
        category: kind,
        data: { source: text, origin },
      });
    }
    // The record of a definition only repeats the source.
    return sql.filter((statement) => !statement.startsWith('insert into rowgate.definitions'));
  });
}

const TRANSLATE = {
  queries: (source) => [inLines(translateQuery(source, BINDS, shop()).sql)],
  blocks(source) {
    const { listing, sql } = translateBlock(
      source,
      BINDS.filter(({ name }) => source.includes(`{${name}}`)),
      shop(),
    );
    return [listing, sql];
  },
  scripts: translateScript,
  /** A block, or a script of stored code, without the rule of its name and with it. */
  rules(source, name) {
    const translate = () => TRANSLATE[/^create/i.test(source) ? 'scripts' : 'blocks'](source).join(';\n\n');
    const rule = RULES[name];
    RULES[name] = () => {};
    const before = translate();
    RULES[name] = rule;
    expect(translate()).not.toBe(before);
    return [`-- Without ${name}\n\n${before}`, `-- With it\n\n${translate()}`];
  },
};

describe.each(Object.keys(TRANSLATE))('%s', (folder) => {
  const names = readdirSync(new URL(folder, import.meta.url)).filter((name) => !name.endsWith('.pg.sql'));
  test.each(names)('%s', async (name) => {
    const statements = TRANSLATE[folder](
      readFileSync(new URL(`${folder}/${name}`, import.meta.url), 'utf8'),
      name.replace('.sql', ''),
    );
    await expect(`${statements.join(';\n\n')};\n`).toMatchFileSnapshot(`${folder}/${name.replace('.sql', '.pg.sql')}`);
  });
});

test('every rule has a sample', () => {
  const samples = readdirSync(new URL('rules', import.meta.url));
  expect(Object.keys(RULES).filter((name) => !samples.includes(`${name}.sql`))).toEqual([]);
});
