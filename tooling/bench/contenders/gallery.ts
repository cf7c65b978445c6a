import type { FastifyInstance } from 'fastify';
import type { Pool } from 'pg';

type Image = [id: string, title: string, added: string, day: string, comments: string];

const IMAGES = 'select id, title, added, added_day, comment_count from gallery_image_view order by id desc';
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character);
}

function item([id, title, added, day, comments]: Image): string {
  return (
    `<li itemscope="itemscope" itemtype="urn:rowgate:gallery:Image" itemid="${id}"><a itemprop="page" href="${id}">` +
    `<img itemprop="image" src="${id}/image" alt="" loading="lazy"><h2 itemprop="title" dir="auto">${escaped(title)}</h2></a>` +
    `<time itemprop="added" datetime="${added}">${day}</time><data itemprop="commentCount" value="${comments}">${comments}</data>` +
    `<link itemprop="comments" href="${id}/comments"></li>`
  );
}

/** The list of the example gallery's page, from the same view, with the markup made in Node. */
export function galleryRoute(app: FastifyInstance, pool: Pool): void {
  app.get('/gallery/', async (_, reply) => {
    const { rows } = await pool.query<Image>({ name: 'gallery', text: IMAGES, rowMode: 'array' });
    const list = `<p id="summary">${rows.length} images, newest first</p><ol id="images">${rows.map(item).join('')}</ol>`;
    return reply.type('text/html').send(`<!DOCTYPE html><html lang="en"><body><main>${list}</main></body></html>`);
  });
}
