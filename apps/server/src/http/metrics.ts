import { hasErrors } from '@rowgate/core';
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { ServerContext } from '../server-context.ts';

const BUCKETS = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10];

/** The Prometheus metrics of one process. Labels hold template ids and never URIs, so callers cannot add series. */
export class Metrics {
  readonly registry: Registry = new Registry();
  readonly #requests: Counter;
  readonly #durations: Histogram;

  constructor({ database, registry: templates }: Pick<ServerContext, 'database' | 'registry'>) {
    const registers = [this.registry];
    this.#requests = new Counter({
      name: 'rowgate_requests_total',
      help: 'Requests below the context path. The template is empty where none matched.',
      labelNames: ['template', 'method', 'status'],
      registers,
    });
    this.#durations = new Histogram({
      name: 'rowgate_request_duration_seconds',
      help: 'The time from the arrival of a request to the end of its answer.',
      labelNames: ['template'],
      buckets: BUCKETS,
      registers,
    });
    const gauge = (name: string, help: string, aggregator: 'sum' | 'max', read: () => Record<string, number>): Gauge =>
      new Gauge({
        name,
        help,
        aggregator,
        labelNames: ['state'],
        registers,
        collect(): void {
          for (const [state, value] of Object.entries(read())) this.set({ state }, value);
        },
      });
    gauge(
      'rowgate_pool_connections',
      "The pool's limit, its open and busy connections, and the calls that wait.",
      'sum',
      () => ({
        ...database.poolStatus(),
      }),
    );
    gauge('rowgate_templates', 'Templates that are served, and those that have errors.', 'max', () => ({
      served: templates.served().size,
      invalid: templates.entries().filter(({ diagnostics }) => hasErrors(diagnostics)).length,
    }));
    collectDefaultMetrics({ register: this.registry, eventLoopMonitoringPrecision: 100 });
  }

  record(template: string, method: string, status: number, milliseconds: number): void {
    this.#requests.inc({ template, method, status });
    this.#durations.observe({ template }, milliseconds / 1000);
  }
}
