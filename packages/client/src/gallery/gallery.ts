import { Client } from '../client.ts';
import { LinkError } from '../errors/client-error.ts';
import { HttpError } from '../errors/http-error.ts';
import type { ClientOptions, Content, WriteOptions } from '../options.ts';
import type { Resource } from '../resources/resource.ts';
import { Item } from '../states/item.ts';
import { GalleryImage } from './gallery-image.ts';
import { likeliest, postImage } from './uploading.ts';
import { asData, type GalleryOptions, isImage } from './vocabulary.ts';

export interface UploadOptions extends GalleryOptions, Pick<WriteOptions, 'type' | 'size' | 'onProgress'> {
  /** Any Unicode text. By default, a `File`'s name without its extension. */
  readonly title?: string;
}

/**
 * Opens a gallery by its entry point. Every other URL comes from the gallery's own links.
 *
 * @throws {LinkError} If what is there is no gallery.
 * @example
 * ```ts
 * const gallery = await openGallery(url);
 * for (const image of await gallery.images()) console.log(image.title, image.url);
 * ```
 */
export async function openGallery(url: string | URL, options: ClientOptions & GalleryOptions = {}): Promise<Gallery> {
  const client = new Client(url, options);
  const page = await client.entry.get(asData({ signal: options.signal }));
  if (!page.link('gallery'))
    throw new LinkError(`${page.url} is no gallery: it has no link or property named gallery.`);
  return new Gallery(client, page.follow('gallery'), page.follow(page.link('upload') ? 'upload' : 'gallery'));
}

export class Gallery {
  /** The general layer below, with the same credentials and cache. */
  readonly client: Client;
  /** What the `gallery` property names. */
  readonly #named: Resource;
  readonly #uploads: Resource;
  /** The URLs of the images that were listed or uploaded here, which a new one is not among. */
  readonly #seen = new Set<string>();

  /** @internal */
  constructor(client: Client, named: Resource, uploads: Resource) {
    this.client = client;
    this.#named = named;
    this.#uploads = uploads;
  }

  /** Every image, in the gallery's order. */
  async images(options?: GalleryOptions): Promise<GalleryImage[]> {
    return (await this.#listed(options)).map((item) => this.#image(item));
  }

  /**
   * Adds an image from a Blob, bytes or a stream. A browser reads a stream to its end before it sends any of it.
   * Once the gallery has taken the image this does not fail, whatever it answers with.
   *
   * @example
   * ```ts
   * await gallery.upload(file, { title: '東京の夜', onProgress: ({ loaded, total }) => show(loaded, total) });
   * ```
   */
  async upload(content: Content, { title = titleOf(content), ...options }: UploadOptions = {}): Promise<GalleryImage> {
    if (title && /\p{Cs}/u.test(title)) throw new TypeError('The title holds half of a character. Was it cut short?');
    // A header holds only ASCII, so RFC 5023 has the title percent-encoded.
    const headers = title ? { slug: encodeURIComponent(title) } : undefined;
    const { location, answer } = await postImage(this.#uploads, content, asData({ ...options, headers }));
    const { signal, timeout } = options;
    const upload = { location, title, seen: this.#seen };
    const among = (items: readonly Item[] = []): Item | undefined => likeliest(items.filter(isImage), upload);
    const nothing = (): undefined => undefined;
    let item = among(answer?.items);
    if (!item && answer?.bytes().length === 0 && location) {
      item = among((await answer.resource.get(asData({ signal, timeout })).catch(nothing))?.items);
    }
    item ??= among(await this.#listed({ signal, timeout }).catch(nothing));
    const url = location ?? this.#uploads.url;
    return this.#image(item ?? new Item({ image: url, title }, { url, open: (href) => this.client.at(href) }));
  }

  /** The entry point lists the images. One that shows none may be a front page, with the list behind `gallery`. */
  async #listed(options?: GalleryOptions): Promise<Item[]> {
    const { entry } = this.client;
    const images = await imagesAt(entry, options);
    if (images.length > 0 || this.#named.url === entry.url) return images;
    return imagesAt(this.#named, options).catch((error: unknown) => {
      if (error instanceof HttpError && [404, 405].includes(error.status)) return [];
      throw error;
    });
  }

  #image(item: Item): GalleryImage {
    const image = new GalleryImage(item);
    this.#seen.add(image.url);
    return image;
  }
}

async function imagesAt(list: Resource, options?: GalleryOptions): Promise<Item[]> {
  const images: Item[] = [];
  for await (const page of list.pages(asData(options))) images.push(...page.items.filter(isImage));
  return images;
}

function titleOf(content: Content): string | undefined {
  return content instanceof File ? content.name.replace(/(?<=.)\.[^.]*$/, '') : undefined;
}
