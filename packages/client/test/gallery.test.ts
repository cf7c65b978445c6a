import { expect, test } from 'vitest';
import { LinkError, openGallery } from '../src/index.ts';
import { localServer, redirect } from './support/local-server.ts';

const picture = (id, title) =>
  `<p itemscope><img itemprop="image" src="/${id}.png"><b itemprop="title">${title}</b></p>`;

/** The least that a gallery can be: plain HTML, three properties, and no body in the answer to an upload. */
const plainGallery = () =>
  localServer({
    '/': ({ method }) =>
      method === 'POST'
        ? redirect(201, '/3')
        : {
            html: `<p itemscope><a itemprop="gallery" href="/"></a></p>${picture(1, 'Bay')}<a rel="next" href="/older"></a>`,
          },
    '/older': { html: picture(2, 'Cliff') },
    '/3': { html: picture(3, 'Dune') },
  });

test('a gallery of plain pages is listed and added to', async () => {
  const { url } = await plainGallery();
  const gallery = await openGallery(url);
  const images = [...(await gallery.images()), await gallery.upload(new Blob(['x']), { title: 'Dune' })];
  expect(images.map((image) => [image.title, image.url])).toEqual([
    ['Bay', `${url}1.png`],
    ['Cliff', `${url}2.png`],
    ['Dune', `${url}3.png`],
  ]);
  await expect(images[0].comments()).rejects.toThrow('no link or property comments');
});

test('what is no gallery, or no title, is refused', async () => {
  const { url } = await plainGallery();
  await expect(openGallery(`${url}older`)).rejects.toThrow(LinkError);
  await expect((await openGallery(url)).upload(new Blob(['x']), { title: '🌃'.slice(0, 1) })).rejects.toThrow(
    'half of a character',
  );
});

/** Lists its images at the entry point, oldest first, and takes uploads somewhere else. */
async function galleryAnswering(answer) {
  const titles = ['Bay'];
  const page = () => ({
    html: `<span itemscope><a itemprop="gallery" href="/inbox"></a></span>${titles.map((title, at) => picture(at + 1, title)).join('')}`,
  });
  const inbox = ({ method, headers }) =>
    method === 'POST' ? answer(titles.push(decodeURIComponent(headers.slug)), page) : { status: 405 };
  const { url } = await localServer({ '/': page, '/inbox': inbox });
  return { url, titles, gallery: await openGallery(url) };
}

const at = (location, type) => ({ location, 'content-location': location, 'content-type': type });

test.each([
  ['the image itself', (id) => ({ status: 201, headers: at(`/${id}.png`, 'image/png'), body: 'x' })],
  ['a page without microdata', (id) => ({ status: 201, headers: at(`/pages/${id}`, 'text/html'), body: '<p>Thanks' })],
  ['rows', (id) => ({ status: 201, headers: at(`/rows/${id}`, 'application/json'), body: '[{"id":2}]' })],
  ['JSON that is broken', () => ({ headers: { 'content-type': 'application/json' }, body: '{' })],
  ['the whole gallery', (_id, page) => page()],
  ['nothing', () => ({ status: 204 })],
  ['a location that is not there', () => redirect(201, '/nowhere')],
  ['a redirect that leads nowhere', () => redirect(303, '/nowhere')],
  [
    'a forward that failed',
    () => ({ status: 404, headers: at('/nowhere', 'application/problem+json'), body: '{"saved":true}' }),
  ],
])('an upload that is answered with %s gives the new image', async (_name, answer) => {
  const { url, gallery } = await galleryAnswering(answer);
  expect((await gallery.images()).map(({ title }) => title)).toEqual(['Bay']);
  expect(await gallery.upload(new Blob(['x']), { title: 'Bay' })).toMatchObject({ title: 'Bay', url: `${url}2.png` });
});

test('an empty gallery has no images, and a refused upload fails', async () => {
  const { gallery, titles } = await galleryAnswering(() => ({ status: 415 }));
  titles.length = 0;
  expect(await gallery.images()).toEqual([]);
  await expect(gallery.upload(new Blob(['x']), { title: 'Bay' })).rejects.toMatchObject({ status: 415 });
});
