import { LinkError } from '../errors/client-error.ts';
import { isRecord } from '../json/json-text.ts';
import { expandUrl } from '../links/expand-url.ts';
import { jsonLinks } from '../links/json-links.ts';
import type { Link } from '../links/link.ts';
import type { UriValues } from '../options.ts';
import type { Resource } from '../resources/resource.ts';

/** Data whose type the caller has not named. */
export type Data = Record<string, unknown>;

/** Where an item was read, and how it makes the resources that it leads to. */
export interface Source {
  readonly url: string;
  readonly open: (url: string, etag?: string) => Resource;
}

/** A JSON row or a microdata item, with the links that lead on from it. */
export class Item<T = Data> {
  /**
   * A plain object. Of microdata, a lone value is bare, repeated values are an array, and `itemtype` and `itemid` are
   * `@type` and `@id`. A whole number past 2^53 is a `bigint`. Nothing checks it against `T`.
   */
  readonly data: T;
  readonly links: readonly Link[];
  readonly #source: Source;

  /** @internal */
  constructor(data: unknown, source: Source, links: readonly Link[] = []) {
    this.data = data as T;
    this.links = [...jsonLinks(data, source.url), ...links];
    this.#source = source;
  }

  /** A property's values, whether it has none, one or many. */
  values(name: string): unknown[] {
    return isRecord(this.data) && Object.hasOwn(this.data, name) ? [this.data[name] ?? []].flat() : [];
  }

  /** The objects nested under a property, as items with links of their own. */
  children<Child = Data>(name: string): Item<Child>[] {
    return this.values(name)
      .filter(isRecord)
      .map((data) => new Item<Child>(data, this.#source));
  }

  /** The first link of this relation, or else the URL in the property of this name. */
  link(name: string): Link | undefined {
    const link = this.links.find(({ rel }) => rel.toLowerCase() === name.toLowerCase());
    if (link) return link;
    const [value] = this.values(name);
    const href = isRecord(value) ? value['@id'] : value;
    return typeof href === 'string' && href !== '' ? { rel: name, href } : undefined;
  }

  /**
   * The resource that `link(name)` leads to. Nothing is requested yet.
   *
   * @param values For a link that is a URI template.
   * @throws {LinkError} If there is no such link, or the values do not fit it.
   * @example
   * ```ts
   * const owner = await pet.follow('owner').get();
   * ```
   */
  follow(name: string, values?: UriValues): Resource {
    const { url, open } = this.#source;
    const link = this.link(name);
    if (link) return open(expandUrl(link.href, url, values));
    const known = [...new Set(this.links.map(({ rel }) => rel))].join(', ');
    throw new LinkError(`There is no link or property ${name} in ${url}.${known && ` Its relations are: ${known}.`}`);
  }
}
