import type { Bind } from '../../database.ts';
import { listRows, listType } from '../values/lists.ts';
import { CARRIAGES, inputExpression, inputName } from '../values/parameters.ts';
import { COLLECT_PAGE, START_PAGE } from '../values/printed-page.ts';
import { faultAt, type HandlerSource, type Reference, type SentText, spells } from './handler-source.ts';

/** The one column of the cursor that stands in for one that the handler left closed, which oracledb cannot return. */
export const UNOPENED = 'ROWGATE$UNOPENED';

const HANDLER = 'rowgate$handler';

/** A CLOB of up to this many characters comes back as text, which saves a round trip. They fit in 32,767 bytes. */
const SHORT_CLOB = 8000;

/** Where a longer CLOB comes back. */
export function lobName(index: number): string {
  return `l${index + 1}`;
}

export function outputName(index: number): string {
  return `o${index + 1}`;
}

/**
 * The handler as a local procedure, so that its RETURN does not skip what must follow. Parameters are variables, so
 * that numbers are numbers within it and still come back with every digit. `binds` may differ from the source's in type.
 */
export function blockText(source: HandlerSource, binds: readonly Bind[]): SentText {
  const variables = binds.map((bind, index) =>
    declaration(bind, index, bind.access === 'out' || bind.list ? undefined : inputExpression(bind.type, index)),
  );
  const lists = binds.flatMap((bind, index) => (bind.list ? [filling(bind, index)] : []));
  const outputs = binds.flatMap(({ type, access }, index) => (access === 'in' ? [] : [output(type, index)]));
  return wrap(source, variables, [START_PAGE, ...lists, `${HANDLER};`, ...outputs, COLLECT_PAGE]);
}

/** The same procedure, never called and with no bind variables: with any, Oracle's parse checks only the syntax. */
export function blockCheckText(source: HandlerSource, binds = source.binds): SentText {
  const variables = binds.map((bind, index) => declaration(bind, index));
  return wrap(source, variables, ['null;']);
}

/** Refuses OUT parameters whose values have no place in `BlockResult`. */
export function checkOutputs(source: HandlerSource): void {
  for (const { token, bind } of source.references) {
    if (bind.type === 'blob' && bind.access !== 'in')
      throw faultAt(token, `${bind.name} is binary, and cannot be OUT.`);
    if (bind.type === 'resultset' && bind.access !== 'out') {
      throw faultAt(token, `${bind.name} is a result set, and can only be OUT.`);
    }
  }
}

function wrap(source: HandlerSource, variables: readonly string[], statements: readonly string[]): SentText {
  // All on the first line, so that the line numbers in Oracle's errors are the handler's.
  const head = ['declare', ...variables, `procedure ${HANDLER} is `].join(' ');
  const body = `\nbegin\n${statements.join('\n').replace(/^/gm, '  ')}\nend;`;
  const [first] = source.tokens;
  const spell = (reference: Reference): string => {
    const variable = variableName(reference.index);
    return (
      (reference.bind.list && source.asCandidates(reference, `select column_value from table(${variable})`)) || variable
    );
  };
  if (!first || !spells(first, 'DECLARE') || !source.find('PRAGMA', 'AUTONOMOUS_TRANSACTION')) {
    return source.embed(`${head}begin `, spell, `;\nend;${body}`);
  }
  // The pragma is not allowed in a nested block, so the block's declarations become the procedure's.
  return source.embed(head + '\n'.repeat(first.line - 1), spell, `;${body}`, first.end);
}

function variableName(index: number): string {
  return `rowgate$${index + 1}`;
}

function declaration(bind: Bind, index: number, value?: string): string {
  const type = bind.list ? listType(bind) : CARRIAGES[bind.type].variable;
  return `${variableName(index)} ${type}${value ? ` := ${value}` : ''};`;
}

function filling(bind: Bind, index: number): string {
  const placeholder = `:${inputName(index)}`;
  return `if ${placeholder} is not null then ${listRows(bind, placeholder, ` bulk collect into ${variableName(index)}`)}; end if;`;
}

function output(type: Bind['type'], index: number): string {
  const variable = variableName(index);
  if (type === 'clob') {
    return `if sys.dbms_lob.getlength(${variable}) > ${SHORT_CLOB} then :${lobName(index)} := ${variable};
else :${outputName(index)} := sys.dbms_lob.substr(${variable}, ${SHORT_CLOB}); end if;`;
  }
  const assignment = `:${outputName(index)} := ${CARRIAGES[type].toText?.(variable) ?? variable};`;
  if (type !== 'resultset') return assignment;
  const standIn = `open ${variable} for select null as ${UNOPENED} from dual where 1 = 0;`;
  return `if not ${variable}%isopen then ${standIn} end if;\n${assignment}`;
}
