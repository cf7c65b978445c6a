import { AggregatorRegistry } from 'prom-client';
import type { Metrics } from '../../http/metrics.ts';
import type { ServerUrls } from '../../http/serve-http.ts';

export type FromWorker =
  | { readonly kind: 'listening'; readonly urls: ServerUrls }
  | { readonly kind: 'password'; readonly password: string }
  | { readonly kind: 'failed'; readonly reason: string }
  | { readonly kind: 'scrape' };

export function tellPrimary(message: FromWorker): Promise<void> {
  return new Promise((resolve) => process.send?.(message, () => resolve()));
}

/** Whichever worker is scraped, the answer covers them all. */
export function groupScraper(metrics: Metrics): () => Promise<string> {
  // Constructing one is what makes a worker answer the primary's request for its metrics.
  new AggregatorRegistry();
  AggregatorRegistry.setRegistries([metrics.registry]);
  const waiting: ((text: string) => void)[] = [];
  process.on('message', (message: { kind?: string; text: string }) => {
    if (message.kind === 'metrics') waiting.shift()?.(message.text);
  });
  return () =>
    new Promise((resolve) => {
      waiting.push(resolve);
      void tellPrimary({ kind: 'scrape' });
    });
}
