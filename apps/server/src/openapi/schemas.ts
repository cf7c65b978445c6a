import type { Bind, Column } from '../database/database.ts';
import type { Content, Schema } from './document.ts';

export const ANY: Schema = {};
export const TEXT: Schema = { type: 'string' };
export const BYTES: Schema = { type: 'string', format: 'binary' };
export const COUNT: Schema = { type: 'integer', minimum: 0 };
const BOOLEAN: Schema = { type: 'boolean' };
const TIME: Schema = { type: 'string', format: 'date-time' };

export const VALUE_SCHEMAS: Readonly<Record<Bind['type'], Schema>> = {
  string: TEXT,
  integer: { type: 'integer', format: 'int32' },
  long: { type: 'integer', format: 'int64' },
  double: { type: 'number', format: 'double' },
  boolean: BOOLEAN,
  timestamp: TIME,
  // A cursor's columns are not known until the block has opened it.
  resultset: { type: 'array', items: { type: 'object', additionalProperties: true } },
  blob: BYTES,
  clob: TEXT,
};

export const COLUMN_SCHEMAS: Readonly<Record<Column['type'], Schema>> = {
  string: TEXT,
  number: { type: 'number' },
  boolean: BOOLEAN,
  timestamp: TIME,
  binary: { type: 'string', contentEncoding: 'base64' },
  xml: { type: 'string', contentMediaType: 'application/xml' },
  json: ANY,
  other: ANY,
};

/** The schemas that every document has among its components. */
export const SHARED_SCHEMAS = {
  Problem: {
    description: 'Why a request was refused (RFC 9457).',
    ...objectOf(
      {
        type: TEXT,
        title: TEXT,
        status: { type: 'integer' },
        code: described(TEXT, 'A stable name for the kind of refusal.'),
        detail: described(TEXT, 'What to change.'),
        requestId: described(TEXT, "Finds the request in the server's log."),
        saved: described({ enum: [false, true, 'partly', 'unknown'] }, 'Repeat the request only if this is false.'),
      },
      ['title', 'status', 'code', 'detail'],
    ),
  },
  Link: objectOf({ rel: TEXT, href: TEXT }),
  // Written out in full, `{ $ref: ... }` among a schema's properties is taken for a reference by many tools.
  Ref: { type: 'object', description: 'A link: its URL is the member $ref.', additionalProperties: TEXT },
  Microdata: objectOf({ items: arrayOf(shared('MicrodataItem')) }),
  MicrodataItem: objectOf(
    {
      type: oneOrMore(TEXT),
      id: TEXT,
      properties: { type: 'object', additionalProperties: oneOrMore(TEXT, shared('MicrodataItem')) },
    },
    ['properties'],
  ),
};

export function shared(name: 'Problem' | 'Link' | 'Ref' | 'Microdata' | 'MicrodataItem'): Schema {
  return { $ref: `#/components/schemas/${name}` };
}

export function objectOf(
  properties: Readonly<Record<string, Schema>>,
  required: readonly string[] = Object.keys(properties),
): Schema {
  return { type: 'object', properties, ...(required.length > 0 && { required }) };
}

export function arrayOf(items: Schema): Schema {
  return { type: 'array', items };
}

export function inputSchema({ type, list }: Pick<Bind, 'type' | 'list'>): Schema {
  return list ? arrayOf(VALUE_SCHEMAS[type]) : VALUE_SCHEMAS[type];
}

export function nullable(schema: Schema): Schema {
  return schema.type ? { ...schema, type: [schema.type, 'null'] } : schema;
}

export function described(schema: Schema, description: string | undefined): Schema {
  return description ? { ...schema, description } : schema;
}

export function jsonContent(schema: Schema): Content {
  return { 'application/json': { schema } };
}

function oneOrMore(...kinds: Schema[]): Schema {
  return { anyOf: [...kinds, arrayOf(kinds.length > 1 ? { anyOf: kinds } : (kinds[0] ?? ANY))] };
}
