import type { FastifyInstance, FastifyReply } from 'fastify';
import type { Pool } from 'pg';
import { galleryRoute } from './gallery.ts';

const COLUMNS = 'id, name, category, price, stock, added';

/** Prepared statements, and JSON that the database builds and Node passes on. */
export function tunedRoutes(app: FastifyInstance, pool: Pool): void {
  async function send(reply: FastifyReply, name: string, text: string, ...values: string[]): Promise<FastifyReply> {
    const { rows } = await pool.query({ name, text, values, rowMode: 'array' });
    if (rows.length === 0) return reply.code(404).send();
    return reply.type('application/json').send(rows[0]?.[0]);
  }
  galleryRoute(app, pool);

  const asJson = (select: string): string => `select coalesce(json_agg(q), '[]')::text from (${select}) q`;
  const one = asJson(`select ${COLUMNS} from items where id = $1`);
  const page = asJson(`select ${COLUMNS} from items where id >= $1 order by id limit 100`);
  const insert = `insert into notes (text) values ($1) returning json_build_object('id', id)::text`;
  const added = `to_char(added, 'YYYY-MM-DD"T"HH24:MI:SS') added`;
  const shown = (price: string, rows: number): string =>
    `select id, name, coalesce(category, 'None') category, ${price}, stock, ${added}
     from items where id >= $1 order by id limit ${rows}`;
  const listing = `select json_build_object('items', json_agg(q))::text from (${shown('price', 25)}) q`;
  const catalogue = `with q as (${shown(`to_char(price, 'FM999990.00') price`, 26)})
    select json_build_object('items', (select json_agg(p) from (select * from q limit 25) p),
      'hasMore', count(*) > 25, 'limit', 25, 'offset', 0, 'count', least(count(*), 25))::text from q`;
  const order = `insert into orders (item_id, quantity, total) select id, $2::numeric, price * $2 from items where id = $1
    returning json_build_object('id', id, 'total', total)::text`;

  app.get<{ Params: { first: string } }>('/listing/:first', ({ params }, reply) =>
    send(reply, 'listing', listing, params.first),
  );
  app.get<{ Params: { first: string } }>('/catalogue/:first', ({ params }, reply) =>
    send(reply, 'catalogue', catalogue, params.first),
  );
  app.post<{ Params: { id: string }; Body: { quantity: string } }>('/items/:id/orders', ({ params, body }, reply) =>
    send(reply.code(201), 'order', order, params.id, body.quantity),
  );
  app.get<{ Params: { id: string } }>('/items/:id', ({ params }, reply) => send(reply, 'one', one, params.id));
  app.get<{ Querystring: { first: string } }>('/items', ({ query }, reply) => send(reply, 'page', page, query.first));
  app.post<{ Body: { text: string } }>('/notes', ({ body }, reply) => send(reply, 'insert', insert, body.text));
}
