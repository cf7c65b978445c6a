import type { Catalog } from '../../catalog/catalog.ts';
import { qualifiedName, quoteName } from '../../names.ts';
import { perCatalog } from '../scopes/stored.ts';
import type { Frame } from '../steps/frame.ts';
import type { Step } from '../steps/step.ts';
import { stateReader } from '../values/variables.ts';
import { masked } from './sql-text.ts';
import { textsOf } from './walk.ts';

// What a step can be seen to do. Whatever is not known to be harmless counts as able to do anything.

const knownNames = perCatalog(({ contents: { schemas, objects } }) => ({
  schemas: new Set(schemas.map(quoteName)),
  plain: new Set(objects.filter(({ kind }) => ['table', 'sequence', 'type'].includes(kind)).map(qualifiedName)),
}));

const QUALIFIED = /'[^']*'|((?:"[^"]*")+|rowgate_code)\.(?:"[^"]*")+(\()?|"[^"]*"/g;

/** Whether SQL may run the user's code: it calls a stored function, or names anything but tables, sequences and types. */
export function runsUserCode(sql: string, catalog: Catalog): boolean {
  const { schemas, plain } = knownNames(catalog);
  return [...sql.matchAll(QUALIFIED)].some(
    ([name, qualifier, call]) => qualifier && (call || (schemas.has(qualifier) && !plain.has(name))),
  );
}

/** Any change to a table may fire a trigger. */
export function reachesUserCode(step: Step, catalog: Catalog): boolean {
  if ('statement' in step && step.statement && step.statement !== 'select') return true;
  return textsOf(step).some((sql) => runsUserCode(sql, catalog));
}

/** The step that sets up the routine's own package. It does nothing when the caller is in that package too. */
export function isOwnSetUp(step: Step, { unit }: Frame): boolean {
  return step.kind === 'code' && unit !== undefined && step.sql === `perform ${stateReader(unit)}(null)`;
}

/** Words that are syntax, and functions that have a result for every argument. */
const HARMLESS = new Set(
  `and between case continue distinct e else end exit false from in is not null or then true when
  abs btrim cardinality coalesce concat greatest least length lower ltrim nullif num_nulls octet_length replace row rtrim
  sign to_json trim_scale upper _error _handling _rows rowgate.kept rowgate.to_char rowgate.plsql_number_text
  rowgate.quick_number_text rowgate.escape_html`.split(/\s+/),
);

const SURE_CASTS =
  /(?:\b(?:null|true|false)|rowgate\.kept\(' *'\))::[\w.]+(?:\[\])?|\b\d+(?:\.\d+)?::numeric|::text\b(?!\[)|\bchr\(\d\d\)/g;

/** Whether an assignment, a jump or an expression is sure not to raise an error. */
export function cannotFail(sql: string, frame: Frame): boolean {
  const bare = masked(sql)
    .replace(SURE_CASTS, ' ')
    .replace(/:=|->>|\)\.(?:found|portal)\b/g, ' ');
  if (/[:/%^[;~]/.test(bare)) return false;
  const words = bare.match(/[a-z_][\w.$]*/gi) ?? [];
  if (!words.every((word) => word.includes('$') || HARMLESS.has(word.toLowerCase()))) return false;
  // PostgreSQL's numeric has room for any sum or product of Oracle's numbers. Its dates and integers overflow.
  return !/[-+*]/.test(bare) || words.every((word) => isNumber(word, frame));
}

function isNumber(name: string, { variables, parameters }: Frame): boolean {
  const variable = [...variables, ...parameters.map((each) => each.variable)].find(({ sql }) => sql === name);
  return variable?.type.kind === 'number';
}
