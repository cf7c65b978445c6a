import { describe, expect, test } from 'vitest';
import { useServer } from '../support/server.ts';
import { byUri, query } from '../support/templates.ts';

/** A type, two values in rising order as a caller writes them, and the first as an answer has it if that differs. */
const ORDERED = [
  ['smallint', '9', '10', 9],
  ['integer', '9', '10', 9],
  ['bigint', '9', '10', 9],
  ['numeric(5,2)', '9.5', '10', 9.5],
  ['real', '0.1', '0.3', 0.1],
  ['double precision', '0.1', '0.3', 0.1],
  ['text', 'a', 'b'],
  ['varchar(5)', 'a', 'b'],
  ['char(1)', 'a', 'b'],
  ['name', 'a', 'b'],
  ['boolean', 'false', 'true', false],
  [
    'uuid',
    'A1B2C3D4-0000-4000-8000-00000000ABCD',
    'b1b2c3d4-0000-4000-8000-00000000abcd',
    'a1b2c3d4-0000-4000-8000-00000000abcd',
  ],
  ['size', 'small', 'large'],
  ['date', '2024-05-01', '2024-05-02', /^2024-05-01/],
  ['timestamp', '2024-05-01T10:00:00Z', '2024-05-01T11:00:00Z', /^2024-05-01T10:00:00/],
  ['timestamptz', '2024-05-01T10:00:00Z', '2024-05-01T11:00:00Z', /^2024-05-01T10:00:00/],
  ['time', '09:00:00', '10:00:00'],
  ['timetz', '09:00:00+02', '10:00:00+02'],
  ['interval', 'P1M2DT3H', 'P1Y'],
  ['interval day to second', 'PT9H', 'P1DT1H'],
  ['interval year to month', 'P9M', 'P1Y1M'],
  ['money', '9.50', '10', /9\.50?$/],
  ['inet', '9.0.0.1', '10.0.0.1'],
  ['cidr', '9.0.0.0/8', '10.0.0.0/8'],
  ['macaddr', '08:00:2b:01:02:03', '08:00:2b:01:02:04'],
  ['bit(2)', '01', '10'],
  ['varbit', '01', '10'],
  ['int4range', '[9,12)', '[10,12)'],
  ['daterange', '[2024-01-01,2024-02-01)', '[2024-01-02,2024-02-01)'],
  ['int4multirange', '{[9,12)}', '{[10,12)}'],
  ['pg_lsn', '0/9', '0/10'],
  ['tsvector', "'a'", "'b'"],
  ['integer[]', '{9,1}', '{10}', [9, 1]],
  ['text[]', '{a,b}', '{b}', ['a', 'b']],
  ['size[]', '{small}', '{large}', ['small']],
];

/** These have no order or no text to compare with, and are only shown. */
const SHOWN = [
  ['json', '{"a": 1}', { a: 1 }],
  ['jsonb', '{"a": 1}', { a: 1 }],
  ['xml', '<a/>', '<a/>'],
  ['bytea', 'a', 'YQ=='],
  ['point', '(1,2)', '(1,2)'],
  ['circle', '<(1,2),3>', '<(1,2),3>'],
];

const DIALECTS = ['oracle', 'postgres'];
const tableOf = (type) => `t_${type.replace('[]', 's').replace(/\W/g, '_')}`;
const literal = (text) => `'${text.replaceAll("'", "''")}'`;
const create = (type, ...values) => `create table ${tableOf(type)} (id int, v ${type});
  insert into ${tableOf(type)} values ${values.map((value, index) => `(${index + 1}, ${literal(value)})`).reverse()};`;

function templatesOf(type, dialect) {
  const from = `from ${tableOf(type)}`;
  const uses = {
    page: { type: 'collection', source: `select id, v ${from}` },
    ...(ORDERED.some(([ordered]) => ordered === type) && {
      object: query(
        `select ${dialect === 'oracle' ? "json_object('v' value v)" : "json_build_object('v', v)"} o ${from} where id = 1`,
      ),
      equal: query(`select id ${from} where v = {v}`),
      above: query(`select id ${from} where v > {v}`),
      ...(type === 'size' && { least: query(`select min(v) v ${from}`) }),
      ...(type === 'interval' && { text: query(`select 'for ' || v v ${from} where id = 1`) }),
      sorted: query(`select id ${from} order by v`),
    }),
  };
  return Object.entries(uses).map(([use, GET]) => [`${dialect}/${tableOf(type)}/${use}`, { dialect, GET }]);
}

const server = useServer({
  settings: { dialect: 'postgres' },
  files: {
    'migrations/1.sql': [
      "create type size as enum ('small', 'large');",
      ...ORDERED.map(([type, low, high]) => create(type, low, high)),
      ...SHOWN.map(([type, value]) => create(type, value)),
    ].join('\n'),
  },
  templates: byUri(
    Object.fromEntries([...ORDERED, ...SHOWN].flatMap(([type]) => DIALECTS.flatMap((it) => templatesOf(type, it)))),
  ),
});

describe.each(DIALECTS)('in the %s dialect', (dialect) => {
  const get = (type, use, keys = {}) => server.json(`${dialect}/${tableOf(type)}/${use}?${new URLSearchParams(keys)}`);

  test.each(ORDERED)('%s is shown, compared, filtered and sorted', async (...[type, low, , shown = low]) => {
    const ids = async (...args) => {
      const answer = await get(type, ...args);
      return answer.detail ?? (answer.items ?? answer).map(({ id }) => id).join();
    };
    const filtered = (filter) => ids('page', { q: JSON.stringify(filter) });
    const value = shown instanceof RegExp ? expect.stringMatching(shown) : shown;
    expect({
      answer: (await get(type, 'page')).items?.find(({ id }) => id === 1).v,
      object: (await get(type, 'object'))[0]?.o?.v,
      compared: [await ids('equal', { v: low }), await ids('above', { v: low }), await ids('sorted')],
      filtered: [
        await filtered({ v: low }),
        await filtered({ v: { $gt: low } }),
        await filtered({ $orderby: { v: 'asc' } }),
      ],
    }).toEqual({ answer: value, object: value, compared: ['1', '2', '1,2'], filtered: ['1', '2', '1,2'] });
  });

  test('an enum has its own least value, and an interval keeps its months as text', async () => {
    expect([await get('size', 'least'), await get('interval', 'text')]).toEqual([
      [{ v: 'small' }],
      [{ v: 'for P1M2DT3H' }],
    ]);
  });

  test.each(SHOWN)('%s is shown', async (type, _, shown) => {
    expect((await get(type, 'page')).items).toEqual([{ id: 1, v: shown }]);
  });
});
