import { FormatError } from '../errors/client-error.ts';
import { ForwardError, HttpError } from '../errors/http-error.ts';
import type { Content, WriteOptions } from '../options.ts';
import type { Resource } from '../resources/resource.ts';
import type { Item } from '../states/item.ts';
import type { State } from '../states/state.ts';
import { textIn } from './vocabulary.ts';

interface Posted {
  /** The URL that the gallery gave the new resource, if it gave one. */
  readonly location: string | undefined;
  /** Absent where it could not be read. */
  readonly answer?: State;
}

/** Fails only if the image was not taken. What the gallery forwards to may be anything, or nothing yet. */
export async function postImage(uploads: Resource, content: Content, options: WriteOptions): Promise<Posted> {
  try {
    const answer = await uploads.post(content, options);
    return { location: answer.url === uploads.url ? undefined : answer.url, answer };
  } catch (error) {
    if (error instanceof FormatError) return { location: undefined };
    // After a 303 it is the GET that fails.
    if (error instanceof HttpError && error.method === 'GET') return { location: error.url };
    if (!(error instanceof ForwardError)) throw error;
    const location = error.headers.get('location');
    return { location: location && URL.canParse(location, error.url) ? new URL(location, error.url).href : undefined };
  }
}

interface Upload extends Pick<Posted, 'location'> {
  readonly title: string | undefined;
  /** The URLs of images that were there before. */
  readonly seen: ReadonlySet<string>;
}

/** The image that is most surely the one just uploaded: by its URLs, then by its title. Titles can repeat. */
export function likeliest(images: readonly Item[], { location, title, seen }: Upload): Item | undefined {
  const urlOf = (item: Item, name = 'image'): string | undefined => item.link(name) && item.follow(name).url;
  const lastStep = (url: string | undefined): string | undefined => url?.split('/').at(-1);
  const fresh = images.filter((item) => !seen.has(urlOf(item) ?? ''));
  const titled = images.filter((item) => title === undefined || textIn(item, 'title')?.trim() === title.trim());
  return (
    images.find((item) => location && [urlOf(item), urlOf(item, 'page')].includes(location)) ??
    titled.find((item) => lastStep(urlOf(item)) === lastStep(location)) ??
    titled.find((item) => fresh.includes(item)) ??
    (images.length === 1 ? (fresh[0] ?? titled[0]) : undefined)
  );
}
