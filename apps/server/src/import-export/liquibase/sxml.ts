import { childElements, textOf, type XmlElement } from '@rowgate/core/markup';
import { exactName, joined, UnknownChange } from './sql-text.ts';

const child = (element: XmlElement | undefined, name: string): XmlElement | undefined =>
  element && childElements(element, name)[0];

function value(element: XmlElement | undefined, name: string): string | undefined {
  const found = child(element, name);
  return found && textOf(found).trim();
}

function items(element: XmlElement | undefined, list: string): XmlElement[] {
  const found = child(element, list);
  return found ? childElements(found) : [];
}

/** SQLcl writes a placeholder such as %USER_NAME% where the schema is to be whoever runs it. */
function nameOf(element: XmlElement | undefined): string {
  const schema = value(element, 'SCHEMA');
  const name = exactName(value(element, 'NAME') ?? '');
  return schema && !schema.includes('%') ? `${exactName(schema)}.${name}` : name;
}

const columnsOf = (element: XmlElement | undefined): string =>
  `(${items(element, 'COL_LIST')
    .map((item) => value(item, 'DEFAULT') ?? exactName(value(item, 'NAME') ?? ''))
    .join(', ')})`;

function typeOf(column: XmlElement): string {
  const type = value(column, 'DATATYPE');
  if (!type) return nameOf(child(column, 'TYPE_PROPERTIES'));
  const [length, precision, scale] = ['LENGTH', 'PRECISION', 'SCALE'].map((name) => value(column, name));
  const words = type.replaceAll('_', ' ').replace('TIMEZONE', 'TIME ZONE');
  if (type.startsWith('TIMESTAMP')) return words.replace('TIMESTAMP', `TIMESTAMP(${scale ?? 6})`);
  if (type.startsWith('INTERVAL'))
    return words.replace(' TO', `(${precision ?? 2}) TO`).replace('SECOND', `SECOND(${scale ?? 6})`);
  if (length && /CHAR|RAW/.test(type))
    return `${words}(${length}${child(column, 'CHAR_SEMANTICS') && !type.startsWith('N') ? ' CHAR' : ''})`;
  if (type === 'NUMBER' && scale) return `NUMBER(${precision ?? '*'}, ${scale})`;
  return precision ? `${words}(${precision})` : words;
}

function counting(element: XmlElement): string {
  const clauses = { START_WITH: 'START WITH', INCREMENT: 'INCREMENT BY', MINVALUE: 'MINVALUE', MAXVALUE: 'MAXVALUE' };
  const given = Object.entries(clauses).map(
    ([name, words]) => value(element, name) && `${words} ${value(element, name)}`,
  );
  return joined(...given, child(element, 'CYCLE') && 'CYCLE');
}

function columnOf(column: XmlElement): string {
  const identity = child(column, 'IDENTITY_COLUMN');
  const [initial, virtual] = [value(column, 'DEFAULT'), value(column, 'VIRTUAL')];
  const onNull =
    (child(identity, 'ON_NULL') ?? child(column, 'ON_NULL') ?? child(column, 'DEFAULT_ON_NULL')) && 'ON NULL';
  const generation = value(identity, 'GENERATION') === 'DEFAULT' ? joined('BY DEFAULT', onNull) : 'ALWAYS';
  const required = child(column, 'NOT_NULL');
  return joined(
    exactName(value(column, 'NAME') ?? ''),
    typeOf(column),
    identity && `GENERATED ${generation} AS IDENTITY (${counting(identity)})`.replace(' ()', ''),
    virtual && `GENERATED ALWAYS AS (${virtual}) VIRTUAL`,
    !identity && initial && joined('DEFAULT', onNull, initial),
    required && !child(required, 'DISABLE') && 'NOT NULL',
  );
}

function constraint(item: XmlElement, rule: string): string {
  const name = value(item, 'NAME');
  const states = { DEFERRABLE: 'DEFERRABLE', INITIALLY_DEFERRED: 'INITIALLY DEFERRED', DISABLE: 'DISABLE' };
  const said = Object.entries(states).map(([element, words]) => child(item, element) && words);
  return joined(name && `CONSTRAINT ${exactName(name)}`, rule, ...said);
}

function foreignKey(item: XmlElement): string {
  const parent = child(item, 'REFERENCES');
  const action = value(parent, 'ON_DELETE') ?? value(item, 'ON_DELETE');
  const rule = `FOREIGN KEY ${columnsOf(item)} REFERENCES ${nameOf(parent)} ${columnsOf(parent)}`;
  return constraint(item, joined(rule, action && `ON DELETE ${action.replace('_', ' ')}`));
}

/** Foreign keys come as statements of their own, since their tables may come later. Storage is left out. */
function table(root: XmlElement): string[] {
  const body = child(root, 'RELATIONAL_TABLE');
  if (!body) throw new UnknownChange('a table that is not relational');
  const each = (kind: string): XmlElement[] => items(body, `${kind}_CONSTRAINT_LIST`);
  const parts = [
    ...items(body, 'COL_LIST').map(columnOf),
    ...each('PRIMARY_KEY').map((item) => constraint(item, `PRIMARY KEY ${columnsOf(item)}`)),
    ...each('UNIQUE_KEY').map((item) => constraint(item, `UNIQUE ${columnsOf(item)}`)),
    ...each('CHECK').map((item) => constraint(item, `CHECK (${value(item, 'CONDITION')})`)),
  ];
  const temporary = child(root, 'GLOBAL_TEMPORARY');
  const preserves = /PRESERVE/.test(value(body, 'ON_COMMIT') ?? value(root, 'ON_COMMIT') ?? '');
  const columns = `TABLE ${nameOf(root)} (\n  ${parts.join(',\n  ')}\n)`;
  return [
    joined('CREATE', temporary && 'GLOBAL TEMPORARY', columns, preserves && 'ON COMMIT PRESERVE ROWS'),
    ...each('FOREIGN_KEY').map((item) => `ALTER TABLE ${nameOf(root)} ADD ${foreignKey(item)}`),
  ];
}

const OBJECTS: Readonly<Record<string, (root: XmlElement) => string[]>> = {
  TABLE: table,
  SEQUENCE: (root) => [joined('CREATE SEQUENCE', nameOf(root), counting(root))],
  INDEX(root) {
    const on = child(root, 'TABLE_INDEX');
    const place = `${nameOf(root)} ON ${nameOf(child(on, 'ON_TABLE'))} ${columnsOf(on)}`;
    return [joined('CREATE', child(root, 'UNIQUE') && 'UNIQUE', 'INDEX', place)];
  },
  VIEW(root) {
    const columns = child(root, 'COL_LIST') && columnsOf(root);
    return [joined('CREATE OR REPLACE FORCE VIEW', nameOf(root), columns, 'AS', value(root, 'SUBQUERY'))];
  },
};

/** The DDL for an object in SXML, the XML in which DBMS_METADATA describes it. */
export function sxmlAsStatements(root: XmlElement): string[] {
  const statements = OBJECTS[root.localName]?.(root);
  if (!statements) throw new UnknownChange(`the SXML of a ${root.localName}`);
  return statements;
}
