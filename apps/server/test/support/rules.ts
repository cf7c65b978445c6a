import { RULES } from '../../../../packages/dialect/src/plsql/improve/rules.ts';

/** Takes the translator's rules away, and gives the function that puts them back. */
export function dropRules(): () => void {
  const rules = { ...RULES };
  for (const name of Object.keys(rules)) delete (RULES as Record<string, unknown>)[name];
  return () => void Object.assign(RULES, rules);
}
