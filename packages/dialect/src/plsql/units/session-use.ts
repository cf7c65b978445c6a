import { tokenize } from '@rowgate/syntax';
import { type Catalog, SUPPLIER } from '../../catalog/catalog.ts';
import { perCatalog } from '../scopes/stored.ts';

/** What a block needs of its session beyond its own transaction. Each costs a statement, which most blocks can save. */
export interface SessionUse {
  /** It may read the request's CGI variables. */
  readonly readsEnvironment: boolean;
  /** It may read CURRVAL, which must not be what an earlier caller drew. */
  readonly readsSequences: boolean;
  /** It may leave something behind other than CURRVAL. */
  readonly leavesState: boolean;
}

function mentionedIn(text: string): SessionUse {
  return {
    readsEnvironment: /cgi|_ords_client|owa_cookie|owa_service_path/i.test(text),
    readsSequences: /currval/i.test(text),
    leavesState: /dbms_random\W+(?:seed|initialize)|dbms_lock\W+request/i.test(text),
  };
}

/** Any statement may reach stored code, by way of a trigger, a view or a default. */
const storedUse = perCatalog((catalog) =>
  mentionedIn(JSON.stringify(catalog.contents.objects.filter(({ schema }) => schema !== SUPPLIER))),
);

/** Text that is built at run time may do anything. */
export function sessionUse(source: string, runsText: boolean, catalog: Catalog): SessionUse {
  const uses = [mentionedIn(source), storedUse(catalog)];
  const has = (use: keyof SessionUse): boolean => runsText || uses.some((each) => each[use]);
  return {
    readsEnvironment: has('readsEnvironment'),
    readsSequences: has('readsSequences'),
    leavesState: has('leavesState'),
  };
}

/** A query gets the CGI variables only if it asks for one, or names a view or stored code while some of that does. */
export function queryReadsEnvironment(source: string, catalog: Catalog): boolean {
  if (mentionedIn(source).readsEnvironment) return true;
  if (!storedUse(catalog).readsEnvironment) return false;
  const words = new Set(tokenize(source, 'oracle').map(({ value }) => value));
  // A method is called without the name of its type.
  return catalog.contents.objects.some(
    (object) => object.kind === 'definition' && (words.has(object.name) || object.category === 'type body'),
  );
}
