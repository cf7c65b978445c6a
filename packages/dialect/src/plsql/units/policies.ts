import { type Place, refuse } from '@rowgate/syntax';
import type { Catalog, Definition } from '../../catalog/catalog.ts';
import { tableUse } from '../../catalog/uses.ts';
import { perCatalog } from '../scopes/stored.ts';
import { reachedFrom } from './obstacles.ts';

/** What supplied/dbms-rls records. */
interface Policy {
  readonly package: string;
  readonly table: string;
  readonly policy: string;
  readonly enabled: boolean;
}

/** The policies in force, under each use of their tables. */
const policiesIn = perCatalog((catalog) => {
  const policies = new Map<string, Policy>();
  for (const object of catalog.contents.objects) {
    if (object.kind !== 'definition' || object.category !== 'policy') continue;
    const { schema, data } = object as Definition<Policy>;
    if (!data.enabled) continue;
    // The owner may be the schema that the table had on Oracle.
    const owners = catalog.lookUp(schema, data.table).length > 0 ? [schema] : catalog.contents.schemas;
    for (const table of owners.flatMap((owner) => catalog.lookUp(owner, data.table)))
      for (const verb of ['SELECT', 'INSERT', 'UPDATE', 'DELETE'] as const) policies.set(tableUse(verb, table), data);
  }
  return policies;
});

/** A policy is not applied here, so code that can reach its table must not run at all. */
export function refusePolicies(uses: readonly string[], catalog: Catalog, at: Place): void {
  const policies = policiesIn(catalog);
  if (policies.size === 0) return;
  for (const use of reachedFrom(uses, catalog)) {
    const found = policies.get(use);
    if (!found) continue;
    const wayRound = `Put its rule in a view or in the queries that use ${found.table}, then drop the policy`;
    refuse(`The ${found.package} policy ${found.policy} on ${found.table}`, wayRound, at);
  }
}
