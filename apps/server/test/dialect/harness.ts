import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { type Case, Failure, fails } from '../../../../packages/dialect/src/supplied/case.ts';
import { freshDatabaseUrl } from '../support/database.ts';
import { type Binds, Driver, failureOf, out } from '../support/driver.ts';

export { type Case, Failure, fails };

export interface Dialect {
  readonly driver: Driver;
  readonly url: string;
}

/** A database for the whole file, with a script run on it. The default schema is SCOTT; `options` are CREATE DATABASE's. */
export function useDialect(script = '', options = ''): Dialect {
  const dialect = {} as { driver: Driver; url: string };
  beforeAll(async () => {
    dialect.url = await freshDatabaseUrl(options);
    dialect.driver = await Driver.open(dialect.url, 'oracle', { schema: 'scott' });
    await dialect.driver.database.ready();
    await dialect.driver.script(script);
  }, 120_000);
  afterAll(() => dialect.driver?.database.close());
  return dialect;
}

/** One test for each case. They run in order, and what one commits the next sees. */
export function cases(dialect: Dialect, subject: string, table: readonly Case[]): void {
  describe(subject, () => {
    for (const [source, expected, binds] of table) {
      test(source.replace(/\s+/g, ' ').trim().slice(0, 200), async () => {
        const outcome = evaluate(dialect.driver, source, Array.isArray(expected), binds);
        if (expected instanceof Failure) expect(messages(await failureOf(outcome))).toMatch(expected.pattern);
        else expect(await outcome.catch((error) => Promise.reject(new Error(messages(error))))).toEqual(expected);
      });
    }
  });
}

/** The error's message after its place, and those of its causes. */
function messages(error: Error & { line?: unknown; column?: unknown }): string {
  const place = error.name === 'SourceError' ? `${error.line}:${error.column}: ` : '';
  return `${place}${error.message}${error.cause instanceof Error ? ` | ${messages(error.cause)}` : ''}`;
}

const BLOCK = /^\s*(?:begin\b|declare\b|<<)/i;
const QUERY = /^[\s(]*(?:select|with)\b/i;
const SCRIPT =
  /^\s*(?:create|alter|drop|insert|update|delete|merge|truncate|rename|comment|grant|set|savepoint|lock|commit|exec|call)\s/i;

async function evaluate(driver: Driver, source: string, wantsRows: boolean, binds?: Binds): Promise<unknown> {
  if (BLOCK.test(source)) {
    const { outputs, printed } = await driver.run(source, { v: out(), ...binds });
    return 'v' in outputs ? outputs.v : printed;
  }
  if (!SCRIPT.test(source)) {
    const isQuery = QUERY.test(source);
    return shape(await driver.rows(isQuery ? source : `select ${source} v from dual`, binds), isQuery && wantsRows);
  }
  const { rows, summary } = (await driver.script(source)).at(-1) as { rows?: string[]; summary: string };
  return rows
    ? shape(
        rows.map((row) => JSON.parse(row)),
        wantsRows,
      )
    : summary;
}

function shape(rows: readonly object[], wantsRows: boolean): unknown {
  const values = rows.map((row) => Object.values(row)).map((row) => (row.length === 1 ? row[0] : row));
  return wantsRows || values.length !== 1 ? values : values[0];
}
