import { START } from '@rowgate/syntax';
import { type CatalogContents, Catalog as CatalogOf, type Definition, SUPPLIER } from './catalog/catalog.ts';
import type { FunctionTable } from './functions/define.ts';
import { functionTable as scalarFunctions } from './functions/function-table.ts';
import type { ProcedureTable } from './functions/procedure.ts';
import { resolveJsonMember } from './json/dot-notation.ts';
import { generationForms } from './json/generation.ts';
import { IS_JSON } from './json/is-json.ts';
import { jsonFunctions } from './json/json-functions.ts';
import { JSON_TABLE } from './json/json-table.ts';
import { queryingForms } from './json/querying.ts';
import { orderedValue } from './plsql/values/comparisons.ts';
import { storedMethod } from './plsql/values/references.ts';
import type { Language, SpecialForm, TableForm } from './sql/extension-points.ts';
import { AS, IS_OF, TREAT } from './sql/subtypes.ts';
import { suppliedMembers } from './supplied/json-types/members.ts';
import { findMethod } from './supplied/json-types/signatures.ts';
import { SUPPLIED_PACKAGES } from './supplied/packages.ts';
import { convertingForms } from './xml/converting.ts';
import { publishingForms } from './xml/publishing.ts';
import { resolveXmlMethod, xmlFunctions } from './xml/xml-functions.ts';
import { XMLEXISTS, XMLQUERY } from './xquery/query.ts';
import { XMLTABLE } from './xquery/xml-table.ts';

/** Oracle's scalar functions, and the functions of its supplied packages. */
export const functionTable: FunctionTable = Object.assign(
  {},
  scalarFunctions,
  ...SUPPLIED_PACKAGES.map(({ functions }) => functions),
);

export const procedureTable: ProcedureTable = Object.assign(
  {},
  ...SUPPLIED_PACKAGES.map(({ procedures }) => procedures),
);

const outlines = SUPPLIED_PACKAGES.flatMap(({ outline }) => outline ?? []).map(
  ({ name, source }): Definition => ({
    kind: 'definition',
    schema: SUPPLIER,
    name,
    category: 'package',
    data: { source, origin: START },
  }),
);

function gathered<Entry>(...tables: readonly Readonly<Record<string, Entry>>[]): ReadonlyMap<string, Entry> {
  return new Map(tables.flatMap((table) => Object.entries(table)));
}

const ORACLE: Language = {
  functions: gathered(
    functionTable,
    xmlFunctions,
    jsonFunctions,
    ...SUPPLIED_PACKAGES.map(({ constants = {} }) => constants),
  ),
  procedures: gathered(procedureTable),
  outlines: new Map(outlines.map((outline) => [outline.name, outline])),
  specialForms: gathered<SpecialForm>(
    publishingForms,
    convertingForms,
    { XMLQUERY, XMLEXISTS, TREAT, AS },
    generationForms,
    queryingForms,
  ),
  conditionForms: gathered<SpecialForm>({ JSON: IS_JSON, OF: IS_OF }),
  tableForms: gathered<TableForm>({ XMLTABLE, JSON_TABLE }),
  memberResolvers: [storedMethod, resolveXmlMethod, resolveJsonMember, suppliedMembers],
  changingMethod: findMethod,
  orderedValue,
};

/** A database's own objects, with all that comes with Oracle. */
export class Catalog extends CatalogOf {
  constructor(contents: CatalogContents) {
    super(contents, ORACLE);
  }
}
