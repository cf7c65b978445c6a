import { Catalog } from '../src/index.ts';

const NUMBER = { kind: 'number' };
const DATE = { kind: 'date' };
const TEXT = { kind: 'string', length: 80 };

const table = (name, columns) => ({
  kind: 'table',
  schema: 'SHOP',
  name,
  columns: Object.entries({ ID: NUMBER, ...columns }).map(([name, type]) => ({ name, type, nullable: name !== 'ID' })),
  constraints: [{ name: `${name}_PK`, type: 'primary', columns: ['ID'], definition: 'PRIMARY KEY (id)' }],
});

const TABLES = [
  table('AUTHORS', { NAME: TEXT, MENTOR_ID: NUMBER }),
  table('BOOKS', { AUTHOR_ID: NUMBER, TITLE: TEXT, SUBTITLE: TEXT, PRICE: NUMBER, STOCK: NUMBER, PUBLISHED: DATE }),
  table('LOANS', { BOOK_ID: NUMBER, LENT: DATE, DUE: DATE }),
];

/** The samples' tables, and any definitions that a sample has made. */
export const shop = (definitions = []) =>
  new Catalog({
    defaultSchema: 'SHOP',
    schemas: ['SHOP'],
    objects: [...TABLES, ...definitions],
    binaryCollation: true,
    version: 18,
  });
